package io.steadyheap.bench.contender.timer;

import io.netty.util.HashedWheelTimer;
import io.netty.util.Timer;
import io.steadyheap.adapter.NettyTimer;
import io.steadyheap.bench.contender.Contender;
import io.steadyheap.concurrent.SchedulerAgent;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.LongConsumer;
import org.agrona.concurrent.AgentRunner;

/** A thread that fires the timers of other threads. Each contender sleeps while it has nothing to do. */
public record TimerThread(Submitter submitter, Runnable stopper) implements AutoCloseable {
    /** Schedules a timer from any thread, for a deadline on {@link System#nanoTime()}. */
    public interface Submitter {
        void schedule(int id, long deadline);
    }

    /** Starts a contender that gives each timer's id to {@code fired}. */
    public static TimerThread start(Contender contender, int capacity, LongConsumer fired) {
        return switch (contender) {
            case AGENT -> agent(capacity, fired);
            case NETTY_TIMER -> netty(new NettyTimer(), fired);
            case NETTY_WHEEL -> netty(new HashedWheelTimer(1, TimeUnit.MILLISECONDS), fired);
            case EXECUTOR -> executor(fired);
            default -> throw new IllegalArgumentException(contender + " has no thread");
        };
    }

    @Override
    public void close() {
        stopper.run();
    }

    private static TimerThread agent(int capacity, LongConsumer fired) {
        SchedulerAgent agent = new SchedulerAgent(capacity, 1 << 12, System::nanoTime, (id, deadline) -> {
            fired.accept(id);
            return true;
        }, (id, deadline, reason) -> {}, Throwable::printStackTrace);
        AgentRunner runner = new AgentRunner(agent.parkingIdleStrategy(), Throwable::printStackTrace, null, agent);
        AgentRunner.startOnThread(runner);
        return new TimerThread((id, deadline) -> {
            while (!agent.schedule(id, deadline) && !agent.isClosed()) {
                Thread.onSpinWait();
            }
        }, runner::close);
    }

    private static TimerThread netty(Timer timer, LongConsumer fired) {
        return new TimerThread((id, deadline) ->
                timer.newTimeout(timeout -> fired.accept(id), deadline - System.nanoTime(), TimeUnit.NANOSECONDS),
                timer::stop);
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The workload counts the firings itself.
    private static TimerThread executor(LongConsumer fired) {
        ScheduledThreadPoolExecutor executor = new ScheduledThreadPoolExecutor(1);
        return new TimerThread((id, deadline) ->
                executor.schedule(() -> fired.accept(id), deadline - System.nanoTime(), TimeUnit.NANOSECONDS),
                executor::shutdownNow);
    }
}
