/** The timer workloads, and each timer store behind the interface that they drive. Time is in nanoseconds. */
@NullMarked
package io.steadyheap.bench.compare.timer;

import org.jspecify.annotations.NullMarked;
