package io.steadyheap;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.steadyheap.model.KeyPattern;
import io.steadyheap.model.Plan;
import io.steadyheap.model.Subject;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Seeded random calls on both heaps and all three schedulers agree with their models. */
@ParameterizedClass
@EnumSource(Subject.class)
class ModelTest {
    @Parameter
    Subject subject;

    @ParameterizedTest
    @EnumSource(KeyPattern.class)
    void agreesAtSmallCapacities(KeyPattern keys) {
        for (int capacity : new int[] {1, 2, 3, 15, 16, 17, 33, 100, 300}) {
            play(Plan.of(1_000L * keys.ordinal() + capacity, keys, capacity));
        }
    }

    @ParameterizedTest
    @EnumSource(KeyPattern.class)
    void agreesWithThousandsOfEntries(KeyPattern keys) {
        play(Plan.of(keys.ordinal(), keys, 4_500));
    }

    @Test
    void agreesOnRandomPlans() {
        for (long seed = 0; seed < 30; seed++) {
            play(Plan.of(seed));
        }
    }

    @Test
    void aSeedReproducesItsEpisode() {
        for (long seed = 100; seed < 105; seed++) {
            assertEquals(subject.play(Plan.of(seed)), subject.play(Plan.of(seed)));
        }
    }

    private void play(Plan plan) {
        assertTrue(subject.play(plan) >= plan.steps());
    }
}
