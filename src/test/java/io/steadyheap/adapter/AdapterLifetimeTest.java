package io.steadyheap.adapter;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.aeron.cluster.TimerService;
import io.steadyheap.concurrent.SchedulerAgent;
import io.steadyheap.concurrent.TimerExecutor;
import io.steadyheap.testing.ChildJvm;
import io.steadyheap.testing.Footprint;
import io.steadyheap.testing.Threads;
import java.lang.ref.Reference;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import org.agrona.concurrent.AgentTerminationException;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;

/** When the adapters and the agent take native memory and give it back, each shown in a JVM of its own. */
@Tag("slow")
@EnabledOnOs(OS.LINUX)
class AdapterLifetimeTest {
    /** Less than the reservation that an adapter grows into by default. */
    private static final int LIMIT_MIB = 900;
    private static final int SMALL_START = 256;

    @Test
    void anAdapterThatWasGivenNoCapacityStartsSmall() throws Exception {
        ChildJvm.with().run(StartSmall.class);
    }

    @Test
    void forgottenAndClosedInstancesGiveTheirMemoryBack() throws Exception {
        ChildJvm.with().limitedTo(LIMIT_MIB).run(GiveBack.class);
    }

    @Test
    void growthThatTheSystemRefusesLosesNoTimer() throws Exception {
        ChildJvm.with().limitedTo(LIMIT_MIB).run(Refused.class);
    }

    @Test
    void growthStaysSmallWhetherOrNotAReservationCanBeMapped() throws Exception {
        ChildJvm.on(ChildJvm.mapping()).run(Grow.class);
        ChildJvm.on(ChildJvm.mapping()).underLimit("-f 128").run(Grow.class);
    }

    static final class Grow {
        /** Just too many for four segments that each are eight times the one before. */
        private static final int TASKS = 150_000;

        public static void main(String[] args) {
            growAWheel();
            growAnExecutor();
        }

        private static void growAnExecutor() {
            TimerExecutor executor = new TimerExecutor(Threads::daemon);
            long before = Footprint.residentBytes();
            for (int i = 0; i < TASKS; i++) {
                executor.schedule(() -> {}, Long.MAX_VALUE, MILLISECONDS);
            }
            long growth = Footprint.residentBytes() - before;
            assertTrue(growth < 64 << 20, growth + " bytes");
            assertEquals(TASKS, executor.shutdownNow().size());
        }

        private static void growAWheel() {
            try (ExactTimerWheel wheel = new ExactTimerWheel(MILLISECONDS, 0, 1, 1)) {
                long before = Footprint.residentBytes();
                List<Long> ids = LongStream.range(0, 20 * SMALL_START).mapToObj(i -> wheel.scheduleTimer(0)).toList();
                long growth = Footprint.residentBytes() - before;
                assertTrue(growth < 64 << 20, growth + " bytes");
                List<Long> fired = new ArrayList<>();
                wheel.poll(0, (unit, now, id) -> fired.add(id), Integer.MAX_VALUE);
                assertEquals(ids, fired);
            }
        }
    }

    static final class StartSmall {
        private static final int COUNT = 1000;

        public static void main(String[] args) {
            assertSmall(() -> {
                ExactTimerWheel wheel = new ExactTimerWheel(MILLISECONDS, 0, 1, 1024);
                LongStream.range(0, SMALL_START).forEach(wheel::scheduleTimer);
                return wheel;
            });
            assertSmall(() -> {
                TimerService service = new AeronTimerServiceSupplier().newInstance(MILLISECONDS, id -> true);
                LongStream.range(0, SMALL_START).forEach(id -> service.scheduleTimerForCorrelationId(id, id));
                return service;
            });
        }

        private static void assertSmall(Supplier<Object> adapter) {
            List<Object> kept = new ArrayList<>(List.of(adapter.get()));
            long resident = kibibytes("VmRSS");
            long reserved = kibibytes("VmSize");
            while (kept.size() <= COUNT) {
                kept.add(adapter.get());
            }
            resident = (kibibytes("VmRSS") - resident) / COUNT;
            reserved = (kibibytes("VmSize") - reserved) / COUNT;
            assertTrue(resident < 64 && reserved < 1024, resident + " KiB resident, " + reserved + " KiB reserved");
            Reference.reachabilityFence(kept);
        }

        private static long kibibytes(String field) {
            return Footprint.statusBytes(field) / 1024;
        }
    }

    /** The instances of each kind reserve over 1 GiB between them, which is more than the process may hold at once. */
    static final class GiveBack {
        private static final int CAPACITY = 1 << 21;
        /** Enough for the whole capacity to be reserved at once. */
        private static final int INITIAL = 2_000;

        public static void main(String[] args) {
            List<Object> closed = new ArrayList<>();
            for (int i = 0; i < 10; i++) {
                awaitRoomFor(() -> new ExactTimerWheel(MILLISECONDS, 0, 1, 1, INITIAL, CAPACITY)).scheduleTimer(1);
                awaitRoomFor(() -> new AeronTimerServiceSupplier(INITIAL, CAPACITY)
                    .newInstance(MILLISECONDS, id -> true));
                ExactTimerWheel wheel =
                    awaitRoomFor(() -> new ExactTimerWheel(MILLISECONDS, 0, 1, 1, INITIAL, CAPACITY));
                wheel.close();
                SchedulerAgent agent = awaitRoomFor(() -> new SchedulerAgent(
                    CAPACITY, 1, () -> 0, (id, deadline) -> true, (id, deadline, reason) -> {}, failure -> {}));
                agent.onClose();
                closed.addAll(List.of(wheel, agent));
            }
            Reference.reachabilityFence(closed);
        }

        private static <T> T awaitRoomFor(Supplier<T> constructor) {
            List<T> made = new ArrayList<>();
            Threads.await("earlier instances are freed", () -> {
                try {
                    return made.add(constructor.get());
                } catch (OutOfMemoryError refusal) {
                    System.gc();
                    return false;
                }
            });
            return made.get(0);
        }
    }

    /** With its whole reservation refused, an adapter doubles until that is refused too. */
    static final class Refused {
        public static void main(String[] args) {
            theWheelStaysAsItWas();
            theServiceStopsTheNode();
        }

        private static void theWheelStaysAsItWas() {
            try (ExactTimerWheel wheel = new ExactTimerWheel(MILLISECONDS, 0, 1, 1)) {
                Digest ids = new Digest();
                assertThrows(OutOfMemoryError.class,
                    () -> LongStream.generate(() -> wheel.scheduleTimer(0)).forEach(ids::add));
                Digest fired = new Digest();
                wheel.poll(0, (unit, now, id) -> fired.add(id), Integer.MAX_VALUE);
                ids.assertSameAs(fired);
            }
        }

        private static void theServiceStopsTheNode() {
            TimerService service = new AeronTimerServiceSupplier().newInstance(MILLISECONDS, id -> true);
            Digest ids = new Digest();
            Throwable stop = assertThrows(AgentTerminationException.class, () -> {
                for (long id = 0; ; id++) {
                    service.scheduleTimerForCorrelationId(id, 0);
                    ids.add(id);
                }
            });
            assertEquals("no room for timer %d: the timer service ran out of memory as it grew beyond %<d timers"
                .formatted(ids.count), stop.getMessage());
            assertInstanceOf(OutOfMemoryError.class, stop.getCause());
            Digest kept = new Digest();
            service.snapshot((id, deadline) -> kept.add(id));
            ids.assertSameAs(kept);
        }
    }

    /** Stands for a list of ids that would not fit the Java heap. */
    private static final class Digest {
        private long count;
        private long hash;

        boolean add(long id) {
            count++;
            hash = 31 * hash + id;
            return true;
        }

        void assertSameAs(Digest other) {
            assertTrue(count > 2 * SMALL_START, count + " timers");
            assertEquals(List.of(count, hash), List.of(other.count, other.hash));
        }
    }
}
