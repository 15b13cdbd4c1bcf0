/** Who takes part in a benchmark, and the 4-ary heap that an expert would write by hand. */
@NullMarked
package io.steadyheap.bench.contender;

import org.jspecify.annotations.NullMarked;
