/**
 * What the schedulers share. Not for users.
 *
 * <p>{@link io.steadyheap.internal.timer.Timers} checks each call and runs the callbacks. It keeps its timers in a
 * {@code TimerStore}, which joins the entries and the queue with periods, ids, objects and groups, all by slot.
 */
@NullMarked
package io.steadyheap.internal.timer;

import org.jspecify.annotations.NullMarked;
