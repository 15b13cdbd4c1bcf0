/** The heap workloads, and each heap behind the interface that they drive. */
@NullMarked
package io.steadyheap.bench.compare.heap;

import org.jspecify.annotations.NullMarked;
