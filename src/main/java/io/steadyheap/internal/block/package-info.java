/** Groups entries into blocks, so that one tree node stands for many entries. Not for users. */
@NullMarked
package io.steadyheap.internal.block;

import org.jspecify.annotations.NullMarked;
