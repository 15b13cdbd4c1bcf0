package io.steadyheap.bench.replay;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.steadyheap.bench.cli.CommandException;
import io.steadyheap.bench.contender.Contender;
import io.steadyheap.bench.contender.timer.WheelShape;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReplayTest {
    private static final long[] IDS = {0, -1, 1, 2, 3, 4, 5, 6, 1L << 32, Long.MIN_VALUE, Long.MAX_VALUE};

    @ParameterizedTest
    @CsvSource({"0,0,true", "0,1,true", "-500,20,true", "1000,300,true", "0,100000,true",
        "5,9223372036854775807,false", "9223372036854770000,5000,false", "-9223372036854775808,40,false"})
    void contendersAgreeWithTheModel(long firstTime, long timeout, boolean fitsWheel) {
        for (int seed = 0; seed < 40; seed++) {
            Random random = new Random(seed);
            Model model = new Model(timeout);
            OrderFlow.Builder flow = new OrderFlow.Builder();
            long time = firstTime;
            for (int rows = 1 + random.nextInt(400); rows > 0; rows--) {
                time += random.nextBoolean() ? 0 : random.nextInt(12);
                int type = random.nextInt(3) == 0 ? 1 : random.nextInt(7);
                long id = IDS[random.nextInt(IDS.length)];
                int size = random.nextInt(5);
                flow.add(time, type, id, size);
                model.handle(time, type, id, size);
            }
            model.fire(Long.MAX_VALUE);

            Replay replay = new Replay(flow.build("seed " + seed, "ns"), timeout);
            assertEquals(model.totals.toString(), replay.expected().toString(), "seed " + seed);
            assertEquals(model.mostPending, replay.mostPending(), "seed " + seed);
            checkTwoPasses(replay.on(Contender.SCHEDULER, WheelShape.NONE));
            checkTwoPasses(replay.on(Contender.BASELINE, WheelShape.NONE));
            if (fitsWheel) {
                WheelShape shape = new WheelShape(1L << random.nextInt(8), 1 << random.nextInt(8));
                checkTwoPasses(replay.on(Contender.WHEEL, shape));
                checkTwoPasses(replay.on(Contender.FLOOR, shape));
            } else {
                assertTrue(replay.bestShape(Contender.WHEEL).isEmpty());
            }
        }
    }

    @Test
    void theCheckNoticesWrongCountsAndWrongOrder() {
        OrderFlow.Builder flow = new OrderFlow.Builder();
        flow.add(0, 1, 7, 1);
        flow.add(0, 1, 8, 1);
        Replay replay = new Replay(flow.build("two orders", "ns"), 1);
        try (Replayer replayer = replay.on(Contender.SCHEDULER, WheelShape.NONE)) {
            replayer.runBatch();
            replayer.totals.cancelled++;
            assertThrows(CommandException.class, replayer::check);

            replayer.totals.clear();
            replayer.totals.scheduled = 2;
            replayer.totals.expire(8);
            replayer.totals.expire(7);
            assertTrue(replayer.totals.matchesInAnyOrder(replayer.replay.expected()));
            assertThrows(CommandException.class, replayer::check);
        }
    }

    private static void checkTwoPasses(Replayer replayer) {
        try (replayer) {
            for (int pass = 0; pass < 2; pass++) {
                replayer.runBatch();
                replayer.check();
            }
        }
    }

    /** The rules of the replay, word for word, on a list. */
    private static final class Model {
        private record Timer(long deadline, long id, long[] size) {}

        private final List<Timer> pending = new ArrayList<>();
        private final Totals totals = new Totals();
        private final BigInteger timeout;
        private int mostPending;

        Model(long timeout) {
            this.timeout = BigInteger.valueOf(timeout);
        }

        void handle(long time, int type, long id, long size) {
            fire(time);
            Timer timer = pending.stream().filter(candidate -> candidate.id == id).findAny().orElse(null);
            if (timer != null && (type == 2 || type == 4)) {
                timer.size[0] -= size;
            }
            if (timer != null && (type == 1 || type == 3 || ((type == 2 || type == 4) && timer.size[0] <= 0))) {
                pending.remove(timer);
                totals.cancelled++;
            }
            if (type == 1) {
                BigInteger deadline = timeout.add(BigInteger.valueOf(time)).min(BigInteger.valueOf(Long.MAX_VALUE));
                pending.add(new Timer(deadline.longValueExact(), id, new long[] {size}));
                pending.sort(Comparator.comparingLong(Timer::deadline));
                totals.scheduled++;
                mostPending = Math.max(mostPending, pending.size());
            }
        }

        void fire(long now) {
            while (!pending.isEmpty() && pending.get(0).deadline <= now) {
                totals.expire(pending.remove(0).id);
            }
        }
    }
}
