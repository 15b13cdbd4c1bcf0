package io.steadyheap.concurrent;

import static java.util.Objects.requireNonNull;

import io.steadyheap.concurrent.RejectionHandler.Reason;
import io.steadyheap.timer.KeyedHandler;
import io.steadyheap.timer.KeyedScheduler;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.agrona.ErrorHandler;
import org.agrona.concurrent.Agent;
import org.agrona.concurrent.AgentTerminationException;
import org.agrona.concurrent.IdleStrategy;
import org.agrona.concurrent.NanoClock;

/**
 * Owns a {@link KeyedScheduler} on one thread, and takes commands for it from any thread. Run it with an
 * {@code AgentRunner} or an {@code AgentInvoker}. Only construction and shutdown allocate.
 *
 * <p>Commands are applied in the order in which they were accepted. Each accepted timer ends in exactly one way: it
 * fires, a later command moves or cancels it, or it goes to the {@link RejectionHandler}.
 *
 * <p>Handlers run on the owner. They may schedule, cancel and close; their commands queue like any others. What a
 * handler throws goes to the error handler, its timer counts as fired, and the rest go on. An
 * {@link AgentTerminationException}, and whatever the error handler throws, is thrown at the end of the cycle instead.
 */
public final class SchedulerAgent implements Agent {
    private static final int MIN_TIMERS_PER_CYCLE = 256;
    /** {@code AgentRunner.close()} does not wake its thread for five seconds, so no park may be long. */
    private static final long MAX_PARK_NANOS = TimeUnit.MILLISECONDS.toNanos(100);

    private enum State { IDLE, WORKING, CLOSED }

    private final NanoClock clock;
    private final GuardedHandlers handlers;
    private final CommandQueue commands;
    private final KeyedScheduler scheduler;
    private final Consumer<Command> apply = this::apply;
    private final KeyedHandler fire = this::fire;
    /** Only the thread that moved this away from IDLE touches the scheduler, so it is never freed under a call. */
    private final AtomicReference<State> state = new AtomicReference<>(State.IDLE);
    /** As of the last cycle, so that the idle strategy needs no native memory. */
    private long nextDeadline = Long.MAX_VALUE;

    /**
     * Creates an agent and all of its memory, in O(capacity + queueCapacity). It accepts commands at once.
     *
     * @param capacity the most timers that can be pending
     * @param queueCapacity the most commands that can wait for the owner, from 1 to 2<sup>22</sup>
     * @param clock the clock of the deadlines, which only the owner reads
     * @param timerHandler gets each due timer; {@code false} keeps it, and the later ones, for the next cycle
     * @param rejectionHandler gets each timer that finds the scheduler full or is pending at shutdown
     * @param errorHandler gets what the other two throw
     * @throws IllegalArgumentException if a capacity is out of range
     */
    public SchedulerAgent(int capacity, int queueCapacity, NanoClock clock, KeyedHandler timerHandler,
            RejectionHandler rejectionHandler, ErrorHandler errorHandler) {
        this.clock = requireNonNull(clock, "clock");
        handlers = new GuardedHandlers(timerHandler, rejectionHandler, errorHandler);
        commands = new CommandQueue(queueCapacity, clock);
        scheduler = new KeyedScheduler(capacity);
    }

    /**
     * Asks the owner to schedule a timer, or to move the one that the id has. Any thread; O(1), lock-free.
     *
     * @param id any number
     * @param deadline a time on the agent's clock
     * @return whether the command was accepted; if not, the queue is full or the agent {@link #isClosed}
     */
    public boolean schedule(long id, long deadline) {
        return commands.offer(false, id, deadline);
    }

    /**
     * Asks the owner to cancel the id's timer, if it has one by then. Any thread; O(1), lock-free.
     *
     * <p>This races with the firing, and the result does not say who won. A cancel or a move wins if it returns before
     * the clock reaches the deadline, unless another producer is stalled in mid-call ahead of it. Otherwise the timer
     * may fire, once, even after this call has returned.
     *
     * @param id any number
     * @return whether the command was accepted; if not, the queue is full or the agent {@link #isClosed}
     */
    public boolean cancel(long id) {
        return commands.offer(true, id, Long.MAX_VALUE);
    }

    /**
     * Tells a refusal that is final from a full queue. Any thread; O(1).
     *
     * @return whether {@link #onClose} has been called
     */
    public boolean isClosed() {
        return commands.isClosed();
    }

    /**
     * Makes an idle strategy for this agent's runner that parks until the next deadline, and wakes for an earlier one.
     * It parks for 100 ms at most, which is how long closing the runner can take. To spin, use one of Agrona's.
     * Any thread; O(1).
     *
     * @return a strategy for the owner to call
     */
    public IdleStrategy parkingIdleStrategy() {
        return parkingIdleStrategy(MAX_PARK_NANOS);
    }

    IdleStrategy parkingIdleStrategy(long maxParkNanos) {
        return new IdleStrategy() {
            @Override
            public void idle(int workCount) {
                commands.parker().idle(workCount, nextDeadline, maxParkNanos);
            }

            @Override
            public void idle() {
                idle(0);
            }

            @Override
            public void reset() {
                idle(1);
            }
        };
    }

    /**
     * Applies the commands that are queued now, then fires up to as many due timers, or 256 if that is more. So neither
     * starves the other. Owner only; O(log n) for each command and timer.
     *
     * @return the number of commands applied and timers fired
     * @throws IllegalStateException if a cycle is running already
     * @throws AgentTerminationException if the agent is closed, or a handler threw one
     */
    @Override
    public int doWork() {
        State found = state.compareAndExchange(State.IDLE, State.WORKING);
        if (found == State.CLOSED) {
            throw new AgentTerminationException("the agent is closed");
        }
        if (found == State.WORKING) {
            throw new IllegalStateException("doWork is running already, in a handler's caller or on another thread");
        }
        try {
            // The time comes first, so that a cancel accepted before a deadline is among the commands drained.
            long now = clock.nanoTime();
            int applied = commands.drain(apply);
            int fired = scheduler.poll(now, fire, Math.max(applied, MIN_TIMERS_PER_CYCLE));
            nextDeadline = scheduler.nextDeadline();
            if (!commands.isClosed()) { // Otherwise the shutdown throws it, together with its own.
                handlers.throwDeferred();
            }
            return applied + fired;
        } finally {
            state.set(State.IDLE);
            shutDownIfClosed();
        }
    }

    /**
     * Shuts down: refuses new commands, applies the accepted ones, reports each pending timer as
     * {@link Reason#SHUTDOWN} in firing order, and frees the native memory. Due timers are reported too, not fired.
     * The runner or invoker calls this. Any thread may, and more than once; O(n log n).
     *
     * <p>During a duty cycle it returns at once, and the owner shuts down as that cycle ends. Otherwise the work is
     * done, and the rejection handler called, on the caller's thread.
     */
    @Override
    public void onClose() {
        commands.close();
        shutDownIfClosed();
    }

    /**
     * Names the agent, and so its thread. Any thread; O(1).
     *
     * @return {@code "steadyheap-scheduler"}
     */
    @Override
    public String roleName() {
        return "steadyheap-scheduler";
    }

    private void apply(Command command) {
        if (command.isCancel) {
            scheduler.cancel(command.id);
        } else if (scheduler.isFull() && !scheduler.contains(command.id)) {
            handlers.reject(command.id, command.deadline, Reason.FULL);
        } else {
            scheduler.schedule(command.id, command.deadline);
        }
    }

    private boolean fire(long id, long deadline) {
        return !commands.isClosed() && handlers.fire(id, deadline);
    }

    private void shutDownIfClosed() {
        if (commands.isClosed() && state.compareAndSet(State.IDLE, State.CLOSED)) {
            try (scheduler) {
                commands.drainClosed(apply);
                scheduler.forEach((id, deadline) -> handlers.reject(id, deadline, Reason.SHUTDOWN));
            }
            handlers.throwDeferred();
        }
    }
}
