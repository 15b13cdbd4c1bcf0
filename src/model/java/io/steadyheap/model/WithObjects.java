package io.steadyheap.model;

import io.steadyheap.timer.MissedTicks;
import io.steadyheap.timer.ObjectScheduler;
import io.steadyheap.timer.TimerConsumer;
import io.steadyheap.timer.TimerHandler;
import io.steadyheap.timer.TimerPredicate;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;

/** An {@link ObjectScheduler} as an {@link AnyScheduler}. */
public final class WithObjects extends AnyScheduler {
    private final ObjectScheduler<Long> scheduler;

    public WithObjects(ObjectScheduler<Long> scheduler) {
        super(scheduler);
        this.scheduler = scheduler;
    }

    @Override
    public long schedule(long deadline, long payload) {
        return scheduler.schedule(deadline, payload);
    }

    @Override
    public long schedulePeriodic(long deadline, long period, MissedTicks missed, long payload) {
        return scheduler.schedulePeriodic(deadline, period, missed, payload);
    }

    @Override
    public long schedulePeriodic(long deadline, long period, MissedTicks missed, int count, long payload) {
        return scheduler.schedulePeriodic(deadline, period, missed, count, payload);
    }

    @Override
    public boolean reschedule(long timer, long deadline) {
        return scheduler.reschedule(timer, deadline);
    }

    @Override
    public long nextTimer() {
        return scheduler.nextTimer();
    }

    @Override
    public long payload(long timer) {
        return scheduler.payload(timer);
    }

    @Override
    public int poll(long now, TimerHandler handler, int limit) {
        return scheduler.poll(now, handler::onTimer, limit);
    }

    @Override
    public int cancelIf(TimerPredicate filter) {
        return scheduler.cancelIf(filter::test);
    }

    @Override
    public void forEach(TimerConsumer consumer) {
        scheduler.forEach(consumer::accept);
    }

    @Override
    public void writeTo(OutputStream out) throws IOException {
        scheduler.writeTo(out, payload -> ~payload);
    }

    @Override
    public AnyScheduler readFrom(InputStream in) throws IOException {
        return new WithObjects(ObjectScheduler.readFrom(in, saved -> ~saved));
    }
}
