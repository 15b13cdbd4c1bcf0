package io.steadyheap.internal.queue;

import io.steadyheap.internal.access.OutOfLine;

/** The work that most calls skip. */
@SuppressWarnings("serial")
final class Rare extends OutOfLine {
    static int addOutside(TimerQueue queue, int slot, long deadline) {
        return queue.addOutside(slot, deadline);
    }

    static int addCrowded(TimerQueue queue, int slot, long deadline, long word, int home) {
        return queue.addCrowded(slot, deadline, word, home);
    }

    static void endList(TimerQueue queue, int place) {
        queue.endList(place);
    }

    static void removeStray(TimerQueue queue, int slot) {
        queue.removeStray(slot);
    }
}
