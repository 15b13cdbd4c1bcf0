package example;

import io.steadyheap.FibonacciHeap;
import io.steadyheap.concurrent.SchedulerAgent;
import io.steadyheap.timer.Scheduler;
import org.agrona.concurrent.AgentInvoker;

/** Prints the one result that is due from each of a heap, a scheduler and an agent. */
public final class Main {
    private static final long NOW = 10;
    private static final long LATER = 20;

    private Main() {}

    public static void main(String[] args) {
        try (FibonacciHeap heap = new FibonacciHeap(16)) {
            heap.insert(LATER, -1);
            heap.insert(NOW, 1);
            print("heap", heap.deleteMin());
        }
        try (Scheduler scheduler = new Scheduler(16)) {
            scheduler.schedule(LATER, -2);
            scheduler.schedule(NOW, 2);
            scheduler.poll(NOW, (timer, deadline, payload) -> print("scheduler", payload), 16);
        }
        SchedulerAgent agent = new SchedulerAgent(16, 16, () -> NOW, (id, deadline) -> print("agent", id),
                (id, deadline, reason) -> print("rejected", id), Throwable::printStackTrace);
        try (AgentInvoker invoker = new AgentInvoker(Throwable::printStackTrace, null, agent)) {
            invoker.start();
            agent.schedule(3, NOW);
            invoker.invoke();
        }
    }

    private static boolean print(String source, long value) {
        System.out.println(source + " " + value);
        return true;
    }
}
