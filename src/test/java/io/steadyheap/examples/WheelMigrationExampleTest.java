package io.steadyheap.examples;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class WheelMigrationExampleTest {
    @Test
    void requestsOfOneTickTimeOutInOrderAndALateReplyHarmsNothing() {
        List<Long> timedOut = new ArrayList<>();
        WheelMigrationExample requests = new WheelMigrationExample(timedOut::add);
        long first = requests.onRequest(1, 110);
        requests.onRequest(2, 100);
        requests.onReply(requests.onRequest(3, 105));

        requests.doWork(110);
        assertEquals(List.of(2L, 1L), timedOut);

        requests.onRequest(4, 111);
        requests.onReply(first);
        requests.doWork(60_000);
        assertEquals(List.of(2L, 1L, 4L), timedOut);
    }
}
