package io.steadyheap.bench.workload;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.steadyheap.bench.contender.timer.WheelShape;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;

class WheelSearchTest {
    private static final WheelShape START = new WheelShape(1 << 10, 1 << 10);
    private static final long MINUTE = TimeUnit.MINUTES.toNanos(1);

    @Test
    void climbsToTheFastestTickAndNumberOfSpokes() {
        assertEquals(Optional.of(new WheelShape(1 << 8, 1 << 11)), WheelSearch.best(START, shape -> new Fake(
                Math.abs(Long.numberOfTrailingZeros(shape.tick()) - 8) * 2
                        + Math.abs(Integer.numberOfTrailingZeros(shape.spokes()) - 11)), MINUTE));
    }

    @Test
    void findsNothingIfNoShapeFits() {
        assertEquals(Optional.empty(), WheelSearch.best(START, shape -> {
            throw new WheelShape.TooLarge();
        }, MINUTE));
    }

    /** Each step from the best shape makes it a thousand times as slow, which no noise can hide. */
    private record Fake(int steps) implements Driver {
        @Override
        public long runFor(long nanos) {
            return 1L << (60 - 10 * Math.min(steps, 6));
        }

        @Override
        public void runBatch() {}

        @Override
        public long checksum() {
            return 0;
        }

        @Override
        public long settlingOperations() {
            return 0;
        }

        @Override
        public void close() {}
    }
}
