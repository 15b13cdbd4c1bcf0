/** Each timer store and timer thread, behind the interface that the workloads and the replay drive. */
@NullMarked
package io.steadyheap.bench.contender.timer;

import org.jspecify.annotations.NullMarked;
