package io.steadyheap.model;

import io.steadyheap.timer.KeyedScheduler;
import io.steadyheap.timer.MissedTicks;
import io.steadyheap.timer.ObjectScheduler;
import io.steadyheap.timer.Scheduler;
import io.steadyheap.timer.SharedCalls;
import io.steadyheap.timer.TimerConsumer;
import io.steadyheap.timer.TimerHandler;
import io.steadyheap.timer.TimerPredicate;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;

/**
 * Any of the three schedulers, in the terms of {@link Scheduler}. A keyed timer's id is both its handle and its
 * payload, so payloads of pending timers must differ.
 */
public abstract class AnyScheduler extends SharedCalls {
    AnyScheduler(AutoCloseable scheduler) {
        super(scheduler);
    }

    /** Wraps a scheduler. The payloads of an {@link ObjectScheduler} must be of type {@code Long}. */
    @SuppressWarnings("unchecked")
    public static AnyScheduler of(AutoCloseable scheduler) {
        if (scheduler instanceof Scheduler plain) {
            return new ByHandle(plain);
        }
        return scheduler instanceof KeyedScheduler keyed
                ? new ById(keyed)
                : new WithObjects((ObjectScheduler<Long>) scheduler);
    }

    public abstract long schedule(long deadline, long payload);

    public abstract long schedulePeriodic(long deadline, long period, MissedTicks missed, long payload);

    public abstract long schedulePeriodic(long deadline, long period, MissedTicks missed, int count, long payload);

    public abstract boolean reschedule(long timer, long deadline);

    /** Returns {@link Scheduler#NO_TIMER} if there is none. */
    public abstract long nextTimer();

    public abstract long payload(long timer);

    public abstract int poll(long now, TimerHandler handler, int limit);

    public abstract int cancelIf(TimerPredicate filter);

    public abstract void forEach(TimerConsumer consumer);

    public abstract void writeTo(OutputStream out) throws IOException;

    /** Loads another scheduler of the same class. */
    public abstract AnyScheduler readFrom(InputStream in) throws IOException;
}
