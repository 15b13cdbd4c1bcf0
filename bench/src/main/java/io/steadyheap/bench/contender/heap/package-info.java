/** Each heap, behind the interface that the workloads and the searches drive. */
@NullMarked
package io.steadyheap.bench.contender.heap;

import org.jspecify.annotations.NullMarked;
