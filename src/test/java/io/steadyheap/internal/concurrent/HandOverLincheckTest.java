package io.steadyheap.internal.concurrent;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;

import java.util.ArrayList;
import java.util.List;
import org.jetbrains.lincheck.Lincheck;
import org.junit.jupiter.api.Test;

/**
 * Lincheck's model checker runs each block under many interleavings of its threads, the same ones every time. Set
 * {@code steadyheap.interleavings} to search further.
 */
class HandOverLincheckTest {
    private static final int INTERLEAVINGS = Integer.getInteger("steadyheap.interleavings", 100);
    private static final long NEVER = Long.MAX_VALUE;

    /** Lincheck lets a real park return for no reason, which would hide the fault, so this stops just short of it. */
    @Test
    void theOwnerIsNeverLeftParkedOnACommand() {
        Lincheck.runConcurrentTest(INTERLEAVINGS, () -> {
            CommandQueue queue = new CommandQueue(2, () -> 0);
            together(() -> queue.parker().setAlarm(NEVER, NEVER), () -> queue.offer(Command.Kind.SCHEDULE, 1, 10, 0));
            assertFalse(queue.parker().isParked());
        });
    }

    @Test
    void thePoolNeverHandsOutOneCommandTwice() {
        Lincheck.runConcurrentTest(INTERLEAVINGS, () -> {
            CommandPool pool = new CommandPool(3);
            Command[] held = new Command[3];
            together(() -> held[0] = pool.take(), () -> {
                Command returned = pool.take();
                held[1] = pool.take();
                pool.markUsed(returned);
                pool.releaseUsed();
            });
            held[2] = pool.take();
            assertEquals(0b111, 1 << held[0].index | 1 << held[1].index | 1 << held[2].index);
            assertNull(pool.take());
        });
    }

    @Test
    void acceptedCommandsArriveOnceAndInOrderAcrossAShutdown() {
        Lincheck.runConcurrentTest(INTERLEAVINGS, () -> {
            CommandQueue queue = new CommandQueue(2, () -> 0);
            List<Long> accepted = new ArrayList<>();
            List<Long> arrived = new ArrayList<>();
            together(() -> {
                for (long id = 1; id <= 3; id++) {
                    if (queue.offer(Command.Kind.SCHEDULE, id, 0, 0)) {
                        accepted.add(id);
                    }
                }
            }, () -> {
                queue.drain(command -> arrived.add(command.id));
                queue.close();
                queue.drainClosed(command -> arrived.add(command.id));
            });
            assertEquals(accepted, arrived);
        });
    }

    private static void together(Runnable first, Runnable second) {
        Thread other = new Thread(second);
        other.start();
        first.run();
        try {
            other.join();
        } catch (InterruptedException e) {
            throw new AssertionError(e);
        }
    }
}
