package io.steadyheap.model;

import io.steadyheap.timer.Scheduler;
import io.steadyheap.timer.TimerConsumer;
import io.steadyheap.timer.TimerHandler;

/** A {@link Scheduler} as an {@link AnyScheduler}. */
public record ByHandle(Scheduler scheduler) implements AnyScheduler {
    @Override
    public long schedule(long deadline, long payload) {
        return scheduler.schedule(deadline, payload);
    }

    @Override
    public boolean cancel(long timer) {
        return scheduler.cancel(timer);
    }

    @Override
    public boolean reschedule(long timer, long deadline) {
        return scheduler.reschedule(timer, deadline);
    }

    @Override
    public long nextDeadline() {
        return scheduler.nextDeadline();
    }

    @Override
    public int poll(long now, TimerHandler handler, int limit) {
        return scheduler.poll(now, handler, limit);
    }

    @Override
    public boolean contains(long timer) {
        return scheduler.contains(timer);
    }

    @Override
    public long deadline(long timer) {
        return scheduler.deadline(timer);
    }

    @Override
    public long payload(long timer) {
        return scheduler.payload(timer);
    }

    @Override
    public int size() {
        return scheduler.size();
    }

    @Override
    public boolean isEmpty() {
        return scheduler.isEmpty();
    }

    @Override
    public boolean isFull() {
        return scheduler.isFull();
    }

    @Override
    public void clear() {
        scheduler.clear();
    }

    @Override
    public void forEach(TimerConsumer consumer) {
        scheduler.forEach(consumer);
    }

    @Override
    public void close() {
        scheduler.close();
    }
}
