package io.steadyheap.bench.contender.timer;

import io.steadyheap.bench.cli.Shared;
import org.agrona.BitUtil;

/** The settings of a wheel: nanoseconds per tick and ticks per turn, both powers of two. */
@Shared
public record WheelShape(long tick, int spokes) {
    /** The shape of a contender that is no wheel. */
    public static final WheelShape NONE = new WheelShape(0, 0);
    /** The most slots that a wheel may have. One of Agrona's takes 12 bytes, and 18 while the wheel grows. */
    public static final long MOST_SLOTS = Math.min(1 << 26, Runtime.getRuntime().maxMemory() / 64);

    /** Thrown when a wheel would outgrow {@link #MOST_SLOTS}. It is of no use afterwards. */
    public static final class TooLarge extends RuntimeException {
        private static final long serialVersionUID = 1L;

        public TooLarge() {
            super("the wheel outgrows " + MOST_SLOTS + " slots");
        }
    }

    /** Returns the smallest wheel with this tick whose turn is longer than {@code horizon}. */
    public static WheelShape spanning(long tick, long horizon) {
        return new WheelShape(tick, BitUtil.findNextPositivePowerOfTwo((int) (horizon / tick) + 1));
    }

    @Override
    public String toString() {
        return spokes + " ticks of " + tick + " ns";
    }
}
