package io.steadyheap.internal.snapshot;

import static io.steadyheap.model.Snapshots.copy;
import static io.steadyheap.model.Snapshots.save;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.steadyheap.FibonacciHeap;
import io.steadyheap.model.SavedClass;
import io.steadyheap.model.Snapshots.Saver;
import io.steadyheap.testing.Allocations;
import io.steadyheap.timer.MissedTicks;
import io.steadyheap.timer.ObjectScheduler;
import io.steadyheap.timer.Scheduler;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** What survives a save, and what a save leaves alone. The models try both at random points. */
class SavingTest {
    @Test
    void aCountedTimerGoesOnUnderItsOldHandle() {
        try (Scheduler original = new Scheduler(1)) {
            long handle = original.schedulePeriodic(10, 10, MissedTicks.CATCH_UP, 5, 0);
            original.poll(25, (timer, deadline, payload) -> true, 9);
            try (Scheduler loaded = copy(original::writeTo, Scheduler::readFrom)) {
                List<Long> deadlines = new ArrayList<>();
                loaded.poll(100, (timer, deadline, payload) -> timer == handle && deadlines.add(deadline), 9);
                assertEquals(List.of(30L, 40L, 50L), deadlines);
                assertTrue(loaded.isEmpty());
            }
        }
    }

    @Test
    void keysThatBecomeEqualAfterALoadKeepTheirInsertionOrder() {
        try (FibonacciHeap original = new FibonacciHeap(2)) {
            original.insert(0, 0);
            long older = original.insert(30, 'A');
            original.deleteMin();
            original.insert(20, 'B'); // It has the lower key and the lower slot.
            try (FibonacciHeap loaded = copy(original::writeTo, FibonacciHeap::readFrom)) {
                loaded.decreaseKey(older, 20);
                assertEquals('A', loaded.deleteMin());
            }
        }
    }

    @Test
    void aDeadHandleStaysDeadWhileItsSlotIsUsedAgain() {
        List<Long> dead = new ArrayList<>();
        try (Scheduler original = new Scheduler(0, 2)) {
            for (int i = 0; i < 20; i++) {
                dead.add(original.schedule(1, 0));
                original.clear();
            }
            for (int round = 0; round < 2; round++) {
                try (Scheduler loaded = copy(original::writeTo, Scheduler::readFrom)) {
                    for (int i = 0; i < 40; i++) {
                        long timer = loaded.schedule(1, 0);
                        dead.forEach(handle -> assertFalse(loaded.cancel(handle)));
                        assertTrue(loaded.cancel(timer));
                    }
                }
                original.trim();
            }
        }
    }

    @Test
    void aTimerInTheSpareSlotIsSavedToo() {
        try (Scheduler original = new Scheduler(1)) {
            original.schedule(10, 1);
            original.poll(10, (timer, deadline, payload) -> original.schedule(20, 2) == 0, 1); // False keeps it.
            try (Scheduler loaded = copy(original::writeTo, Scheduler::readFrom)) {
                assertEquals("Scheduler{size=2, capacity=1}", loaded.toString());
            }
        }
    }

    /** The forgery follows the specification alone. Order numbers without gaps keep the loader's sort short. */
    @Test
    void aSchedulerIsWrittenFieldByFieldAsSpecified() {
        try (Scheduler timers = new Scheduler(1, 4)) {
            long first = timers.schedule(-5, 6);
            long second = timers.schedulePeriodic(7, 8, MissedTicks.DELAY, 9, 10);
            long dead = timers.schedule(0, 0);
            timers.cancel(dead);
            timers.groups().add(11, second);
            Forgery expected = new Forgery(SavedClass.SCHEDULER)
                    .entry(first, -5, 6, 0).entry(second, 7, 10, 1).period(8, 9, 2).group(11);
            expected.initialCapacity = 1;
            expected.slots = 3;
            expected.generation = ((dead >>> 28) + 1) % (1L << 35);
            assertArrayEquals(expected.bytes(), save(timers::writeTo));
        }
    }

    @Test
    void aHandlerCannotSave() {
        try (Scheduler timers = new Scheduler(2)) {
            timers.schedule(10, 0);
            timers.poll(10, (timer, deadline, payload) -> {
                assertEquals("a handler cannot call writeTo: save between polls",
                        assertThrows(IllegalStateException.class, () -> save(timers::writeTo)).getMessage());
                return timers.schedule(20, 0) != 0;
            }, 1);
            assertEquals(20, timers.nextDeadline());
        }
    }

    @Test
    void aStreamThatFailsOrCallsBackChangesNothing() {
        try (FibonacciHeap heap = new FibonacciHeap(2); Scheduler timers = new Scheduler(2)) {
            heap.insert(1, 1);
            timers.schedule(1, 1);
            assertUnharmed(heap::writeTo, heap::clear, heap::close);
            assertUnharmed(timers::writeTo, timers::clear, timers::close);
        }
    }

    @Test
    void payloadsGoThroughEncodeAndDecode() {
        try (ObjectScheduler<String> original = new ObjectScheduler<>(2)) {
            long timer = original.schedule(10, "42");
            assertThrows(IllegalStateException.class,
                    () -> save(out -> original.writeTo(out, payload -> original.schedule(1, payload))));
            Saver saver = out -> original.writeTo(out, Long::parseLong);
            try (ObjectScheduler<String> loaded = copy(saver, in -> ObjectScheduler.readFrom(in, code -> "#" + code))) {
                assertEquals("#42", loaded.payload(timer));
            }
            InputStream in = new ByteArrayInputStream(save(saver));
            assertEquals("snapshot has a payload for which decode returned null: 42",
                    assertThrows(IOException.class, () -> ObjectScheduler.readFrom(in, code -> null)).getMessage());
        }
    }

    @Test
    void groupsAreReservedInTheCopyOnlyIfTheyWereInTheOriginal() {
        try (Scheduler original = new Scheduler(8)) {
            long withoutGroups = original.nativeBytes();
            try (Scheduler loaded = copy(original::writeTo, Scheduler::readFrom)) {
                assertEquals(withoutGroups, loaded.nativeBytes());
            }
            original.groups();
            try (Scheduler loaded = copy(original::writeTo, Scheduler::readFrom)) {
                assertNotEquals(withoutGroups, loaded.nativeBytes());
                assertEquals(0, Allocations.bytesAllocatedBy(loaded::groups));
            }
        }
    }

    @Test
    void savingAndLoadingTakeLittleOfTheJavaHeapAtAnySize() {
        try (Scheduler timers = new Scheduler(100_000)) {
            for (int i = 0; i < 100_000; i++) {
                timers.schedule(i, i);
            }
            byte[] snapshot = save(timers::writeTo);
            Runnable both = () -> {
                try (Scheduler loaded = Scheduler.readFrom(new ByteArrayInputStream(snapshot))) {
                    loaded.writeTo(OutputStream.nullOutputStream());
                } catch (IOException e) {
                    throw new AssertionError(e);
                }
            };
            both.run();
            assertTrue(Allocations.bytesAllocatedBy(both) < 256 * 1024);
        }
    }

    private static void assertUnharmed(Saver saver, Runnable clear, Runnable close) {
        byte[] before = save(saver);
        OutputStream hostile = new OutputStream() {
            @Override
            public void write(int oneByte) throws IOException {
                assertThrows(IllegalStateException.class, clear::run);
                assertThrows(IllegalStateException.class, close::run);
                throw new IOException("disk full");
            }
        };
        assertEquals("disk full", assertThrows(IOException.class, () -> saver.writeTo(hostile)).getMessage());
        assertArrayEquals(before, save(saver));
        clear.run();
    }
}
