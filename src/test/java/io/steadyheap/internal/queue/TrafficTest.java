package io.steadyheap.internal.queue;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The queue keeps exact order under any deadlines and clock, and learns to keep the usual ones out of its heap. */
class TrafficTest {
    private static final int TIMERS = 600;

    static Stream<Arguments> delaysAndClocks() {
        return Stream.of(Delays.values())
                .flatMap(delays -> Stream.of(Clock.values()).map(clock -> Arguments.of(delays, clock)));
    }

    @ParameterizedTest
    @MethodSource("delaysAndClocks")
    void agreesWithASortedSet(Delays delays, Clock clock) {
        try (Traffic traffic = new Traffic(delays, clock, TIMERS)) {
            traffic.play(delays == Delays.CHANGING ? 70_000 : 20_000);
            traffic.drain();
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"RANDOM", "GRID", "CLUSTERS", "OUTLIERS"})
    void survivesAListingATrimAndAClearInEachState(Delays delays) {
        try (Traffic traffic = new Traffic(delays, Clock.STEADY, TIMERS)) {
            for (int arrivals = 300; arrivals < 30_000; arrivals *= 4) {
                traffic.play(arrivals);
                traffic.checkListing();
                traffic.play(arrivals);
                traffic.scheduler.trim();
                traffic.play(arrivals);
                traffic.clear();
            }
            assertTrue(traffic.play(20_000) < 0.9);
            traffic.drain();
        }
    }
}
