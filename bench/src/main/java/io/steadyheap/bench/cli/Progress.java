package io.steadyheap.bench.cli;

import java.util.concurrent.TimeUnit;

/**
 * One line on standard error that shows how far long work has come. It appears only on a terminal and only after a
 * second, and {@link #close()} erases it. An update that draws nothing allocates nothing.
 */
public final class Progress implements AutoCloseable {
    /** Set by {@code bench/run}, because Java cannot tell whether standard error alone is a terminal. */
    private static final boolean TERMINAL = Boolean.getBoolean("steadyheap.bench.terminal");
    private static final long FIRST_DRAW = TimeUnit.SECONDS.toNanos(1);
    private static final long REDRAW = TimeUnit.MILLISECONDS.toNanos(250);
    private static final String ERASE_LINE = "\r\033[K";

    private final String label;
    private final long total;
    private long nextDraw = System.nanoTime() + FIRST_DRAW;
    private int shownPercent = -1;

    /** Starts work of {@code total} units, in any unit. Nothing is shown for a total of zero. */
    public Progress(String label, long total) {
        this.label = label;
        this.total = total;
    }

    /** Reports that {@code done} units are finished in all. It reads the clock, so keep it out of timed loops. */
    public void update(long done) {
        if (!TERMINAL || total <= 0 || System.nanoTime() - nextDraw < 0) {
            return;
        }
        int percent = (int) Math.min(100, 100.0 * done / total);
        if (percent != shownPercent) {
            shownPercent = percent;
            nextDraw = System.nanoTime() + REDRAW;
            System.err.print(ERASE_LINE + label + " " + percent + "%");
        }
    }

    @Override
    public void close() {
        if (shownPercent >= 0) {
            shownPercent = -1;
            System.err.print(ERASE_LINE);
        }
    }
}
