package io.steadyheap.concurrent;

import java.util.concurrent.atomic.AtomicIntegerFieldUpdater;

/** A pooled request to schedule or cancel. Its plain fields belong to whoever holds it. */
final class Command {
    private static final AtomicIntegerFieldUpdater<Command> SUBMITTED =
            AtomicIntegerFieldUpdater.newUpdater(Command.class, "submitted");

    final int index;
    /** The index of the command below this one in the pool. */
    int below;
    /** Grows with each command taken from the pool, and wraps: compare by difference. */
    long ticket;
    boolean isCancel;
    long id;
    long deadline;
    /** 1 from when the fields are complete until somebody answers for the command. */
    private volatile int submitted;

    Command(int index) {
        this.index = index;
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
