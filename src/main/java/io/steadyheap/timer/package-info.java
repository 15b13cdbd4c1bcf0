/**
 * Timers that fire in exact order.
 *
 * <p>The caller owns time: a deadline is any signed {@code long} in any unit, and nothing here reads a clock.
 * The conventions of {@link io.steadyheap} hold here too.
 */
@NullMarked
package io.steadyheap.timer;

import org.jspecify.annotations.NullMarked;
