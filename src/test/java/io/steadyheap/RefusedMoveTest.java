package io.steadyheap;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.steadyheap.internal.memory.RefusingWay;
import io.steadyheap.model.KeyPattern;
import io.steadyheap.model.Plan;
import io.steadyheap.model.Subject;
import io.steadyheap.testing.ChildJvm;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Whichever of its requests for memory is refused, a call loses nothing and leaks nothing. */
@Tag("slow")
class RefusedMoveTest {
    /** No call makes more requests than this, so these bits give every pattern of refusals. */
    private static final int REQUESTS = 5;

    private static RefusingWay way;
    private static int failures;

    /** The two ways to the C allocator share all that moves a region. */
    @ParameterizedTest
    @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "UNSAFE")
    void onEachWayToMemory(MemoryAccess access) throws Exception {
        assumeTrue(access != MemoryAccess.FOREIGN || access == ChildJvm.mapping(), "this JDK has no segments");
        ChildJvm.on(MemoryAccess.AGRONA, "-Dsteadyheap.checked=true", "-Xmx128m", "-XX:TieredStopAtLevel=1")
                .run(RefusedMoveTest.class, access.name());
    }

    public static void main(String[] args) throws NoSuchFieldException {
        way = RefusingWay.install(MemoryAccess.valueOf(args[0]));
        for (Structure structure : Growable.STRUCTURES) {
            for (Move move : Move.values()) {
                if (move.appliesTo(structure)) {
                    refuseEachRequest(() -> move.prepare(structure), move::make);
                }
            }
            refuseEachRequest(() -> new Growable(structure, 0, 10_000).fill(1_100).group(),
                    original -> original.copy().close());
        }
        assertTrue(failures > 50, failures + " calls failed");
        theModelsAgreeWhileDirectoriesComeAndGo();
    }

    /** The two highest bits of a pattern say whether files can be mapped before the call, and during it. */
    private static void refuseEachRequest(Supplier<Growable> subjects, Consumer<Growable> call) {
        int patterns = (MemoryAccess.current() == MemoryAccess.AGRONA ? 1 : 4) << REQUESTS;
        for (int pattern = 0; pattern < patterns; pattern++) {
            int bits = pattern;
            way.maps = () -> (bits & 2 << REQUESTS) == 0;
            try (Growable subject = subjects.get()) {
                int capacity = subject.capacity();
                int[] requests = {0};
                way.maps = () -> (bits & 1 << REQUESTS) == 0;
                way.refuses = () -> (bits & 1 << requests[0]++) != 0;
                try {
                    call.accept(subject);
                } catch (OutOfMemoryError refusal) {
                    failures++;
                    assertTrue(refusal.getMessage().contains("bytes of native memory"), refusal::toString);
                    assertEquals(capacity, subject.capacity());
                }
                assertTrue(requests[0] <= REQUESTS, requests[0] + " requests");
                assertEquals(subject.nativeBytes(), way.bytesOut);
                way.refuses = () -> false;
                subject.fill(subject.size() + 100).group().assertWhole();
            }
            assertEquals(0, way.bytesOut);
        }
    }

    private static void theModelsAgreeWhileDirectoriesComeAndGo() {
        way.maps = new SplittableRandom(1)::nextBoolean;
        for (Subject subject : Subject.values()) {
            Plan plan = Plan.of(subject.ordinal(), KeyPattern.RANDOM, 4_500);
            assertTrue(subject.play(plan) >= plan.steps());
        }
        assertEquals(0, way.bytesOut);
    }
}
