package io.steadyheap.model;

import io.steadyheap.timer.KeyedScheduler;
import io.steadyheap.timer.Scheduler;

/** The structures that have a model. */
public enum Subject {
    HEAP, MELDABLE_HEAP, SCHEDULER, KEYED_SCHEDULER;

    /** Plays one episode on a fresh structure, and returns the number of its operations. */
    public long play(Plan plan) {
        int initial = plan.initialCapacity();
        Episode episode = switch (this) {
            case HEAP -> new NoMeldEpisode(plan);
            case MELDABLE_HEAP -> new MeldEpisode(plan);
            case SCHEDULER -> new TimerEpisode(plan, new ByHandle(new Scheduler(initial, plan.capacity())));
            case KEYED_SCHEDULER -> new TimerEpisode(plan, new ById(new KeyedScheduler(initial, plan.capacity())));
        };
        return episode.run();
    }
}
