package io.steadyheap.timer;

import io.steadyheap.internal.access.Capacity;
import io.steadyheap.internal.access.Entries;
import io.steadyheap.internal.timer.Kind;
import io.steadyheap.internal.timer.Periods;
import io.steadyheap.internal.timer.Relay;
import io.steadyheap.internal.timer.TimerLoader;
import io.steadyheap.internal.timer.TimerSaver;
import io.steadyheap.internal.timer.Timers;
import io.steadyheap.internal.timer.Visits;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Objects;
import java.util.function.LongFunction;
import java.util.function.ToLongFunction;

/**
 * One-shot and periodic timers, each with an object as its payload, that fire in exact order. The
 * {@linkplain io.steadyheap.timer package} states the contract of all schedulers.
 *
 * <p>A payload cannot be null, and the scheduler lets go of it as its timer dies. The references are on the Java heap,
 * one for each timer, and all else is off it.
 *
 * @param <T> the type of the payloads
 */
public final class ObjectScheduler<T> extends AbstractScheduler implements AutoCloseable {
    /** No timer has this handle. */
    public static final long NO_TIMER = Scheduler.NO_TIMER;

    /** The same object as {@code timers}, with its type. */
    private final Timers<T> objects;
    private final Relay<ObjectHandler<? super T>> toHandler;
    private final Relay<ObjectPredicate<? super T>> toFilter;
    private final Relay<ObjectConsumer<? super T>> toConsumer;

    /**
     * Creates a scheduler and touches all of its memory, in O(capacity), so that no later call page-faults.
     *
     * @param capacity the most pending timers, from 1 to 2^27
     * @throws IllegalArgumentException if the capacity is out of range
     */
    public ObjectScheduler(int capacity) {
        this(new Timers<>(Kind.OBJECTS, Capacity.of(capacity)));
    }

    /**
     * Creates a scheduler that takes memory as it needs it, in O(initialCapacity). Beyond the initial capacity a call
     * can {@linkplain io.steadyheap pause to grow}. It then also allocates an array for the references of each
     * further 1,024 timers.
     *
     * @param initialCapacity how many timers' memory to touch now, from 0 to {@code maxCapacity}
     * @param maxCapacity the most pending timers, from 1 to 2^27
     * @throws IllegalArgumentException if a capacity is out of range
     */
    public ObjectScheduler(int initialCapacity, int maxCapacity) {
        this(new Timers<>(Kind.OBJECTS, Capacity.of(initialCapacity, maxCapacity)));
    }

    private ObjectScheduler(Timers<T> objects) {
        super(objects);
        this.objects = objects;
        toHandler = (handler, timer, deadline, value) -> handler.onTimer(timer, deadline, relayed(timer));
        toFilter = (filter, timer, deadline, value) -> filter.test(timer, deadline, relayed(timer));
        toConsumer = (consumer, timer, deadline, value) -> {
            consumer.accept(timer, deadline, relayed(timer));
            return true;
        };
    }

    /**
     * Adds a one-shot timer in O(1) worst-case time.
     *
     * @param deadline when it is due, which may have passed
     * @param payload what its handler will receive
     * @return the timer's handle
     * @throws IllegalStateException if {@link #isFull()}
     */
    public long schedule(long deadline, T payload) {
        return objects.schedule(deadline, 0, Objects.requireNonNull(payload, "payload"));
    }

    /**
     * Adds a {@linkplain io.steadyheap.timer periodic timer} without a count, in O(1) worst-case time.
     *
     * @param firstDeadline when it is first due
     * @param period the time from one deadline to the next
     * @param missed what it does after a stall
     * @param payload what its handler will receive
     * @return the timer's handle, the same for all firings
     * @throws IllegalArgumentException if the period is not positive
     * @throws IllegalStateException if {@link #isFull()}
     */
    public long schedulePeriodic(long firstDeadline, long period, MissedTicks missed, T payload) {
        return addPeriodic(firstDeadline, period, missed, Periods.FOREVER, payload);
    }

    /**
     * Adds a periodic timer that ends after a number of firings, in O(1) worst-case time.
     *
     * @param firstDeadline when it is first due
     * @param period the time from one deadline to the next
     * @param missed what it does after a stall
     * @param count how many times it fires in all
     * @param payload what its handler will receive
     * @return the timer's handle, the same for all firings
     * @throws IllegalArgumentException if the period or the count is not positive
     * @throws IllegalStateException if {@link #isFull()}
     */
    public long schedulePeriodic(long firstDeadline, long period, MissedTicks missed, int count, T payload) {
        return addPeriodic(firstDeadline, period, missed, checkCount(count), payload);
    }

    /**
     * Moves a timer in O(log n) worst-case time, also when the scheduler is full. It keeps its handle and its group,
     * and goes behind the timers that have that deadline already. A periodic timer keeps its period and moves its grid.
     *
     * @param timer any number
     * @param deadline when it is now due, earlier or later
     * @return {@code false} if it was not a pending timer
     */
    public boolean reschedule(long timer, long deadline) {
        return timers.reschedule(timer, deadline);
    }

    /** {@return the timer that would fire next, or {@link #NO_TIMER}, in O(1)} */
    public long nextTimer() {
        return timers.nextTimer();
    }

    /**
     * Looks at a timer in O(1).
     *
     * @param timer a pending timer
     * @return its payload
     * @throws IllegalArgumentException if the timer is dead
     */
    public T payload(long timer) {
        return objects.object(objects.liveSlot(timer));
    }

    /**
     * Fires timers with {@code deadline <= now}, by the {@linkplain io.steadyheap.timer rules for handlers}. It takes
     * O(1), plus O(log n) at worst for each firing, however much time has passed.
     *
     * @param now the current time, which may be earlier than in the last poll
     * @param handler what receives the timers
     * @param limit the most timers to fire
     * @return how many fired
     * @throws IllegalArgumentException if the limit is negative
     * @throws IllegalStateException if a handler of this scheduler calls it
     */
    public int poll(long now, ObjectHandler<? super T> handler, int limit) {
        return timers.poll(now, handler, toHandler, limit);
    }

    /**
     * Cancels the timers that a filter accepts, in O(log n) each, after a scan up to the highest slot in use.
     *
     * @param filter what sees each timer once, in no stated order; if it throws, those that it accepted are cancelled
     * @return how many it cancelled
     */
    public int cancelIf(ObjectPredicate<? super T> filter) {
        return Visits.cancelIf(timers, filter, toFilter);
    }

    /**
     * Visits the pending timers in firing order, in O(n log n).
     *
     * @param consumer what receives them
     */
    public void forEach(ObjectConsumer<? super T> consumer) {
        Visits.forEach(timers, consumer, toConsumer);
    }

    /**
     * Saves the timers with their handles, periods and groups, in O(slots used), which {@link #trim} can lower. The
     * scheduler stays as it was, also if the call fails.
     *
     * @param out where the snapshot goes; it is flushed and stays open
     * @param encode gives the number that stands for a payload; it may query this scheduler and may not change it
     * @throws IOException if the stream throws it
     * @throws IllegalStateException if a handler of this scheduler calls it
     */
    public void writeTo(OutputStream out, ToLongFunction<? super T> encode) throws IOException {
        TimerSaver.save(objects, out, Objects.requireNonNull(encode, "encode"));
    }

    /**
     * Loads a scheduler that acts as the saved one would have, in O(initial capacity + slots used).
     * Live handles name the same timers in it, and dead ones stay dead.
     *
     * @param <T> the type of the payloads
     * @param in a stream at the start of what {@link #writeTo} wrote; it stays open, just past the snapshot
     * @param decode gives the payload for a number from {@code encode}, once for each timer
     * @return the new scheduler
     * @throws IOException if the stream throws it, or the snapshot is cut, damaged, invalid, newer or of another class,
     *     or {@code decode} returns null
     */
    public static <T> ObjectScheduler<T> readFrom(InputStream in, LongFunction<? extends T> decode)
            throws IOException {
        return readFrom(in, decode, Capacity.MAX);
    }

    /**
     * Like {@link #readFrom(InputStream, LongFunction)}, but limits the memory that a snapshot can claim.
     *
     * @param <T> the type of the payloads
     * @param in a stream at the start of a snapshot
     * @param decode gives the payload for a number from {@code encode}, once for each timer
     * @param maxCapacity the largest capacity to accept
     * @return the new scheduler
     * @throws IOException also if the saved capacity is larger, before any memory is reserved
     * @throws IllegalArgumentException if {@code maxCapacity} is not positive
     */
    public static <T> ObjectScheduler<T> readFrom(InputStream in, LongFunction<? extends T> decode, int maxCapacity)
            throws IOException {
        Objects.requireNonNull(decode, "decode");
        return new ObjectScheduler<>(TimerLoader.<T>load(Kind.OBJECTS, in, maxCapacity, decode));
    }

    /** Returns the payload of a timer that a relay was given, which needs no check. */
    private T relayed(long timer) {
        return objects.object(Entries.slotOf(timer));
    }

    private long addPeriodic(long firstDeadline, long period, MissedTicks missed, int firings, T payload) {
        Objects.requireNonNull(payload, "payload");
        return objects.schedulePeriodic(firstDeadline, period, policyOf(missed), firings, 0, payload);
    }
}
