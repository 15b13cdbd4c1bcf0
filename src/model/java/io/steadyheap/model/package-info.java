/**
 * Simple models of the heaps and schedulers, and seeded episodes of random calls that compare each with its model.
 * The tests and {@code bench/run soak} both compile this directory, so it uses no test framework. It calls the public
 * API alone, and reports a disagreement as an {@link java.lang.AssertionError}.
 */
@NullMarked
package io.steadyheap.model;

import org.jspecify.annotations.NullMarked;
