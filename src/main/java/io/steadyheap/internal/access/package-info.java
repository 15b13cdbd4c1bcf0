/** What stands between a caller and native memory: handles, capacities and lifetime. Not for users. */
@NullMarked
package io.steadyheap.internal.access;

import org.jspecify.annotations.NullMarked;
