package io.steadyheap.bench.baseline;

import org.agrona.DeadlineTimerWheel;

/**
 * The payloads that Agrona's wheel does not carry. They lie in an array shaped like the wheel, which is faster than
 * the usual hash map. A timer id has its spoke in the high half and its place in the spoke in the low half.
 */
public final class WheelPayloads {
    private int[] payloads;
    private int spokeBits;

    /** Starts with one slot for each of the wheel's spokes, and grows as they do. */
    public WheelPayloads(DeadlineTimerWheel wheel) {
        payloads = new int[wheel.ticksPerWheel()];
    }

    public void put(long timer, int payload) {
        if ((int) timer >> spokeBits != 0) {
            payloads = withDoubledSpokes(payloads, spokeBits++);
        }
        payloads[slot(timer, spokeBits)] = payload;
    }

    public int get(long timer) {
        return payloads[slot(timer, spokeBits)];
    }

    /** Returns a timer's index in an array whose spokes have 2^{@code spokeBits} slots. */
    public static int slot(long timer, int spokeBits) {
        return ((int) (timer >> 32) << spokeBits) + (int) timer;
    }

    /** Returns a copy of such an array in which each spoke is twice as long. */
    public static int[] withDoubledSpokes(int[] payloads, int spokeBits) {
        int[] doubled = new int[2 * payloads.length];
        for (int from = 0; from < payloads.length; from += 1 << spokeBits) {
            System.arraycopy(payloads, from, doubled, 2 * from, 1 << spokeBits);
        }
        return doubled;
    }
}
