/**
 * What takes timers from one thread to another. Not part of the API.
 *
 * <p>The agent sends pooled commands through a {@code CommandQueue}. The executor and the Netty timer each run a
 * {@code TimerLoop} over an {@code Agenda}. All three sleep on an {@code Alarm}.
 */
@NullMarked
package io.steadyheap.internal.concurrent;

import org.jspecify.annotations.NullMarked;
