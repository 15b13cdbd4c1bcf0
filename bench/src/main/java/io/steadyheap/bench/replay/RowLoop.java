package io.steadyheap.bench.replay;

import io.steadyheap.bench.contender.timer.Timers;
import java.io.IOException;
import java.io.InputStream;
import java.lang.invoke.MethodHandles;
import java.util.Objects;

/** The loop over the rows of a replay. */
interface RowLoop {
    /** Handles the rows from {@code from} up to {@code to}. */
    void replay(Replayer replayer, int from, int to);

    /**
     * Returns the loop in a class of its own. Contenders that take turns in one JVM each get one, so that the JIT sees
     * one type at every call in it and none pays for another's profile.
     */
    static RowLoop fresh() {
        try (InputStream code = RowLoop.class.getResourceAsStream("RowLoop$Code.class")) {
            return MethodHandles.lookup().defineHiddenClass(Objects.requireNonNull(code).readAllBytes(), true)
                    .lookupClass().asSubclass(RowLoop.class).getDeclaredConstructor().newInstance();
        } catch (IOException | ReflectiveOperationException e) {
            throw new IllegalStateException(e);
        }
    }

    /** What {@link #fresh()} copies. */
    final class Code implements RowLoop {
        @Override
        public void replay(Replayer replayer, int from, int to) {
            OrderFlow flow = replayer.flow;
            Timers timers = replayer.timers;
            boolean[] pending = replayer.pending;
            for (int row = from; row < to; row++) {
                long now = flow.time(row);
                timers.poll(now, Integer.MAX_VALUE);
                int order = flow.order(row);
                if (order != OrderFlow.NO_ORDER && pending[order]) {
                    timers.cancel(order);
                    pending[order] = false;
                    replayer.totals.cancelled++;
                }
                if (flow.startsTimer(row)) {
                    timers.schedule(order, replayer.replay.deadline(now));
                    pending[order] = true;
                    replayer.totals.scheduled++;
                }
            }
        }
    }
}
