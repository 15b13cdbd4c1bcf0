/** What the contenders are made to do, and the search that gives a wheel its best shape for it. */
@NullMarked
package io.steadyheap.bench.workload;

import org.jspecify.annotations.NullMarked;
