package io.steadyheap;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.steadyheap.model.KeyPattern;
import io.steadyheap.model.Plan;
import io.steadyheap.model.Subject;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Seeded random calls on both heaps and all three schedulers agree with their models. */
class ModelTest {
    /** A plan makes the same calls of the same engine on both schedulers with handles, so those share the patterns. */
    static Stream<Arguments> subjectsAndPatterns() {
        return Stream.of(Subject.values()).flatMap(subject -> Stream.of(KeyPattern.values())
                .filter(keys -> subject != (keys.ordinal() % 2 == 0 ? Subject.OBJECT_SCHEDULER : Subject.SCHEDULER))
                .map(keys -> Arguments.of(subject, keys)));
    }

    @ParameterizedTest
    @MethodSource("subjectsAndPatterns")
    void agreesAtSmallCapacities(Subject subject, KeyPattern keys) {
        for (int capacity : new int[] {1, 2, 3, 15, 16, 17, 33, 100, 300}) {
            play(subject, Plan.of(1_000L * keys.ordinal() + capacity, keys, capacity));
        }
    }

    @ParameterizedTest
    @MethodSource("subjectsAndPatterns")
    void agreesWithThousandsOfEntries(Subject subject, KeyPattern keys) {
        play(subject, Plan.of(keys.ordinal(), keys, 4_500));
    }

    @ParameterizedTest
    @EnumSource
    void agreesOnRandomPlans(Subject subject) {
        for (long seed = 0; seed < 30; seed++) {
            play(subject, Plan.of(seed));
        }
    }

    @ParameterizedTest
    @EnumSource
    void aSeedReproducesItsEpisode(Subject subject) {
        for (long seed = 100; seed < 105; seed++) {
            assertEquals(subject.play(Plan.of(seed)), subject.play(Plan.of(seed)));
        }
    }

    private static void play(Subject subject, Plan plan) {
        assertTrue(subject.play(plan) >= plan.steps());
    }
}
