/** Reads text files as people have them, and names the file, the line and the cause when it cannot. */
@NullMarked
package io.steadyheap.bench.input;

import org.jspecify.annotations.NullMarked;
