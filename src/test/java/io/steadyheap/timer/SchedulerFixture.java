package io.steadyheap.timer;

import io.steadyheap.model.AnyScheduler;
import java.util.ArrayList;
import java.util.List;
import org.agrona.CloseHelper;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs a suite against each scheduler. Payloads are letters, and "A@10" is timer A with deadline 10. */
@ParameterizedClass
@ValueSource(classes = {Scheduler.class, KeyedScheduler.class, ObjectScheduler.class})
abstract class SchedulerFixture {
    static final int ALL = Integer.MAX_VALUE;
    static final TimerHandler ACCEPT = (timer, deadline, payload) -> true;

    @Parameter
    Class<?> type;

    private final List<AnyScheduler> opened = new ArrayList<>();

    @AfterEach
    final void closeAll() {
        CloseHelper.closeAll(opened);
    }

    /** Opens a scheduler and schedules timers such as "A@10 B@20". */
    final AnyScheduler open(int capacity, String timers) {
        AnyScheduler scheduler = open(capacity);
        for (String timer : timers.split(" ")) {
            scheduler.schedule(Long.parseLong(timer.substring(2)), timer.charAt(0));
        }
        return scheduler;
    }

    final AnyScheduler open(int capacity) {
        AnyScheduler scheduler = AnyScheduler.of(type == Scheduler.class ? new Scheduler(capacity)
                : type == KeyedScheduler.class ? new KeyedScheduler(capacity) : new ObjectScheduler<Long>(capacity));
        opened.add(scheduler);
        return scheduler;
    }

    /** Polls without a limit and lists the runs of the handler. */
    static String fire(AnyScheduler scheduler, long now) {
        return fire(scheduler, now, ACCEPT, ALL);
    }

    static String fire(AnyScheduler scheduler, long now, TimerHandler handler, int limit) {
        List<String> runs = new ArrayList<>();
        scheduler.poll(now, (timer, deadline, payload) -> {
            runs.add(describe(deadline, payload));
            return handler.onTimer(timer, deadline, payload);
        }, limit);
        return String.join(" ", runs);
    }

    static String pending(AnyScheduler scheduler) {
        List<String> timers = new ArrayList<>();
        scheduler.forEach((timer, deadline, payload) -> timers.add(describe(deadline, payload)));
        return String.join(" ", timers);
    }

    private static String describe(long deadline, long payload) {
        return (char) payload + "@" + deadline;
    }
}
