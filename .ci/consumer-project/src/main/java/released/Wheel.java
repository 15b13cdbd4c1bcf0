package released;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import io.steadyheap.adapter.ExactTimerWheel;
import java.util.ArrayList;
import java.util.List;
import org.agrona.DeadlineTimerWheel;

final class Wheel {
    private Wheel() {}

    static void run() {
        use(new ExactTimerWheel(MILLISECONDS, 0, 16, 256));
        use(new ExactTimerWheel(MILLISECONDS, 0, 16, 256, 4));
        use(new ExactTimerWheel(MILLISECONDS, 0, 16, 256, 0, 1000));
        UsersWheel subclass = new UsersWheel();
        use(subclass);
        subclass.scheduleTimer(1);
        subclass.close();
        Expect.that(subclass.scheduled == 1001 && subclass.timerCount() == 0);
    }

    private static void use(ExactTimerWheel wheel) {
        wheel.resetStartTime(100);
        wheel.currentTickTime(120);
        Expect.that(wheel.currentTickTime() == 132 && wheel.ticksPerWheel() == 256);
        List<Long> ids = new ArrayList<>();
        for (int i = 0; i < 1000; i++) {
            ids.add(wheel.scheduleTimer(200 + i / 10));
        }
        long cancelled = ids.remove(0);
        Expect.that(wheel.deadline(cancelled) == 200 && wheel.cancelTimer(cancelled) && wheel.timerCount() == 999);
        Expect.that(wheel.deadline(cancelled) == DeadlineTimerWheel.NULL_DEADLINE);
        List<Long> listed = new ArrayList<>();
        wheel.forEach((deadline, id) -> listed.add(id));
        List<Long> fired = new ArrayList<>();
        Expect.that(wheel.poll(1000, (unit, now, id) -> fired.add(id), 500) == 500);
        Expect.that(listed.equals(ids) && fired.equals(ids.subList(0, 500)));
        wheel.clear();
    }

    /** A subclass that had a {@code close()} before the wheel did. */
    private static final class UsersWheel extends ExactTimerWheel implements AutoCloseable {
        int scheduled;

        UsersWheel() {
            super(MILLISECONDS, 0, 16, 256);
        }

        @Override
        public long scheduleTimer(long deadline) {
            scheduled++;
            return super.scheduleTimer(deadline);
        }

        @Override
        public void close() {
            clear();
        }
    }
}
