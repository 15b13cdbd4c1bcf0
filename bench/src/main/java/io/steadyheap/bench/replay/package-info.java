/** Replays the timeouts of order flow on the scheduler and on its peers. */
@NullMarked
package io.steadyheap.bench.replay;

import org.jspecify.annotations.NullMarked;
