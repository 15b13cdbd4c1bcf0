package second;

import static java.util.concurrent.TimeUnit.DAYS;
import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.MINUTES;

import io.steadyheap.concurrent.SchedulerAgent;
import io.steadyheap.concurrent.TimerExecutor;
import io.steadyheap.timer.MissedTicks;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import released.Expect;

final class Threads {
    private Threads() {}

    static void run() throws Exception {
        agent();
        executor(new TimerExecutor());
        executor(new TimerExecutor(Thread::new));
        executor(new TimerExecutor(Thread::new, task -> new Thread(task).start()));
    }

    private static void agent() {
        List<Long> fired = new ArrayList<>();
        SchedulerAgent agent = new SchedulerAgent(4, 16, () -> 10, (id, deadline) -> fired.add(id),
                (id, deadline, reason) -> fired.add(-id), Throwable::printStackTrace);
        Expect.that(agent.schedulePeriodic(1, 10, 5, MissedTicks.SKIP)
                && agent.schedulePeriodic(2, 10, 5, MissedTicks.SKIP, 1));
        Expect.that(agent.addToGroup(7, 1) && agent.addToGroup(7, 2) && agent.removeFromGroup(2));
        Expect.that(agent.cancelGroup(7));
        agent.doWork();
        agent.onClose();
        Expect.text("[2]", fired);
    }

    private static void executor(TimerExecutor executor) throws Exception {
        try {
            Callable<String> due = () -> "due";
            List<Callable<String>> tasks = List.of(due);
            Expect.text("[due, due, due, due, due, due]", List.of(executor.schedule(due, 1, MILLISECONDS).get(),
                    executor.submit(due).get(), executor.invokeAny(tasks), executor.invokeAny(tasks, 1, MINUTES),
                    executor.invokeAll(tasks).get(0).get(), executor.invokeAll(tasks, 1, MINUTES).get(0).get()));
            CountDownLatch runs = new CountDownLatch(6);
            Runnable run = runs::countDown;
            executor.execute(run);
            executor.submit(run);
            executor.submit(run, "result");
            executor.schedule(run, 1, MILLISECONDS);
            executor.scheduleAtFixedRate(run, 0, 1, DAYS);
            executor.scheduleWithFixedDelay(run, 0, 1, DAYS);
            Expect.that(runs.await(1, MINUTES));
            executor.shutdown();
            Expect.that(executor.isShutdown() && executor.awaitTermination(1, MINUTES) && executor.isTerminated());
        } finally {
            executor.shutdownNow();
        }
    }
}
