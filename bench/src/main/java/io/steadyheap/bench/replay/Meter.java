package io.steadyheap.bench.replay;

import com.sun.management.ThreadMXBean;
import io.steadyheap.bench.workload.CallTimes;
import java.lang.management.ManagementFactory;
import java.util.concurrent.TimeUnit;
import org.HdrHistogram.Histogram;

/** Measures the passes of one contender, and checks the totals of each. */
final class Meter {
    private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    private static final long WARM_UP = TimeUnit.MILLISECONDS.toNanos(500);
    private static final int LATENCY_PASSES = 3;

    final Replayer replayer;
    private long nanos;
    private long bytes;

    Meter(Replayer replayer) {
        this.replayer = replayer;
    }

    /** Runs at least one pass, and then more until the JIT has had time to settle. */
    void warmUp() {
        long start = System.nanoTime();
        do {
            pass();
        } while (System.nanoTime() - start < WARM_UP);
    }

    /** Runs one pass. It allocates nothing of its own. */
    void pass() {
        long bytesBefore = THREADS.getCurrentThreadAllocatedBytes();
        long start = System.nanoTime();
        replayer.runBatch();
        nanos = System.nanoTime() - start;
        bytes = THREADS.getCurrentThreadAllocatedBytes() - bytesBefore;
        replayer.check();
    }

    /** Returns how long the last pass took. */
    long nanos() {
        return nanos;
    }

    /** Returns how much Java heap the last pass allocated. */
    long bytes() {
        return bytes;
    }

    /** Times every row on its own in a few passes and keeps its minimum, which leaves out the machine's interrupts. */
    Histogram latencies() {
        CallTimes times = new CallTimes();
        for (int pass = 0; pass < LATENCY_PASSES; pass++) {
            times.rewind();
            replayer.start();
            for (int row = 0; row < replayer.flow.rows(); row++) {
                timeRow(row, times);
            }
            replayer.finish();
            replayer.check();
        }
        return times.histogram();
    }

    private void timeRow(int row, CallTimes times) {
        times.start();
        replayer.replay(row, row + 1);
        times.stop();
    }
}
