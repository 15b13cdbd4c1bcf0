package io.steadyheap.model;

import io.steadyheap.timer.KeyedScheduler;
import io.steadyheap.timer.TimerConsumer;
import io.steadyheap.timer.TimerHandler;

/** A {@link KeyedScheduler} as an {@link AnyScheduler}. */
public record ById(KeyedScheduler scheduler) implements AnyScheduler {
    @Override
    public long schedule(long deadline, long payload) {
        scheduler.schedule(payload, deadline);
        return payload;
    }

    @Override
    public boolean cancel(long timer) {
        return scheduler.cancel(timer);
    }

    @Override
    public boolean reschedule(long timer, long deadline) {
        if (!scheduler.contains(timer)) {
            return false;
        }
        scheduler.schedule(timer, deadline);
        return true;
    }

    @Override
    public long nextDeadline() {
        return scheduler.nextDeadline();
    }

    @Override
    public int poll(long now, TimerHandler handler, int limit) {
        return scheduler.poll(now, (id, deadline) -> handler.onTimer(id, deadline, id), limit);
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
        return timer;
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
        scheduler.forEach((id, deadline) -> consumer.accept(id, deadline, id));
    }

    @Override
    public void close() {
        scheduler.close();
    }
}
