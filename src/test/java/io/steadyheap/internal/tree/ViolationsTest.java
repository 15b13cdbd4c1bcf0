package io.steadyheap.internal.tree;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.steadyheap.testing.Scratch;
import org.junit.jupiter.api.Test;

class ViolationsTest {
    /** Real caches stay far below their bounds, so this holds them to the sums in docs/internals/meld-mode.md. */
    @Test
    void theTablesOfEverySizeHaveRoomForTheMostThatARemovalCanCache() {
        for (int nodes = 1; nodes <= 1 << 27; nodes += 1 + nodes / 3) {
            int places = Violations.ranksFor(nodes);
            assertTrue(places > Bounds.rank(nodes) && places <= Bounds.rank(nodes + 1) + 1, "places for " + nodes);
            int degree = (int) (3 * Bounds.rank(2L * nodes) + 5);
            int removal = 8 * places + 34 + 6 * (places - 1) + 4 * (degree - places + 1);
            int links = 8 * places + 10 * (2 * places - 1);
            assertHolds(nodes, State.LOSS, 10 * places / 11 + 1);
            assertHolds(nodes, State.ROOT_WITH_RESERVE, 3 * places / 4 + 2 + degree);
            assertHolds(nodes, State.ROOT, Math.max(removal, links) / 6);
        }
        assertEquals(Violations.RANKS, Violations.ranksFor(1 << 27));
    }

    private static void assertHolds(int nodes, int type, int cached) {
        try (Scratch memory = new Scratch()) {
            Violations violations = memory.hold(new Violations(memory, "X", type, 1, nodes, 1), Violations::layOut);
            for (int node = 1; node <= cached; node++) {
                violations.cache.push(node);
            }
            violations.select(0, violations.summary());
            assertEquals(cached, violations.cache.size());
        }
    }
}
