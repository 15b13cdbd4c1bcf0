/** The heap workloads. */
@NullMarked
package io.steadyheap.bench.workload.heap;

import org.jspecify.annotations.NullMarked;
