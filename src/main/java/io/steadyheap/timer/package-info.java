/**
 * Timers that fire in exact order. {@link io.steadyheap.timer.Scheduler} gives each a {@code long} payload,
 * {@link io.steadyheap.timer.ObjectScheduler} an object, and {@link io.steadyheap.timer.KeyedScheduler} finds it by the
 * caller's id. This contract holds for all three, as do the conventions of {@link io.steadyheap}.
 *
 * <h2>Time and order</h2>
 *
 * <p>The caller owns time: a deadline is any signed {@code long} in any unit, and nothing here reads a clock. Timers
 * fire by deadline, and then by when they were last scheduled, moved or re-armed.
 *
 * <h2>Handles</h2>
 *
 * <p>A handle has the guarantees that {@link io.steadyheap.LongHeap} gives its own. It dies when its timer is
 * cancelled, cleared or has fired for the last time. Given a dead handle or an unknown id, a call that would change the
 * timer returns {@code false}, and one that would read it throws {@link java.lang.IllegalArgumentException}.
 *
 * <h2>Handlers</h2>
 *
 * <ul>
 *   <li>A handler may call anything on its scheduler but {@code poll}, {@code writeTo} and {@code ensureCapacity}.
 *       Timers that it adds take their place in the order within this poll, so only the limit bounds it.</li>
 *   <li>The firing timer is still pending while its handler runs. Cancelling or moving it there wins over what would
 *       have followed, whatever the handler returns.</li>
 *   <li>A handler that returns {@code false} ends the poll, and leaves its timer as it is, uncounted.</li>
 *   <li>A handler that throws has fired. The exception reaches the caller and other timers stay pending.</li>
 * </ul>
 *
 * <h2>Periodic timers</h2>
 *
 * <p>A periodic timer is re-armed after each run of its handler, at {@code deadline + period}, so it does not drift.
 * It ends when it is cancelled, when its count is used up, or when its next deadline would pass
 * {@code Long.MAX_VALUE}. Ticks that it skips do not count. Moving it from its last firing makes it fire once more, as
 * for a one-shot timer.
 *
 * <h2>Refusals</h2>
 *
 * <p>Every method but {@code close} and {@code toString} throws {@link java.lang.IllegalStateException} once the
 * scheduler is closed, and so does every change from a callback of {@code forEach}, {@code cancelIf} or
 * {@code writeTo}. The one exception is {@link io.steadyheap.timer.TimerGroups#forEach}, whose action may cancel or
 * move the timer that it is given.
 */
@NullMarked
package io.steadyheap.timer;

import org.jspecify.annotations.NullMarked;
