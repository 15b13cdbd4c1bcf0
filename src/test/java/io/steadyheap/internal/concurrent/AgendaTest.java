package io.steadyheap.internal.concurrent;

import static io.steadyheap.internal.concurrent.Agenda.FIRST_CAPACITY;
import static io.steadyheap.internal.concurrent.Agenda.MOVES_PER_STEP;
import static io.steadyheap.internal.concurrent.Agenda.PATIENCE_NANOS;
import static io.steadyheap.internal.concurrent.Agenda.REMOVAL_BATCH;
import static io.steadyheap.internal.concurrent.Agenda.SMALL;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.steadyheap.timer.ObjectScheduler;
import java.util.ArrayList;
import java.util.Comparator;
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
    private final Agenda<Entry> agenda = new Agenda<>(capacity -> {
        if (memoryIsShort) {
            throw new OutOfMemoryError();
        }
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
    void growsWithoutMovingAndFreesWhatItOutgrew() {
        assertEquals(NEVER, agenda.nextTime());
        fillTo(3000);
        assertEquals(List.of(256, 2048, 16_384), capacities());
        assertEquals(FAR, agenda.nextTime());

        added.subList(0, 256 + 2048).forEach(this::remove);
        assertEquals(0, agenda.nextTime());
        settle();
        assertEquals(List.of(16_384), capacities());
    }

    @Test
    void shrinksInShortStepsOnceTheLoadHasStayedLow() {
        fillTo(16_000);
        drainTo(2000);
        assertEquals(NEVER, agenda.tidyTime());
        drainTo(1999);
        step();
        assertEquals(PATIENCE_NANOS, agenda.tidyTime());
        agenda.tidy(PATIENCE_NANOS - 1);
        assertEquals(3, made.size());

        step();
        step();
        assertEquals(MOVES_PER_STEP, made.get(4).size());
        settle();
        assertEquals(List.of(FIRST_CAPACITY, 1999), capacities());
    }

    @Test
    void keepsItsMemoryBetweenTwoBursts() {
        fillTo(16_000);
        drainTo(1000);
        step();
        fillTo(4000);
        drainTo(1000);

        step();
        assertEquals(3, made.size());
        assertEquals(2 * PATIENCE_NANOS, agenda.tidyTime());
    }

    @Test
    void aSmallAgendaNeverShrinks() {
        fillTo(SMALL);
        drainTo(0);
        settle();
        assertEquals(List.of(16_384), capacities());
    }

    @Test
    void aShortageOfMemoryChangesNothingAndShrinkingIsTriedAgain() {
        fillTo(256 + 2048 + 16_384);
        memoryIsShort = true;
        assertThrows(OutOfMemoryError.class, () -> add(new Entry(-1, 0)));
        drainTo(1000);
        step();
        step();

        memoryIsShort = false;
        settle();
        assertEquals(List.of(FIRST_CAPACITY, 1000), capacities());
    }

    @Test
    void aLargeAgendaKeepsFewOfTheEntriesThatItRemovedAndASmallOneNone() {
        fillTo(SMALL + 100);
        while (model.size() > SMALL - 100) {
            remove(added.get(model.size() - 1));
            int kept = made.stream().mapToInt(ObjectScheduler::size).sum() - model.size();
            assertTrue(kept < (model.size() > SMALL ? REMOVAL_BATCH : 1), kept + " at " + model.size());
        }
    }

    @Test
    void anEntryThatWasJustRemovedIsNotDueAndLeavesItsRoom() {
        fillTo(256 + 2048 + 16_383);
        for (int round = 0; round < 2; round++) {
            Entry first = new Entry(-1, 0);
            add(first);
            agenda.remove(first);
        }
        agenda.forEach(entry -> assertTrue(entry.number >= 0, "it was removed before"));
        assertEquals(3, made.size());

        Entry first = new Entry(-1, 0);
        add(first);
        agenda.remove(first);
        assertEquals(FAR, agenda.nextTime());
    }

    @Test
    void forEachVisitsEverySegment() {
        fillTo(3000);
        List<Entry> visited = new ArrayList<>();
        agenda.forEach(visited::add);
        assertEquals(Set.copyOf(added), Set.copyOf(visited));
    }

    @Test
    void drainingFreesWhatItEmptied() {
        fillTo(3000);
        agenda.drainTo(entry -> assertSame(model.pollFirst(), entry));

        settle();
        assertEquals(List.of(16_384), capacities());
    }

    @Test
    void keepsOrderAndFewSegmentsThroughBurstsWithChangesBetweenTheSteps() {
        for (int burst = 0; burst < 6; burst++) {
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
            assertTrue(capacities().size() <= 3, capacities()::toString);
        }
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
            assertTrue(steps < 100, "the tidying ends");
            step();
        }
    }

    /** Of the segments that are open, in the order in which they were made. */
    private List<Integer> capacities() {
        return made.stream().filter(segment -> !segment.toString().contains("closed"))
                .map(ObjectScheduler::capacity).toList();
    }
}
