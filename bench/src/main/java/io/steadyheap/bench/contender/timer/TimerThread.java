package io.steadyheap.bench.contender.timer;

import io.netty.util.HashedWheelTimer;
import io.netty.util.Timeout;
import io.netty.util.Timer;
import io.netty.util.TimerTask;
import io.steadyheap.adapter.NettyTimer;
import io.steadyheap.bench.contender.Contender;
import io.steadyheap.concurrent.SchedulerAgent;
import io.steadyheap.concurrent.TimerExecutor;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.agrona.concurrent.AgentRunner;

/** A thread that fires the timers of other threads. Each contender sleeps while it has nothing to do. */
public interface TimerThread extends AutoCloseable {
    /** True from JDK 25 on. */
    boolean FORK_JOIN_SCHEDULES = ScheduledExecutorService.class.isAssignableFrom(ForkJoinPool.class);

    /** Runs a job after a delay in nanoseconds. Any thread may call it, and each uses ids of its own. */
    void schedule(int id, long delay, Job job);

    /** Cancels the timer of an id, and tells whether it was pending. */
    boolean cancel(int id);

    @Override
    void close();

    /** What a timer runs, in the form that each contender takes without a wrapper. */
    interface Job extends Runnable, TimerTask {
        @Override
        default void run(Timeout timeout) {
            run();
        }
    }

    /** Starts a contender for the ids below {@code ids}. */
    static TimerThread start(Contender contender, int ids) {
        return switch (contender) {
            case AGENT -> new OnAgent(ids);
            case NETTY_TIMER -> new OnNetty(new NettyTimer(), ids);
            // With a bucket for each timer, a tick does not walk past many that are not due.
            case NETTY_WHEEL -> new OnNetty(new HashedWheelTimer(1, TimeUnit.MILLISECONDS, ids), ids);
            case TIMER_EXECUTOR -> new OnExecutor(new TimerExecutor(), ids);
            case EXECUTOR -> {
                ScheduledThreadPoolExecutor executor = new ScheduledThreadPoolExecutor(1);
                executor.setRemoveOnCancelPolicy(true);
                yield new OnExecutor(executor, ids);
            }
            case FORK_JOIN -> new OnExecutor(ScheduledExecutorService.class.cast(new ForkJoinPool(1)), ids);
            default -> throw new IllegalArgumentException(contender + " has no thread");
        };
    }

    /** Ours or one of the JDK's. */
    final class OnExecutor implements TimerThread {
        private final ScheduledExecutorService executor;
        private final Future<?>[] futures;

        private OnExecutor(ScheduledExecutorService executor, int ids) {
            this.executor = executor;
            futures = new Future<?>[ids];
        }

        @Override
        public void schedule(int id, long delay, Job job) {
            futures[id] = executor.schedule(job, delay, TimeUnit.NANOSECONDS);
        }

        @Override
        public boolean cancel(int id) {
            return futures[id].cancel(false);
        }

        @Override
        public void close() {
            executor.shutdownNow();
        }
    }

    /** Ours or Netty's. */
    final class OnNetty implements TimerThread {
        private final Timer timer;
        private final Timeout[] timeouts;

        private OnNetty(Timer timer, int ids) {
            this.timer = timer;
            timeouts = new Timeout[ids];
        }

        @Override
        public void schedule(int id, long delay, Job job) {
            timeouts[id] = timer.newTimeout(job, delay, TimeUnit.NANOSECONDS);
        }

        @Override
        public boolean cancel(int id) {
            return timeouts[id].cancel();
        }

        @Override
        public void close() {
            timer.stop();
        }
    }

    /** The agent, which parks until the next deadline. */
    final class OnAgent implements TimerThread {
        private static final int COMMANDS = 1 << 12;

        private final Job[] jobs;
        private final SchedulerAgent agent;
        private final AgentRunner runner;

        private OnAgent(int ids) {
            jobs = new Job[ids];
            agent = new SchedulerAgent(ids, COMMANDS, System::nanoTime, (id, deadline) -> {
                jobs[(int) id].run();
                return true;
            }, (id, deadline, reason) -> {}, Throwable::printStackTrace);
            runner = new AgentRunner(agent.parkingIdleStrategy(), Throwable::printStackTrace, null, agent);
            AgentRunner.startOnThread(runner);
        }

        @Override
        public void schedule(int id, long delay, Job job) {
            jobs[id] = job;
            long deadline = System.nanoTime() + delay;
            while (!agent.schedule(id, deadline) && !agent.isClosed()) {
                Thread.onSpinWait();
            }
        }

        @Override
        public boolean cancel(int id) {
            throw new UnsupportedOperationException("the agent does not tell whether a timer was pending");
        }

        @Override
        public void close() {
            runner.close();
        }
    }
}
