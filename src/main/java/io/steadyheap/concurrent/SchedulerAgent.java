package io.steadyheap.concurrent;

import static java.util.Objects.requireNonNull;

import io.steadyheap.concurrent.RejectionHandler.Reason;
import io.steadyheap.internal.concurrent.Command;
import io.steadyheap.internal.concurrent.Command.Kind;
import io.steadyheap.internal.concurrent.CommandQueue;
import io.steadyheap.internal.concurrent.GuardedHandlers;
import io.steadyheap.internal.memory.Preload;
import io.steadyheap.timer.KeyedConsumer;
import io.steadyheap.timer.KeyedHandler;
import io.steadyheap.timer.KeyedScheduler;
import io.steadyheap.timer.MissedTicks;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.agrona.ErrorHandler;
import org.agrona.concurrent.Agent;
import org.agrona.concurrent.AgentTerminationException;
import org.agrona.concurrent.IdleStrategy;
import org.agrona.concurrent.NanoClock;

/**
 * Owns a {@link KeyedScheduler} on one thread, and takes commands for it from any thread. Run it with an
 * {@code AgentRunner} or an {@code AgentInvoker}. It allocates only at construction, at shutdown, and where its
 * scheduler does: for the first group command, and to grow.
 *
 * <p>Commands are applied in the order in which they were accepted. Each accepted timer ends in exactly one way: it
 * fires for the last time, a later command moves or cancels it, or it goes to the {@link RejectionHandler}.
 *
 * <p>Handlers run on the owner. They may schedule, cancel and close; their commands queue like any others. What a
 * handler throws goes to the error handler, its timer counts as fired, and the rest go on. An
 * {@link AgentTerminationException}, and whatever the error handler throws, is thrown at the end of the cycle instead.
 * An interrupt reaches no later handler: it is set aside, and set again as the cycle ends.
 */
public final class SchedulerAgent implements Agent {
    private static final int MIN_TIMERS_PER_CYCLE = 256;
    /** {@code AgentRunner.close()} does not wake its thread for five seconds, so no park may be long. */
    private static final long MAX_PARK_NANOS = TimeUnit.MILLISECONDS.toNanos(100);
    /** The deadline of a command that brings no timer, and so need not wake the owner from a nap. */
    private static final long NO_HURRY = Long.MAX_VALUE;

    private enum State { IDLE, WORKING, CLOSED }

    private final NanoClock clock;
    private final KeyedHandler timerHandler;
    private final KeyedConsumer rejectAsFull;
    private final KeyedConsumer rejectAtShutdown;
    private final GuardedHandlers handlers;
    private final CommandQueue commands;
    private final KeyedScheduler scheduler;
    private final Consumer<Command> apply = this::apply;
    private final KeyedHandler fire = this::fire;
    /** Only the thread that moved this away from IDLE touches the scheduler, so it is never freed under a call. */
    private final AtomicReference<State> state = new AtomicReference<>(State.IDLE);
    /** As of the last cycle, so that the idle strategy needs no native memory. */
    private long nextDeadline;
    private final AtomicInteger pendingTimers = new AtomicInteger();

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
        this(() -> new KeyedScheduler(capacity), queueCapacity, clock, timerHandler, rejectionHandler, errorHandler);
    }

    /**
     * Creates an agent for a scheduler of your own, such as a growable one or one from a snapshot, in O(queueCapacity).
     *
     * <p>The agent owns it from now on, unless this call throws, and closes it. Between duty cycles the owner may still
     * use it, to save it or to raise its capacity, provided that no other thread calls {@link #onClose} meanwhile. A
     * timer for which it cannot get memory is rejected as {@link Reason#FULL}.
     *
     * @param timers an open scheduler, whose deadlines are on the agent's clock
     * @param queueCapacity the most commands that can wait for the owner, from 1 to 2<sup>22</sup>
     * @param clock the clock of the deadlines, which only the owner reads
     * @param timerHandler gets each due timer; {@code false} keeps it, and the later ones, for the next cycle
     * @param rejectionHandler gets each timer that finds the scheduler full or is pending at shutdown
     * @param errorHandler gets what the other two throw
     * @throws IllegalArgumentException if the queue's capacity is out of range
     * @throws IllegalStateException if the scheduler is closed
     */
    public SchedulerAgent(KeyedScheduler timers, int queueCapacity, NanoClock clock, KeyedHandler timerHandler,
            RejectionHandler rejectionHandler, ErrorHandler errorHandler) {
        this(() -> requireNonNull(timers, "timers"), queueCapacity, clock, timerHandler, rejectionHandler,
                errorHandler);
    }

    /** Asks for the scheduler last, so that a bad argument leaves no native memory behind. */
    private SchedulerAgent(Supplier<KeyedScheduler> timers, int queueCapacity, NanoClock clock,
            KeyedHandler timerHandler, RejectionHandler rejectionHandler, ErrorHandler errorHandler) {
        this.clock = requireNonNull(clock, "clock");
        this.timerHandler = requireNonNull(timerHandler, "timerHandler");
        requireNonNull(rejectionHandler, "rejectionHandler");
        rejectAsFull = (id, deadline) -> rejectionHandler.onRejected(id, deadline, Reason.FULL);
        rejectAtShutdown = (id, deadline) -> rejectionHandler.onRejected(id, deadline, Reason.SHUTDOWN);
        handlers = new GuardedHandlers(errorHandler);
        Preload.classes(Reason.class);
        commands = new CommandQueue(queueCapacity, clock);
        scheduler = timers.get();
        noteTimers();
    }

    /**
     * Asks the owner to schedule a timer, or to move the one that the id has. A periodic timer keeps its period.
     * Any thread; O(1), lock-free.
     *
     * @param id any number
     * @param deadline a time on the agent's clock
     * @return whether the command was accepted; if not, the queue is full or the agent {@link #isClosed}
     */
    public boolean schedule(long id, long deadline) {
        return commands.offer(Kind.SCHEDULE, id, deadline, 0);
    }

    /**
     * Asks the owner to schedule a timer that fires until it is cancelled, in place of the one that the id may have.
     * Any thread; O(1), lock-free.
     *
     * @param id any number
     * @param firstDeadline a time on the agent's clock
     * @param period the time from one deadline to the next
     * @param missed what it does after a stall
     * @return whether the command was accepted; if not, the queue is full or the agent {@link #isClosed}
     * @throws IllegalArgumentException if the period is not positive
     */
    public boolean schedulePeriodic(long id, long firstDeadline, long period, MissedTicks missed) {
        return offerPeriodic(id, firstDeadline, period, missed, Command.ENDLESS);
    }

    /**
     * Asks the owner to schedule a timer that fires a number of times, in place of the one that the id may have.
     * Any thread; O(1), lock-free.
     *
     * @param id any number
     * @param firstDeadline a time on the agent's clock
     * @param period the time from one deadline to the next
     * @param missed what it does after a stall
     * @param count how many times it fires in all
     * @return whether the command was accepted; if not, the queue is full or the agent {@link #isClosed}
     * @throws IllegalArgumentException if the period or the count is not positive
     */
    public boolean schedulePeriodic(long id, long firstDeadline, long period, MissedTicks missed, int count) {
        checkPositive("count", count);
        return offerPeriodic(id, firstDeadline, period, missed, count);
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
        return commands.offer(Kind.CANCEL, id, NO_HURRY, 0);
    }

    /**
     * Asks the owner to put the id's timer, if it has one by then, into a group and out of its former one. It stays
     * there until it ends. Any thread; O(1), lock-free.
     *
     * <p>The owner reserves the memory of all groups when it applies the first group command, in O(capacity).
     *
     * @param group any number, such as a session
     * @param id any number
     * @return whether the command was accepted; if not, the queue is full or the agent {@link #isClosed}
     */
    public boolean addToGroup(long group, long id) {
        return commands.offer(Kind.ADD_TO_GROUP, id, NO_HURRY, group);
    }

    /**
     * Asks the owner to take the id's timer out of its group, and to leave it pending. Any thread; O(1), lock-free.
     *
     * @param id any number
     * @return whether the command was accepted; if not, the queue is full or the agent {@link #isClosed}
     */
    public boolean removeFromGroup(long id) {
        return commands.offer(Kind.REMOVE_FROM_GROUP, id, NO_HURRY, 0);
    }

    /**
     * Asks the owner to cancel the timers that are in a group by then. It races with their firing as {@link #cancel}
     * does. Any thread; O(1), lock-free. The owner takes O(log n) for each of them.
     *
     * @param group any number
     * @return whether the command was accepted; if not, the queue is full or the agent {@link #isClosed}
     */
    public boolean cancelGroup(long group) {
        return commands.offer(Kind.CANCEL_GROUP, 0, NO_HURRY, group);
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
     * Counts the timers as of the last duty cycle, without the commands that wait for the next. Any thread; O(1).
     *
     * @return their number, which is 0 after the shutdown
     */
    public int pendingTimers() {
        return pendingTimers.get();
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
            noteTimers();
            if (!commands.isClosed()) { // Otherwise the shutdown throws it, together with its own.
                handlers.throwDeferred();
            }
            return applied + fired;
        } finally {
            handlers.restoreInterrupt();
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

    private boolean offerPeriodic(long id, long firstDeadline, long period, MissedTicks missed, int count) {
        checkPositive("period", period);
        requireNonNull(missed, "missed");
        return commands.offer(Kind.SCHEDULE_PERIODIC, id, firstDeadline, period, missed, count);
    }

    private static void checkPositive(String name, long value) {
        if (value <= 0) {
            throw new IllegalArgumentException(name + " must be positive: " + value);
        }
    }

    private void noteTimers() {
        nextDeadline = scheduler.nextDeadline();
        pendingTimers.lazySet(scheduler.size());
    }

    private void apply(Command command) {
        try {
            if (command.applyTo(scheduler)) {
                return;
            }
        } catch (OutOfMemoryError shortage) {
            handlers.report(shortage);
        }
        if (command.bringsTimer()) {
            handlers.tell(rejectAsFull, command.id(), command.deadline());
        }
    }

    private boolean fire(long id, long deadline) {
        return !commands.isClosed() && handlers.fire(timerHandler, id, deadline);
    }

    private void shutDownIfClosed() {
        if (commands.isClosed() && state.compareAndSet(State.IDLE, State.CLOSED)) {
            try (scheduler) {
                commands.drainClosed(apply);
                scheduler.forEach((id, deadline) -> handlers.tell(rejectAtShutdown, id, deadline));
            } finally {
                pendingTimers.set(0);
                handlers.restoreInterrupt();
            }
            handlers.throwDeferred();
        }
    }
}
