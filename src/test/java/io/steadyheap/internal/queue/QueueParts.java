package io.steadyheap.internal.queue;

import io.steadyheap.internal.access.Entries;
import io.steadyheap.internal.memory.Extent;
import io.steadyheap.internal.memory.NativeMemory;
import org.junit.jupiter.api.AfterEach;

/** The parts of a queue, for tests of one. They stand without the queue, whose other parts would hide a weakness. */
abstract class QueueParts {
    static final Extent SLOTS = Extent.whole(256);

    final NativeMemory memory = new NativeMemory();
    final Entries entries = new Entries(memory, SLOTS, TimerQueue.FIRST_SLOT);
    final Ring ring = new Ring(memory, SLOTS, 4);
    final Run run = new Run(memory, SLOTS, entries);
    final Calendar calendar = new Calendar(entries, ring);
    final RunIndex index = new RunIndex(entries, run, ring);
    final Strays strays = new Strays(memory, SLOTS, entries);

    @AfterEach
    final void close() {
        memory.close();
    }

    /** Makes cells 4 wide, buckets 128 and a turn 512. */
    final void shapeRing() {
        ring.reshape(128, 9);
        ring.used.wipeSome();
    }

    /** Returns the slot of a new timer that is in no part yet. */
    final int timer(long deadline) {
        strays.prepare(entries.grow());
        int slot = entries.takeSlot();
        entries.setKey(slot, deadline);
        entries.setSequence(slot, slot);
        return slot;
    }

    final int append(long deadline) {
        int slot = timer(deadline);
        run.append(slot);
        return slot;
    }

    final boolean addToCalendar(long deadline) {
        return calendar.add(timer(deadline), deadline);
    }
}
