package io.steadyheap.concurrent;

/** Hears of each timer that a {@link SchedulerAgent} accepted and will not fire, unless it was cancelled or moved. */
@FunctionalInterface
public interface RejectionHandler {
    /**
     * Called once for the timer, and never at the same time as another handler of the agent.
     *
     * @param id the timer's id
     * @param deadline when it would have fired
     * @param reason why it will not
     */
    void onRejected(long id, long deadline, Reason reason);

    /** Why a timer will not fire. */
    enum Reason {
        /** Its id was new, and the scheduler held as many timers as it can. */
        FULL,
        /** The agent closed first. */
        SHUTDOWN
    }
}
