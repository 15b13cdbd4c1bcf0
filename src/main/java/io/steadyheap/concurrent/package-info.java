/**
 * Timers that any thread schedules and one thread fires.
 *
 * <p>{@link io.steadyheap.concurrent.TimerExecutor} runs tasks behind the JDK's interface. The agent fires ids, and
 * makes no garbage.
 *
 * <p>The <em>owner</em> is the thread that runs a {@link io.steadyheap.concurrent.SchedulerAgent}'s duty cycle. A
 * <em>producer</em> is any thread that schedules or cancels, the owner included. Each method says which may call it.
 */
@NullMarked
package io.steadyheap.concurrent;

import org.jspecify.annotations.NullMarked;
