/**
 * What the schedulers share. Not for users.
 *
 * <p>{@link io.steadyheap.internal.timer.Timers} checks each call and runs the callbacks. It extends the queue, and
 * joins it with periods, ids, objects and groups, all by slot.
 */
@NullMarked
package io.steadyheap.internal.timer;

import org.jspecify.annotations.NullMarked;
