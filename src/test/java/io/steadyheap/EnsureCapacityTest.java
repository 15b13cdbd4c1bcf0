package io.steadyheap;

import static io.steadyheap.model.Expect.refusal;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

@ParameterizedClass
@EnumSource(names = "ARENA", mode = EnumSource.Mode.EXCLUDE)
class EnsureCapacityTest {
    private static final int MAX = 1 << 27;

    @Parameter
    Structure structure;

    @ParameterizedTest
    @ValueSource(ints = {1, 64, 1_024, 1_025, 4_095, 9_000})
    void aFullStructureKeepsItsHandlesPeriodsAndGroupsAndFillsAgain(int capacity) {
        try (Growable subject = new Growable(structure.create(capacity)).fill(capacity).group()) {
            for (int raised : new int[] {capacity + 1, 3 * capacity + 3_000}) {
                subject.ensureCapacity(raised);
                assertEquals(raised, subject.capacity());
                subject.fill(raised);
                refusal(IllegalStateException.class, "capacity is " + raised, () -> subject.fill(raised + 1));
            }
            subject.assertWhole();
        }
    }

    @Test
    void aDeadHandleStaysDead() {
        try (Growable subject = new Growable(structure.create(2_000)).fill(2_000)) {
            long dead = subject.nameOf(1_999);
            subject.shrink(10).ensureCapacity(100_000);
            assertFalse(subject.remove(dead));
            subject.assertWhole();
        }
    }

    @Test
    void itNeverLowersTheCapacityAndRefusesOneOutOfRange() {
        try (Growable subject = new Growable(structure.create(2_000)).fill(100)) {
            long bytes = subject.nativeBytes();
            for (int enough : new int[] {0, 100, 2_000}) {
                subject.ensureCapacity(enough);
            }
            for (int bad : new int[] {Integer.MIN_VALUE, -1, MAX + 1, Integer.MAX_VALUE}) {
                refusal(IllegalArgumentException.class, "capacity must be from 0 to " + MAX + ": " + bad,
                        () -> subject.ensureCapacity(bad));
            }
            assertEquals(2_000, subject.capacity());
            assertEquals(bytes, subject.nativeBytes());
            subject.assertWhole();
        }
    }

    @Test
    void aRestartedProgramGetsMoreRoomAndTheNextSnapshotKeepsIt() {
        try (Growable saved = new Growable(structure.create(1_000)).fill(1_000).group();
                Growable loaded = saved.copy()) {
            loaded.ensureCapacity(5_000);
            try (Growable again = loaded.copy()) {
                assertEquals(5_000, again.capacity());
                again.fill(5_000).assertWhole();
            }
            loaded.fill(5_000).group().assertWhole();
        }
    }

    @Test
    void aHandlerIsRefusedEvenIfTheCapacityIsEnough() {
        assumeTrue(structure != Structure.HEAP, "a heap has no handlers");
        try (Growable subject = new Growable(structure.create(10)).fill(10)) {
            int[] runs = {0};
            subject.timers.poll(Long.MAX_VALUE, (timer, deadline, payload) -> {
                runs[0]++;
                refusal(IllegalStateException.class, "a handler cannot", () -> subject.ensureCapacity(20));
                refusal(IllegalStateException.class, "a handler cannot", () -> subject.ensureCapacity(1));
                return false;
            }, 1);
            assertEquals(1, runs[0]);
            assertEquals(10, subject.capacity());
            subject.assertWhole();
        }
    }
}
