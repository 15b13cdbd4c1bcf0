package io.steadyheap.internal.concurrent;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * A fixed set of commands, with the free ones on a lock-free stack. A second JCTools queue would not do: its
 * {@code offer} spins or fails while a consumer is stalled in {@code poll}, which would hold up the owner.
 */
final class CommandPool {
    static final int MAX_CAPACITY = 1 << 22;
    private static final int INDEX_MASK = 2 * MAX_CAPACITY - 1;
    private static final long ONE_TAKE = INDEX_MASK + 1L;

    private final Command[] commands;
    /** The top's index, which is the capacity when empty, under a count of takes that makes a stale swap fail. */
    private final AtomicLong top = new AtomicLong();
    /** The owner's chain of used commands. Returning them together is faster: it contends once with producers. */
    private int firstUsed;
    private @Nullable Command lastUsed;

    CommandPool(int capacity) {
        commands = new Command[capacity];
        for (int i = 0; i < capacity; i++) {
            commands[i] = new Command(i);
            commands[i].below = i + 1;
        }
    }

    /** Returns a free command, or null if there is none. Any thread. */
    @Nullable Command take() {
        while (true) {
            long seen = top.get();
            int index = (int) seen & INDEX_MASK;
            if (index == commands.length) {
                return null;
            }
            Command command = commands[index];
            long ticket = seen - index + ONE_TAKE;
            if (top.compareAndSet(seen, ticket + command.below)) {
                command.ticket = ticket;
                return command;
            }
        }
    }

    /** Sets a command aside for the next {@link #releaseUsed}. Owner only. */
    void markUsed(Command command) {
        command.below = firstUsed;
        firstUsed = command.index;
        if (lastUsed == null) {
            lastUsed = command;
        }
    }

    /** Owner only. */
    void releaseUsed() {
        Command last = lastUsed;
        if (last == null) {
            return;
        }
        lastUsed = null;
        long seen;
        do {
            seen = top.get();
            last.below = (int) seen & INDEX_MASK;
        } while (!top.compareAndSet(seen, seen - last.below + firstUsed));
    }

    /** Claims each submitted command, wherever it is, and returns them in the order in which they were taken. */
    List<Command> claimSubmitted() {
        List<Command> claimed = new ArrayList<>();
        for (Command command : commands) {
            if (command.claim()) {
                claimed.add(command);
            }
        }
        claimed.sort((a, b) -> Long.signum(a.ticket - b.ticket));
        return claimed;
    }
}
