package io.steadyheap.model;

import io.steadyheap.timer.Scheduler;
import io.steadyheap.timer.TimerConsumer;
import io.steadyheap.timer.TimerHandler;

/**
 * What the two schedulers have in common, in the terms of {@link Scheduler}. A keyed timer's id is both its handle and
 * its payload, so payloads of pending timers must differ.
 */
public interface AnyScheduler extends AutoCloseable {
    long schedule(long deadline, long payload);

    boolean cancel(long timer);

    boolean reschedule(long timer, long deadline);

    long nextDeadline();

    int poll(long now, TimerHandler handler, int limit);

    boolean contains(long timer);

    long deadline(long timer);

    long payload(long timer);

    int size();

    boolean isEmpty();

    boolean isFull();

    void clear();

    void forEach(TimerConsumer consumer);

    @Override
    void close();
}
