package io.steadyheap.timer;

/** The calls that all schedulers have, for the models. It is in this package to reach their common superclass. */
public abstract class SharedCalls implements AutoCloseable {
    private final AbstractScheduler scheduler;

    /** Takes any of the three schedulers. */
    protected SharedCalls(AutoCloseable scheduler) {
        this.scheduler = (AbstractScheduler) scheduler;
    }

    public final boolean cancel(long timer) {
        return scheduler.cancel(timer);
    }

    public final boolean setPeriod(long timer, long period) {
        return scheduler.setPeriod(timer, period);
    }

    public final long nextDeadline() {
        return scheduler.nextDeadline();
    }

    public final boolean contains(long timer) {
        return scheduler.contains(timer);
    }

    public final long deadline(long timer) {
        return scheduler.deadline(timer);
    }

    public final long period(long timer) {
        return scheduler.period(timer);
    }

    public final MissedTicks missedTicks(long timer) {
        return scheduler.missedTicks(timer);
    }

    public final int firingsLeft(long timer) {
        return scheduler.firingsLeft(timer);
    }

    public final TimerGroups groups() {
        return scheduler.groups();
    }

    public final int size() {
        return scheduler.size();
    }

    public final int capacity() {
        return scheduler.capacity();
    }

    public final void ensureCapacity(int capacity) {
        scheduler.ensureCapacity(capacity);
    }

    public final boolean isEmpty() {
        return scheduler.isEmpty();
    }

    public final boolean isFull() {
        return scheduler.isFull();
    }

    public final void clear() {
        scheduler.clear();
    }

    public final void trim() {
        scheduler.trim();
    }

    public final long nativeBytes() {
        return scheduler.nativeBytes();
    }

    @Override
    public final void close() {
        scheduler.close();
    }
}
