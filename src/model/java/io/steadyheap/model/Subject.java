package io.steadyheap.model;

import io.steadyheap.timer.KeyedScheduler;
import io.steadyheap.timer.ObjectScheduler;
import io.steadyheap.timer.Scheduler;
import io.steadyheap.timer.SmallSchedulers;
import java.util.function.BiFunction;
import java.util.function.IntFunction;

/** The structures that have a model. */
public enum Subject {
    HEAP, MELDABLE_HEAP, SCHEDULER, KEYED_SCHEDULER, OBJECT_SCHEDULER;

    /** Plays one episode on a fresh structure, and returns the number of its operations. */
    public long play(Plan plan) {
        Episode episode = switch (this) {
            case HEAP -> new NoMeldEpisode(plan);
            case MELDABLE_HEAP -> new MeldEpisode(plan);
            case SCHEDULER -> episodeOn(plan, Scheduler::new, SmallSchedulers::byHandle);
            case KEYED_SCHEDULER -> episodeOn(plan, KeyedScheduler::new, SmallSchedulers::byId);
            case OBJECT_SCHEDULER -> episodeOn(plan, ObjectScheduler<Long>::new, SmallSchedulers::ofObjects);
        };
        return episode.run();
    }

    /** Half of the plans that touch nothing at first also reserve little. */
    private static Episode episodeOn(
            Plan plan, BiFunction<Integer, Integer, AutoCloseable> usual, IntFunction<AutoCloseable> small) {
        boolean startsSmall = plan.initialCapacity() == 0 && (plan.seed() & 2) == 0;
        return new TimerEpisode(plan, AnyScheduler.of(
                startsSmall ? small.apply(plan.capacity()) : usual.apply(plan.initialCapacity(), plan.capacity())));
    }
}
