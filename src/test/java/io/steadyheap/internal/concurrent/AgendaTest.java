package io.steadyheap.internal.concurrent;

import static io.steadyheap.internal.concurrent.Agenda.FIRST_CAPACITY;
import static io.steadyheap.internal.concurrent.Agenda.MOVES_PER_STEP;
import static io.steadyheap.internal.concurrent.Agenda.PATIENCE_NANOS;
import static io.steadyheap.internal.concurrent.Agenda.REMOVAL_BATCH;
import static io.steadyheap.internal.concurrent.Agenda.SMALL;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.steadyheap.testing.Threads;
import io.steadyheap.timer.ObjectScheduler;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeSet;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Each test ends by draining the agenda against a sorted set. Deadlines come from a few values, so ties abound. */
class AgendaTest {
    private static final long NEVER = Long.MAX_VALUE;
    private static final long FAR = NEVER - 20;

    private final SplittableRandom random = new SplittableRandom(1);
    private final List<ObjectScheduler<Entry>> made = new ArrayList<>();
    private final TreeSet<Entry> model =
            new TreeSet<>(Comparator.comparingLong(Entry::deadline).thenComparingLong(entry -> entry.number));
    private final List<Entry> added = new ArrayList<>();
    private boolean memoryIsShort;
    private Runnable whileMaking = () -> {};
    private final Agenda<Entry> agenda = new Agenda<>((capacity, least) -> {
        if (memoryIsShort) {
            throw new OutOfMemoryError();
        }
        whileMaking.run();
        made.add(new ObjectScheduler<>(0, capacity));
        return made.get(made.size() - 1);
    });
    private long now;

    private static final class Entry extends ScheduledTask<Object> {
        final int number;

        Entry(int number, long deadline) {
            super(null, () -> number, deadline);
            this.number = number;
        }
    }

    @AfterEach
    void drainsInOrderAndCloses() {
        assertEquals(model.size(), agenda.size());
        assertNull(agenda.pollDue(FAR - 1));
        while (!model.isEmpty()) {
            assertSame(model.pollFirst(), agenda.pollDue(NEVER));
        }
        assertNull(agenda.pollDue(NEVER));
        agenda.close();
        assertEquals(List.of(), capacities());
    }

    @Test
    void growsInShortStepsAndFreesWhatItOutgrew() {
        assertEquals(NEVER, agenda.nextTime());
        fillTo(FIRST_CAPACITY + 10);
        assertEquals(List.of(256, 65_536), capacities());
        assertEquals(20, made.get(1).size());
        assertEquals(0, agenda.nextTime());

        settle();
        assertEquals(List.of(65_536), capacities());
        assertEquals(FAR, agenda.nextTime());
    }

    @Test
    void growsWhileNobodyTidies() {
        fillTo(65_537);
        assertEquals(List.of(65_536, 1 << 24), capacities());
    }

    @Test
    void shrinksInShortStepsOnceTheLoadHasStayedLow() {
        burstTo(16_000);
        drainTo(2000);
        assertEquals(NEVER, agenda.tidyTime());
        long earliest = TimerLoop.now() + PATIENCE_NANOS;
        drainTo(1999);
        agenda.tidy(earliest - 1);
        assertEquals(2, made.size());

        step();
        step();
        assertEquals(MOVES_PER_STEP, made.get(2).size());
        settle();
        assertEquals(1999, made.get(2).size());
        assertEquals(List.of(65_536), capacities());
    }

    @Test
    void keepsItsMemoryBetweenTwoBursts() {
        burstTo(16_000);
        drainTo(1000);
        fillTo(4000);
        assertNotEquals(NEVER, agenda.tidyTime());
        fillTo(4001);
        assertEquals(NEVER, agenda.tidyTime());
    }

    @Test
    void aSmallAgendaNeverShrinks() {
        burstTo(SMALL);
        drainTo(0);
        settle();
        assertEquals(List.of(65_536), capacities());
    }

    @Test
    void aShortageOfMemoryChangesNothingAndShrinkingIsTriedAgain() {
        fillTo(FIRST_CAPACITY);
        memoryIsShort = true;
        assertThrows(OutOfMemoryError.class, () -> add(new Entry(-1, 0)));
        memoryIsShort = false;
        burstTo(2 * SMALL);
        memoryIsShort = true;
        drainTo(100);
        step();
        step();

        memoryIsShort = false;
        settle();
        assertEquals(List.of(FIRST_CAPACITY), capacities());
    }

    @Test
    void aLargeAgendaKeepsFewOfTheEntriesThatItRemovedAndASmallOneNone() {
        burstTo(SMALL + 100);
        while (model.size() > SMALL - 100) {
            remove(added.get(model.size() - 1));
            int kept = made.get(1).size() - model.size();
            assertTrue(kept < (model.size() > SMALL ? REMOVAL_BATCH : 1), kept + " at " + model.size());
        }
    }

    @Test
    void anEntryThatWasJustRemovedIsNotDueAndLeavesItsRoom() {
        burstTo(65_535);
        for (int round = 0; round < 2; round++) {
            Entry first = new Entry(-1, 0);
            add(first);
            agenda.remove(first);
        }
        agenda.forEach(entry -> assertTrue(entry.number >= 0, "it was removed before"));
        assertEquals(2, made.size());

        Entry first = new Entry(-1, 0);
        add(first);
        agenda.remove(first);
        assertEquals(FAR, agenda.nextTime());
    }

    @Test
    void aBurstInTheMiddleOfShrinkingFindsRoom() {
        burstTo(16_000);
        drainTo(100);
        step();
        assertEquals(List.of(65_536, FIRST_CAPACITY), capacities());

        burstTo(1000);
        assertEquals(List.of(65_536), capacities());
    }

    @Test
    void shrinkingEndsThoughAnEntryArrivesBeforeEachStep() {
        burstTo(16_000);
        drainTo(100);
        for (int steps = 0; steps < 10 && agenda.tidyTime() != NEVER; steps++) {
            fillTo(model.size() + 1);
            step();
        }
        assertEquals(List.of(FIRST_CAPACITY), capacities());
    }

    @Test
    void forEachAndDrainToReachBothSchedulersOfAMove() {
        fillTo(300);
        List<Entry> visited = new ArrayList<>();
        agenda.forEach(visited::add);
        assertEquals(300, visited.size());
        assertEquals(Set.copyOf(added), Set.copyOf(visited));

        agenda.drainTo(entry -> assertSame(model.pollFirst(), entry));
        assertEquals(0, agenda.size());
    }

    @Test
    void keepsItsOrderThroughBurstsWithChangesBetweenTheSteps() {
        for (int burst = 0; burst < 4; burst++) {
            fillTo(20_000);
            drainTo(random.nextInt(600, 2000));
            while (agenda.tidyTime() != NEVER) {
                step();
                fillTo(model.size() + 60);
                drainTo(model.size() - 30);
                for (int i = 0; i < 30; i++) {
                    assertSame(model.pollFirst(), agenda.pollDue(NEVER));
                }
            }
            assertEquals(1, capacities().size());
        }
    }

    @Test
    void othersHaveTheLockWhileItMakesASchedulerAndMayGrowItFirst() {
        fillTo(FIRST_CAPACITY);
        BackOffLock lock = agenda.share();
        whileMaking = () -> {
            whileMaking = () -> {};
            Threads.inParallel(1, other -> {
                lock.lock(BackOffLock.caller());
                fillTo(FIRST_CAPACITY + 1);
                lock.unlock(BackOffLock.caller());
            });
        };
        lock.lock(BackOffLock.caller());
        agenda.makeRoom();
        lock.unlock(BackOffLock.caller());
        assertEquals(3, made.size());
        assertEquals(List.of(256, 65_536), capacities());
    }

    @Test
    void growingAsksNoThreadForItsIdUnderTheLock() throws InterruptedException {
        fillTo(FIRST_CAPACITY);
        BackOffLock lock = agenda.share();
        Set<Long> holders = new HashSet<>();
        Thread grower = new Thread() {
            @Override
            public void run() {
                lock.lock(BackOffLock.caller());
                agenda.makeRoom();
            }

            @Override
            public long getId() {
                holders.add(lock.holder);
                return super.getId();
            }
        };
        grower.start();
        grower.join();
        assertEquals(List.of(256, 65_536), capacities());
        assertEquals(Set.of(BackOffLock.NOBODY), holders);
    }

    private void burstTo(int size) {
        fillTo(size);
        settle();
    }

    private void fillTo(int size) {
        while (model.size() < size) {
            Entry entry = new Entry(added.size(), FAR + random.nextInt(21));
            add(entry);
            added.add(entry);
            model.add(entry);
        }
    }

    private void drainTo(int size) {
        List<Entry> pending = new ArrayList<>(model);
        while (model.size() > size) {
            remove(pending.get(random.nextInt(pending.size())));
        }
    }

    private void add(Entry entry) {
        agenda.makeRoom();
        agenda.add(entry);
    }

    private void remove(Entry entry) {
        agenda.remove(entry);
        model.remove(entry);
    }

    private void step() {
        now = Math.max(now, agenda.tidyTime());
        agenda.tidy(now);
    }

    private void settle() {
        for (int steps = 0; agenda.tidyTime() != NEVER; steps++) {
            assertTrue(steps < 10_000, "the tidying ends");
            step();
        }
    }

    /** Of the schedulers that are open, in the order in which they were made. */
    private List<Integer> capacities() {
        return made.stream().filter(scheduler -> !scheduler.toString().contains("closed"))
                .map(ObjectScheduler::capacity).toList();
    }
}
