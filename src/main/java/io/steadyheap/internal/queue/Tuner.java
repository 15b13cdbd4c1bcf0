package io.steadyheap.internal.queue;

import io.steadyheap.internal.memory.Preload;
import io.steadyheap.internal.queue.Survey.Use;

/**
 * Puts the ring to the use that the survey has chosen, with no pause. It closes the ring's user at once. Each add that
 * then finds no place takes one step: the calendar's buckets go to the heap, the ring's bits are wiped a page at a
 * time, and the new user opens.
 */
final class Tuner {
    static {
        Preload.classes(Use.class, Stage.class);
    }

    private enum Stage { EMPTYING, WIPING, DONE }

    private final Ring ring;
    private final Calendar calendar;
    private final RunIndex index;
    private final Strays strays;
    private final Survey survey;
    private Stage stage = Stage.DONE;
    private boolean idle = true;

    Tuner(Ring ring, Calendar calendar, RunIndex index, Strays strays) {
        this.ring = ring;
        this.calendar = calendar;
        this.index = index;
        this.strays = strays;
        survey = new Survey(ring);
    }

    /** Returns whether timers arrive in order, so that the ring takes none. The calendar may still hold some. */
    boolean isIdle() {
        return idle;
    }

    /**
     * Takes a new timer as a sample, and returns how many adds later the next is due.
     *
     * @param distance how far behind the front it is, unsigned
     * @param isLate whether it is out of order
     * @param allAdds how many timers the queue has ever taken
     */
    int sample(long deadline, long distance, boolean isLate, int size, long allAdds) {
        if (stage != Stage.DONE) {
            survey.restart(allAdds);
        } else {
            survey.countDistance(distance, size);
            survey.countTraits(isLate, calendar.hasTie(deadline) || index.hasTie(deadline),
                    isLate && (calendar.hasPassed(deadline) || index.hasPassed(deadline)));
            if (calendar.covers(deadline)) {
                survey.countFill(calendar.fill(deadline));
            }
            if (survey.isComplete() && survey.review(allAdds)) {
                closeRing();
            }
        }
        return Survey.stride(size);
    }

    void countStray() {
        survey.countStray();
    }

    /** Takes one step, in O(1), towards a ring that covers the time from the queue's earliest deadline on. */
    void advance(long earliest) {
        if (stage != Stage.DONE) {
            changeUse();
        }
        if (index.isOpen()) {
            index.extend(earliest);
        } else if (calendar.isOpen() && calendar.isEmpty()) {
            calendar.startAfter(earliest);
        }
    }

    /** Leaves the ring unused until the survey's next review, in O(n). */
    void vacateRing() {
        survey.reset();
        closeRing();
        while (!calendar.isEmpty()) {
            spillBucket();
        }
        calendar.rest();
    }

    void releaseRing() {
        vacateRing();
        ring.release();
    }

    private void closeRing() {
        calendar.close();
        index.close();
        idle = survey.use() == Use.NOTHING;
        stage = idle ? Stage.DONE : Stage.EMPTYING;
    }

    private void changeUse() {
        if (!calendar.isEmpty()) {
            spillBucket();
            return;
        }
        if (stage == Stage.EMPTYING) {
            calendar.rest();
            survey.shapeRing();
            stage = Stage.WIPING;
        }
        if (ring.used.wipeSome()) {
            stage = Stage.DONE;
            if (survey.use() == Use.INDEX) {
                index.open();
            } else {
                calendar.open();
            }
        }
    }

    private void spillBucket() {
        calendar.take(calendar.firstBucket());
        strays.addTaken(calendar);
    }
}
