package io.steadyheap.examples;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class TimersExampleTest {
    @Test
    void firesWhatItsCommentsSay() {
        List<String> log = new ArrayList<>();
        TimersExample.oneShots(log);
        TimersExample.periods(log);
        TimersExample.groups(log, 7);
        assertEquals(List.of("2 at 150", "retry at 10", "retry at 30", "retry at 70", "retry at 150",
                "next at 9000", "3 orders cancelled"), log);
    }
}
