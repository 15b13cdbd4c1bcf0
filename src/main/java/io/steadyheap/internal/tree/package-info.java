/**
 * The heaps of V. Majerech, "Fast Fibonacci heaps with worst case extensions" (2019), on node indices. Not for users.
 *
 * <p>The code uses the words of the paper, and {@code docs/internals/algorithm.md} explains them. Callers own the
 * node indices, from 1 up, and pass only valid arguments.
 */
@NullMarked
package io.steadyheap.internal.tree;

import org.jspecify.annotations.NullMarked;
