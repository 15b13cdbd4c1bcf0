package io.steadyheap.bench.workload;

import io.steadyheap.bench.cli.Shared;
import java.util.Arrays;
import org.HdrHistogram.Histogram;

/**
 * Times each call of a sequence that is replayed several times, and keeps each call's least time. An interrupt or a
 * collection seldom hits the same call twice, so what remains is the call's own work and one reading of the clock.
 */
@Shared
public final class CallTimes {
    private int[] least = new int[0];
    private int first;
    private int calls;
    /** What a handler calls is part of the poll that runs it, and is not timed apart. */
    private int depth;
    private long started;

    /** Goes back to the first call, for the next replay. */
    public void rewind() {
        calls = 0;
    }

    public void start() {
        if (depth++ == 0) {
            started = System.nanoTime();
        }
    }

    public void stop() {
        if (--depth > 0) {
            return;
        }
        long time = System.nanoTime() - started;
        if (calls == least.length) {
            least = Arrays.copyOf(least, 2 * calls + 1);
            Arrays.fill(least, calls, least.length, Integer.MAX_VALUE);
        }
        least[calls] = (int) Math.min(least[calls], time);
        calls++;
    }

    /** Forgets the calls of this replay so far, which only led up to those that matter. */
    public void skipSoFar() {
        first = calls;
    }

    public Histogram histogram() {
        Histogram histogram = new Histogram(3);
        Arrays.stream(least, first, calls).forEach(histogram::recordValue);
        return histogram;
    }
}
