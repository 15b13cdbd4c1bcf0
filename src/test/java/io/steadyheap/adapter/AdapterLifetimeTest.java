package io.steadyheap.adapter;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.steadyheap.concurrent.SchedulerAgent;
import io.steadyheap.testing.ChildJvm;
import io.steadyheap.testing.Threads;
import java.lang.ref.Reference;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.function.Executable;

/** When the adapters and the agent take native memory and give it back, each shown in a JVM of its own. */
@Tag("slow")
class AdapterLifetimeTest {
    @Test
    void withoutAgronasFlagEveryConstructorSpellsItOut() throws Exception {
        ChildJvm.withoutAgronaFlag().run(NoFlag.class);
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void forgottenAdaptersAndClosedAgentsGiveTheirMemoryBack() throws Exception {
        ChildJvm.with().limitedTo(900).run(GiveBack.class);
    }

    static final class NoFlag {
        public static void main(String[] args) {
            List<Executable> constructors = List.of(
                    () -> new ExactTimerWheel(MILLISECONDS, 0, 1, 1),
                    () -> new ExactTimerWheel(MILLISECONDS, 0, 1, 1, 1),
                    () -> new ExactTimerWheel(MILLISECONDS, 0, 1, 1, 0, 1),
                    () -> newAgent(1),
                    NettyTimer::new,
                    () -> new NettyTimer(Threads::daemon),
                    () -> new NettyTimer(Threads::daemon, 1),
                    AeronTimerServiceSupplier::new,
                    () -> new AeronTimerServiceSupplier(0, 1));
            for (int attempt = 0; attempt < 3; attempt++) {
                for (Executable constructor : constructors) {
                    String message = assertThrows(IllegalStateException.class, constructor).getMessage();
                    assertTrue(message.contains("--add-opens java.base/jdk.internal.misc=ALL-UNNAMED"), message);
                }
            }
        }
    }

    /** The instances of each kind reserve over 1 GiB between them, which is more than the process may hold at once. */
    static final class GiveBack {
        private static final int CAPACITY = 1 << 21;

        public static void main(String[] args) {
            List<SchedulerAgent> closed = new ArrayList<>();
            for (int i = 0; i < 10; i++) {
                awaitRoomFor(() -> new ExactTimerWheel(MILLISECONDS, 0, 1, 1, 0, CAPACITY).scheduleTimer(1));
                awaitRoomFor(() -> new AeronTimerServiceSupplier(0, CAPACITY).newInstance(MILLISECONDS, id -> true));
                awaitRoomFor(() -> closed.add(newAgent(CAPACITY)));
                closed.get(i).onClose();
            }
            Reference.reachabilityFence(closed);
        }

        private static void awaitRoomFor(Runnable constructor) {
            Threads.await("earlier instances are freed", () -> {
                try {
                    constructor.run();
                    return true;
                } catch (OutOfMemoryError refusal) {
                    System.gc();
                    return false;
                }
            });
        }
    }

    private static SchedulerAgent newAgent(int capacity) {
        return new SchedulerAgent(
                capacity, 1, () -> 0, (id, deadline) -> true, (id, deadline, reason) -> {}, failure -> {});
    }
}
