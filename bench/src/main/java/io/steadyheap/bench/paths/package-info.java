/** Shortest paths on grids and road graphs, over any indexed priority queue. */
@NullMarked
package io.steadyheap.bench.paths;

import org.jspecify.annotations.NullMarked;
