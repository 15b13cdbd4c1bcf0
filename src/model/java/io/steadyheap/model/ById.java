package io.steadyheap.model;

import io.steadyheap.timer.KeyedScheduler;
import io.steadyheap.timer.MissedTicks;
import io.steadyheap.timer.Scheduler;
import io.steadyheap.timer.TimerConsumer;
import io.steadyheap.timer.TimerHandler;
import io.steadyheap.timer.TimerPredicate;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;

/** A {@link KeyedScheduler} as an {@link AnyScheduler}. */
public final class ById extends AnyScheduler {
    private final KeyedScheduler scheduler;

    public ById(KeyedScheduler scheduler) {
        super(scheduler);
        this.scheduler = scheduler;
    }

    @Override
    public long schedule(long deadline, long payload) {
        scheduler.schedule(payload, deadline);
        return payload;
    }

    @Override
    public long schedulePeriodic(long deadline, long period, MissedTicks missed, long payload) {
        scheduler.schedulePeriodic(payload, deadline, period, missed);
        return payload;
    }

    @Override
    public long schedulePeriodic(long deadline, long period, MissedTicks missed, int count, long payload) {
        scheduler.schedulePeriodic(payload, deadline, period, missed, count);
        return payload;
    }

    @Override
    public boolean reschedule(long timer, long deadline) {
        if (deadline % 2 == 0 || !scheduler.contains(timer)) {
            return scheduler.reschedule(timer, deadline);
        }
        scheduler.schedule(timer, deadline);
        return true;
    }

    @Override
    public long nextTimer() {
        return scheduler.isEmpty() ? Scheduler.NO_TIMER : scheduler.nextId();
    }

    @Override
    public long payload(long timer) {
        return timer;
    }

    @Override
    public int poll(long now, TimerHandler handler, int limit) {
        return scheduler.poll(now, (id, deadline) -> handler.onTimer(id, deadline, id), limit);
    }

    @Override
    public int cancelIf(TimerPredicate filter) {
        return scheduler.cancelIf((id, deadline) -> filter.test(id, deadline, id));
    }

    @Override
    public void forEach(TimerConsumer consumer) {
        scheduler.forEach((id, deadline) -> consumer.accept(id, deadline, id));
    }

    @Override
    public void writeTo(OutputStream out) throws IOException {
        scheduler.writeTo(out);
    }

    @Override
    public AnyScheduler readFrom(InputStream in) throws IOException {
        return new ById(KeyedScheduler.readFrom(in));
    }
}
