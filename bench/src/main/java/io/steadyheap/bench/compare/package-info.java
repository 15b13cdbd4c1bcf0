/** The {@code compare} command, which measures the library beside its peers. */
@NullMarked
package io.steadyheap.bench.compare;

import org.jspecify.annotations.NullMarked;
