package io.steadyheap.internal.concurrent;

import io.steadyheap.timer.KeyedScheduler;
import io.steadyheap.timer.MissedTicks;
import java.util.concurrent.atomic.AtomicIntegerFieldUpdater;

/** A pooled request to change a scheduler. Its plain fields belong to whoever holds it. */
public final class Command {
    /** The count of a periodic timer that never ends. */
    public static final int ENDLESS = 0;
    private static final AtomicIntegerFieldUpdater<Command> SUBMITTED =
            AtomicIntegerFieldUpdater.newUpdater(Command.class, "submitted");

    /** What a command asks for. */
    public enum Kind { SCHEDULE, SCHEDULE_PERIODIC, CANCEL, ADD_TO_GROUP, REMOVE_FROM_GROUP, CANCEL_GROUP }

    final int index;
    /** The index of the command below this one in the pool. */
    int below;
    /** Grows with each command taken from the pool, and wraps: compare by difference. */
    long ticket;
    Kind kind = Kind.CANCEL;
    long id;
    long deadline;
    /** The period or the group, for the kinds that have one. */
    long operand;
    MissedTicks missed = MissedTicks.CATCH_UP;
    int count;
    /** 1 from when the fields are complete until somebody answers for the command. */
    private volatile int submitted;

    Command(int index) {
        this.index = index;
    }

    public long id() {
        return id;
    }

    public long deadline() {
        return deadline;
    }

    public boolean bringsTimer() {
        return kind == Kind.SCHEDULE || kind == Kind.SCHEDULE_PERIODIC;
    }

    /** Carries the command out. Returns false, and changes nothing, if its timer is new and finds no room. */
    public boolean applyTo(KeyedScheduler scheduler) {
        if (bringsTimer()) {
            if (scheduler.isFull() && !scheduler.contains(id)) {
                return false;
            }
            schedule(scheduler);
        } else if (kind == Kind.CANCEL) {
            scheduler.cancel(id);
        } else if (kind == Kind.ADD_TO_GROUP) {
            scheduler.groups().add(operand, id);
        } else if (kind == Kind.REMOVE_FROM_GROUP) {
            scheduler.groups().remove(id);
        } else {
            scheduler.groups().cancel(operand);
        }
        return true;
    }

    private void schedule(KeyedScheduler scheduler) {
        if (kind == Kind.SCHEDULE) {
            scheduler.schedule(id, deadline);
        } else if (count == ENDLESS) {
            scheduler.schedulePeriodic(id, deadline, operand, missed);
        } else {
            scheduler.schedulePeriodic(id, deadline, operand, missed, count);
        }
    }

    void markSubmitted() {
        submitted = 1;
    }

    void markTaken() {
        SUBMITTED.lazySet(this, 0);
    }

    /** Decides between a producer that withdraws the command and the shutdown that collects it. */
    boolean claim() {
        return submitted == 1 && SUBMITTED.compareAndSet(this, 1, 0);
    }
}
