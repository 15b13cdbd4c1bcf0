package io.steadyheap.timer;

import static io.steadyheap.internal.tree.Tree.NIL;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.steadyheap.internal.memory.Extent;
import io.steadyheap.internal.memory.NativeMemory;
import java.util.SplittableRandom;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs change no result, only how many timers reach the heap. So these tests count them. */
class TimerQueueTest {
    private static final int CAPACITY = 1 << 16;
    private static final long FAR = 1L << 40;

    @AutoClose
    private final NativeMemory memory = new NativeMemory();
    private final TimerQueue queue = new TimerQueue(memory, Extent.whole(CAPACITY + Runs.FIRST_TIMER), CAPACITY);
    private int nextSlot = Runs.FIRST_TIMER;

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4})
    void eachFixedTimeoutMakesOneRun(int timeouts) {
        for (int now = -500; now < 500; now++) {
            for (int kind = timeouts; kind > 0; kind--) {
                add(now + kind * 10_000L - FAR);
            }
        }
        assertEquals(timeouts, runs());
    }

    @Test
    void periodicTimersInOrderShareALane() {
        for (int deadline = 0; deadline < 100; deadline++) {
            add(deadline, true);
        }
        assertEquals(1, runs());
    }

    @Test
    void equalDeadlinesShareALane() {
        add(5);
        add(5);
        assertEquals(1, runs());
    }

    @Test
    void aPeriodicTimerPrefersItsEqualToALane() {
        add(5, true);
        add(9, true);
        add(5, true);
        assertEquals(1, runs());
    }

    @Test
    void equalDeadlinesShareARunWhenTheLanesAreTaken() {
        blockLanes();
        for (int i = 0; i < 2_000; i++) {
            add(i * 37 % 100);
        }
        assertEquals(Runs.LANES + 100, runs());
    }

    @Test
    void cancelledFarTimersDoNotKeepTheLastLane() {
        int first = blockLanes();
        for (int slot = first; slot < first + Runs.LANES; slot++) {
            queue.remove(slot);
        }
        addInOrder(100);
        assertEquals(1, runs());
    }

    @Test
    void pendingFarTimersLoseTheirLanesAtARemovalAfterManyMisses() {
        blockLanes();
        addInOrder(128);
        assertEquals(Runs.LANES + 128, runs());
        queue.remove(queue.front());
        // Most timers had missed, so the search first rests for 128 more.
        assertEquals(128 + 1, runsAddedBy(() -> addInOrder(1_000)));
        queue.remove(queue.front());
        assertEquals(0, runsAddedBy(() -> addInOrder(10)));
    }

    @Test
    void theSearchDoesNotRestWhileHalfTheTimersFindARun() {
        blockLanes();
        assertEquals(1_000, runsAddedBy(() -> {
            for (int deadline = 0; deadline < 1_000; deadline++) {
                add(deadline);
                add(FAR * 8 + deadline);
            }
        }));
    }

    @Test
    void restsGrowWithScatteredDeadlinesAndEnd() {
        blockLanes();
        new SplittableRandom(1).longs(40_000, 0, FAR).forEach(this::add);
        int loose = runsAddedBy(() -> {
            for (int i = 0; i < 20_000; i++) {
                add(FAR * 8);
            }
        });
        assertTrue(loose > 1_000 && loose <= 16_384, loose + " timers skipped the search");
    }

    @Test
    void clearReopensTheLanes() {
        blockLanes();
        queue.clear();
        for (int now = 0; now < 50; now++) {
            add(now + 1_000);
            add(now);
        }
        assertEquals(2, runs());
    }

    /** Gives each lane a far timer, and returns the first one's slot. */
    private int blockLanes() {
        int first = nextSlot;
        for (int lane = Runs.LANES; lane > 0; lane--) {
            add(FAR * lane);
        }
        return first;
    }

    private void addInOrder(int count) {
        for (int i = 0; i < count; i++) {
            add(nextSlot);
        }
    }

    private void add(long deadline) {
        add(deadline, false);
    }

    private void add(long deadline, boolean periodic) {
        queue.prepare(nextSlot);
        queue.add(nextSlot++, deadline, periodic);
    }

    private int runsAddedBy(Runnable adds) {
        int before = runs();
        adds.run();
        return runs() - before;
    }

    private int runs() {
        int runs = 0;
        for (int head = queue.front(); head != NIL; head = queue.nextHead(head)) {
            runs++;
        }
        return runs;
    }
}
