/** The timer workloads. Time is in nanoseconds. */
@NullMarked
package io.steadyheap.bench.workload.timer;

import org.jspecify.annotations.NullMarked;
