package io.steadyheap.internal.queue;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.steadyheap.internal.Fields;
import io.steadyheap.timer.Scheduler;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Which new timers the queue shows to its survey, and what it says of them. No order of firing can tell. */
class SamplingTest {
    private static final long FRONT = 100;
    private static final long LAST = 200;

    @AutoClose
    private final Scheduler scheduler = new Scheduler(1_000);
    private final Object queue = Fields.read(Fields.read(scheduler, "timers", Object.class), "queue", Object.class);
    private final Tuner tuner = Fields.read(queue, "tuner", Tuner.class);
    private final Survey survey = Fields.read(tuner, "survey", Survey.class);

    @BeforeEach
    void startARun() {
        scheduler.schedule(FRONT, 0);
        scheduler.schedule(LAST, 0);
    }

    @Test
    void timersThatComeInOrderAreNeverSampled() {
        for (int i = 0; i < 500; i++) {
            scheduler.schedule(LAST + i / 100, 0);
        }
        assertEquals(0, count("samples"));
    }

    @Test
    void oneOfTheOthersIsInEachStride() {
        for (int adds = 1; adds <= 3 * Survey.SHORTEST_STRIDE; adds++) {
            scheduler.schedule(LAST - 1, 0);
            assertEquals(adds / Survey.SHORTEST_STRIDE, count("samples"), adds + " adds");
        }
    }

    @ParameterizedTest
    @CsvSource({"0, 99, 0", "0, 100, 1", "0, 199, 1", "0, 200, 0", "300, 300, 0", "301, 300, 1"})
    void aSampleIsLateBehindTheFrontAndBeforeTheLastOrTheLatestTimer(long latest, long deadline, int late) {
        Fields.write(tuner, "idle", false);
        Fields.write(queue, "lastDeadline", latest);
        sample(deadline);
        assertEquals(late, count("late"));
    }

    @Test
    void aSurveyCountsFromTheAddThatEndedTheLast() {
        while (count("samples") < 255) {
            sample(LAST - 1);
        }
        sample(LAST - 1);
        assertEquals(0, count("samples"));
        assertEquals(scheduler.size(), Fields.read(survey, "addsAtStart", Long.class));
    }

    private void sample(long deadline) {
        Fields.write(queue, "addsUntilSample", 1);
        scheduler.schedule(deadline, 0);
    }

    private int count(String name) {
        return Fields.read(survey, name, Integer.class);
    }
}
