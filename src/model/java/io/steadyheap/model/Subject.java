package io.steadyheap.model;

import io.steadyheap.timer.KeyedScheduler;
import io.steadyheap.timer.ObjectScheduler;
import io.steadyheap.timer.Scheduler;
import java.util.function.BiFunction;

/** The structures that have a model. */
public enum Subject {
    HEAP, MELDABLE_HEAP, SCHEDULER, KEYED_SCHEDULER, OBJECT_SCHEDULER;

    /** Plays one episode on a fresh structure, and returns the number of its operations. */
    public long play(Plan plan) {
        Episode episode = switch (this) {
            case HEAP -> new NoMeldEpisode(plan);
            case MELDABLE_HEAP -> new MeldEpisode(plan);
            case SCHEDULER -> episodeOn(plan, Scheduler::new);
            case KEYED_SCHEDULER -> episodeOn(plan, KeyedScheduler::new);
            case OBJECT_SCHEDULER -> episodeOn(plan, ObjectScheduler<Long>::new);
        };
        return episode.run();
    }

    private static Episode episodeOn(Plan plan, BiFunction<Integer, Integer, AutoCloseable> create) {
        return new TimerEpisode(plan, AnyScheduler.of(create.apply(plan.initialCapacity(), plan.firstCapacity())));
    }
}
