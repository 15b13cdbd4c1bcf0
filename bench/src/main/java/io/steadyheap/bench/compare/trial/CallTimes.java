package io.steadyheap.bench.compare.trial;

import java.util.Arrays;
import org.HdrHistogram.Histogram;

/**
 * Times each call of a sequence that is replayed several times, and keeps each call's least time. An interrupt or a
 * collection seldom hits the same call twice, so what remains is the call's own work and one reading of the clock.
 */
public final class CallTimes {
    private final long[] least;
    private int calls;
    private long started;

    /** Makes room for a sequence of up to {@code maxCalls}. */
    public CallTimes(int maxCalls) {
        least = new long[maxCalls];
        Arrays.fill(least, Long.MAX_VALUE);
    }

    /** Goes back to the first call, for the next replay. */
    public void rewind() {
        calls = 0;
    }

    public void start() {
        started = System.nanoTime();
    }

    public void stop() {
        long time = System.nanoTime() - started;
        least[calls] = Math.min(least[calls], time);
        calls++;
    }

    public Histogram histogram() {
        Histogram histogram = new Histogram(3);
        Arrays.stream(least, 0, calls).forEach(histogram::recordValue);
        return histogram;
    }
}
