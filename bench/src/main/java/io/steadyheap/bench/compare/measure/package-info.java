/** Runs trials. Every timed trial has a JVM to itself, so each call to a contender has one possible target. */
@NullMarked
package io.steadyheap.bench.compare.measure;

import org.jspecify.annotations.NullMarked;
