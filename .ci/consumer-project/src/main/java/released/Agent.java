package released;

import io.steadyheap.concurrent.RejectionHandler;
import io.steadyheap.concurrent.RejectionHandler.Reason;
import io.steadyheap.concurrent.SchedulerAgent;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.agrona.concurrent.AgentRunner;

final class Agent {
    private Agent() {}

    static void run() {
        byHand();
        onARunner();
    }

    private static void byHand() {
        List<String> events = new ArrayList<>();
        RejectionHandler rejections = (id, deadline, reason) -> events.add(id + " " + switch (reason) {
            case FULL -> "full";
            case SHUTDOWN -> "shut down";
        });
        SchedulerAgent agent = new SchedulerAgent(2, 16, () -> 10, (id, deadline) -> events.add(id + " fired"),
                rejections::onRejected, Throwable::printStackTrace);
        Expect.that(agent.schedule(1, 10) && agent.cancel(1));
        Expect.that(agent.schedule(2, 10) && agent.schedule(3, 20) && agent.schedule(4, 20));
        Expect.that(agent.doWork() > 0 && !agent.roleName().isEmpty());
        agent.onClose();
        Expect.that(agent.isClosed() && !agent.schedule(5, 10));
        Expect.text("[4 full, 2 fired, 3 shut down]", events);
        Expect.that(Reason.values()[0] == Reason.FULL && Reason.valueOf("SHUTDOWN") == Reason.SHUTDOWN);
    }

    private static void onARunner() {
        CompletableFuture<Long> fired = new CompletableFuture<>();
        SchedulerAgent agent = new SchedulerAgent(16, 16, System::nanoTime, (id, deadline) -> fired.complete(id),
                (id, deadline, reason) -> fired.cancel(false), fired::completeExceptionally);
        AgentRunner runner = new AgentRunner(agent.parkingIdleStrategy(), fired::completeExceptionally, null, agent);
        try (runner) {
            AgentRunner.startOnThread(runner);
            agent.schedule(7, System.nanoTime() + 1_000_000);
            Expect.text("7", fired.orTimeout(1, TimeUnit.MINUTES).join());
        }
    }
}
