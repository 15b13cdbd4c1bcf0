package io.steadyheap.adapter;

import static java.util.concurrent.TimeUnit.NANOSECONDS;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.ArrayList;
import java.util.List;
import org.agrona.DeadlineTimerWheel.TimerHandler;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WheelCloseTest {
    private final ExactTimerWheel wheel = new ExactTimerWheel(NANOSECONDS, 0, 16, 8);
    private final List<Long> ids = List.of(wheel.scheduleTimer(1), wheel.scheduleTimer(2), wheel.scheduleTimer(3));
    private final List<Long> seen = new ArrayList<>();

    @Test
    void aClosedWheelRefusesCallsOnTimersAndKeepsItsSettings() {
        wheel.close();
        wheel.close();
        List<Executable> calls = List.of(() -> wheel.scheduleTimer(1), () -> wheel.cancelTimer(ids.get(0)),
            () -> wheel.poll(0, (unit, now, id) -> true, 1), () -> wheel.forEach((deadline, id) -> {}),
            () -> wheel.deadline(ids.get(0)), () -> wheel.resetStartTime(5), wheel::timerCount, wheel::clear);
        for (Executable call : calls) {
            assertEquals("the wheel is closed", assertThrows(IllegalStateException.class, call).getMessage());
        }
        assertEquals(8, wheel.ticksPerWheel());
        assertEquals(16, wheel.currentTickTime());
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aHandlerThatClosesEndsThePollAndTheCallersLoop(boolean consumed) {
        TimerHandler closing = (unit, now, id) -> {
            wheel.scheduleTimer(now);
            wheel.close();
            return seen.add(id) && consumed;
        };
        assertEquals(consumed ? 1 : 0, wheel.poll(100, closing, 10));
        assertEquals(ids.subList(0, 1), seen);
        assertEquals(112, wheel.currentTickTime());
    }

    @Test
    void aNestedHandlerThatClosesEndsEveryPollAndWalk() {
        TimerHandler inner = (unit, now, id) -> {
            wheel.close();
            return seen.add(id);
        };
        TimerHandler outer = (unit, now, id) -> seen.add(id) && wheel.poll(now, inner, 10) == 1;
        wheel.forEach((deadline, id) -> assertEquals(1, wheel.poll(100, outer, 10)));
        assertEquals(ids.subList(0, 2), seen);
    }

    @Test
    void aSubclassWithACloseOfItsOwnIsNeverSentIt() {
        ExactTimerWheel subclass = new ExactTimerWheel(NANOSECONDS, 0, 16, 8) {
            @Override
            public void close() {
                seen.add(timerCount());
            }
        };
        for (int i = 0; i < 1000; i++) {
            subclass.scheduleTimer(i);
        }
        subclass.close();
        assertEquals(1000, subclass.poll(1000, (unit, now, id) -> true, 1000));
        assertEquals(List.of(1000L), seen);
    }
}
