package io.steadyheap.model;

import io.steadyheap.model.Mix.Effect;
import io.steadyheap.timer.MissedTicks;
import io.steadyheap.timer.Scheduler;
import java.util.Iterator;
import java.util.OptionalLong;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Random calls on a scheduler. Its handlers make the same random calls, and also decline, throw and close. */
final class TimerEpisode extends Episode {
    private static final MissedTicks[] POLICIES = MissedTicks.values();
    private static final RuntimeException HANDLER_FAILURE = new RuntimeException("thrown by a handler");

    private final AnyScheduler scheduler;
    private final Entries model = new Entries();
    /** One handler in this many calls the scheduler, and one in this many declines. */
    private final int calm;
    /** The timer whose handler is running. */
    private @Nullable Entry firing;
    private boolean closed;

    TimerEpisode(Plan plan, AnyScheduler scheduler) {
        super(plan);
        this.scheduler = scheduler;
        this.calm = 2 << random.nextInt(6);
        mix.add(Effect.GROWS, 6, this::schedule);
        mix.add(Effect.SHRINKS, 3, this::cancel);
        mix.add(Effect.SHRINKS, 3, this::poll);
        mix.add(Effect.NEUTRAL, 3, this::reschedule);
        mix.add(Effect.NEUTRAL, 1, this::look);
        if (scheduler instanceof ByHandle byHandle && random.nextBoolean()) {
            mix.add(Effect.GROWS, 2, () -> schedulePeriodic(byHandle.scheduler()));
        }
    }

    @Override
    void step() {
        mix.runOne();
        compare();
    }

    @Override
    void finish() {
        compareAll();
        boolean closes = oneIn(4);
        while (!closed && !model.isEmpty()) {
            new Poll(Long.MAX_VALUE, Integer.MAX_VALUE, () -> windUp(closes)).run();
        }
    }

    @Override
    void close() {
        scheduler.close();
        closed = true;
    }

    private boolean windUp(boolean closes) {
        if (closes && oneIn(4)) {
            close();
        } else if (model.first().recurrence != null) {
            cancel(model.first().name);
        }
        return true;
    }

    private boolean isFull() {
        boolean hasSpare = firing != null && firing.recurrence == null && isPending(firing);
        return model.size() >= plan.capacity() + (hasSpare ? 1 : 0);
    }

    @SuppressWarnings("ReferenceEquality") // An id may be cancelled and then given to a new timer.
    private boolean isPending(Entry timer) {
        return model.find(timer.name) == timer;
    }

    private void compare() {
        Expect.equal("size", model.size(), scheduler.size());
        Expect.equal("isEmpty", model.isEmpty(), scheduler.isEmpty());
        Expect.equal("isFull", isFull(), scheduler.isFull());
        Expect.equal("nextDeadline", model.firstKey(), scheduler.nextDeadline());
    }

    private void compareAll() {
        Iterator<Entry> expected = model.iterator();
        scheduler.forEach((timer, deadline, payload) -> {
            Expect.that("forEach gives no more timers than there are", expected.hasNext());
            compare("forEach", expected.next(), timer, deadline, payload);
            if (oneIn(4) && tryRefusal()) {
                Expect.refusal(IllegalStateException.class, "forEach", () -> scheduler.cancel(timer));
            }
        });
        Expect.that("forEach gives all timers", !expected.hasNext());
    }

    private static void compare(String call, Entry expected, long timer, long deadline, long payload) {
        if (expected.name != timer || expected.key != deadline || expected.value != payload) {
            throw new AssertionError(call + ": expected timer " + expected.name + " at " + expected.key + " with "
                    + expected.value + " but was " + timer + " at " + deadline + " with " + payload);
        }
    }

    private long nextTimer() {
        return firing != null && oneIn(3) ? firing.name : nextName(model);
    }

    /** Draws a payload that can serve as a new id: often one that has just been freed, or is close to a live one. */
    private long nextPayload() {
        long payload = oneIn(4) ? nextTimer() : operations << (plan.seed() & 32);
        while (model.find(payload) != null) {
            payload = nextValue();
        }
        return payload;
    }

    private void schedule() {
        long deadline = nextKey(model);
        long payload = nextPayload();
        if (isFull()) {
            whenFull(() -> scheduler.schedule(deadline, payload));
        } else {
            add(new Entry(scheduler.schedule(deadline, payload), deadline, nextRank(), payload));
        }
    }

    private void schedulePeriodic(Scheduler periodic) {
        long deadline = nextKey(model);
        long period = Math.max(1, oneIn(8) ? nextValue() : random.nextInt(1 << random.nextInt(16)));
        MissedTicks missed = pick(POLICIES);
        int count = random.nextInt(5);
        long payload = nextValue();
        if (isFull()) {
            whenFull(() -> periodic.schedulePeriodic(deadline, period, missed, payload));
            return;
        }
        long timer = count == 0
                ? periodic.schedulePeriodic(deadline, period, missed, payload)
                : periodic.schedulePeriodic(deadline, period, missed, count, payload);
        Entry entry = new Entry(timer, deadline, nextRank(), payload);
        entry.recurrence = new Recurrence(period, missed, count == 0 ? Recurrence.FOREVER : count);
        add(entry);
    }

    private void add(Entry entry) {
        if (scheduler instanceof ByHandle) {
            checkFresh(entry.name);
        }
        model.add(entry);
    }

    private void whenFull(Runnable call) {
        if (tryRefusal()) {
            Expect.refusal(IllegalStateException.class, "full", call);
        } else {
            cancel();
        }
    }

    private void cancel() {
        cancel(nextTimer());
    }

    private void cancel(long timer) {
        Entry entry = model.find(timer);
        Expect.equal("cancel", entry != null, scheduler.cancel(timer));
        if (entry != null) {
            kill(model, entry);
        }
    }

    private void reschedule() {
        long timer = nextTimer();
        Entry entry = model.find(timer);
        long deadline = entry != null && oneIn(8) ? entry.key : nextKey(model);
        Expect.equal("reschedule", entry != null, scheduler.reschedule(timer, deadline));
        if (entry != null) {
            model.move(entry, deadline, nextRank());
        }
    }

    private void look() {
        long timer = nextTimer();
        Entry entry = model.find(timer);
        Expect.equal("contains", entry != null, scheduler.contains(timer));
        if (entry != null) {
            compare("queries", entry, timer, scheduler.deadline(timer), scheduler.payload(timer));
        } else if (tryRefusal()) {
            Expect.refusal(IllegalArgumentException.class, timer, () -> scheduler.deadline(timer));
        }
        if (seldom(model.size())) {
            compareAll();
        } else if (seldom(4 * model.size())) {
            scheduler.clear();
            killAll(model);
        }
    }

    private void poll() {
        long now = switch (random.nextInt(4)) {
            case 0 -> nextKey(model);
            case 1 -> model.isEmpty() ? nextValue() : model.any(random).key;
            default -> model.firstKey() + random.nextInt(-1, 3);
        };
        if (firing == null) {
            new Poll(now, seldom(model.size()) ? Integer.MAX_VALUE : random.nextInt(4), this::meddle).run();
        } else if (tryRefusal()) {
            Expect.refusal(IllegalStateException.class, "poll", () -> scheduler.poll(now, (t, d, p) -> true, 1));
        } else {
            look();
        }
    }

    private boolean meddle() {
        for (int calls = oneIn(calm) ? random.nextInt(1, 5) : 0; calls > 0; calls--) {
            operations++;
            step();
        }
        if (oneIn(calm) && oneIn(16)) {
            throw HANDLER_FAILURE;
        }
        return !oneIn(calm);
    }

    /** One poll, which the model follows firing by firing. */
    private final class Poll {
        private final long now;
        private final int limit;
        /** What the handler does once its arguments are checked. */
        private final BooleanSupplier behaviour;
        private int fired;
        private boolean declined;
        private boolean threw;

        Poll(long now, int limit, BooleanSupplier behaviour) {
            this.now = now;
            this.limit = limit;
            this.behaviour = behaviour;
        }

        void run() {
            int returned;
            try {
                returned = scheduler.poll(now, this::onTimer, limit);
            } catch (RuntimeException e) {
                if (threw && e.equals(HANDLER_FAILURE)) {
                    return;
                }
                throw e;
            }
            Expect.that("a handler's exception reaches the caller", !threw);
            Expect.equal("poll", fired, returned);
            Expect.that("poll fires all that is due", !goesOn());
        }

        private boolean goesOn() {
            return !declined && !threw && !closed && fired < limit && !model.isEmpty() && model.firstKey() <= now;
        }

        private boolean onTimer(long timer, long deadline, long payload) {
            Expect.that("poll stops when it should", goesOn());
            Entry entry = model.first();
            long rank = entry.rank;
            compare("poll", entry, timer, deadline, payload);
            operations++;
            firing = entry;
            try {
                compare();
                threw = true;
                declined = !behaviour.getAsBoolean();
                threw = false;
            } finally {
                firing = null;
                if (!declined) {
                    fired++;
                    if (isPending(entry) && entry.rank == rank) {
                        afterFiring(entry);
                    } else if (entry.recurrence != null) {
                        entry.recurrence.afterFiringThatMovedIt();
                    }
                }
            }
            return !declined;
        }

        private void afterFiring(Entry entry) {
            Recurrence recurrence = entry.recurrence;
            OptionalLong next = recurrence == null ? OptionalLong.empty() : recurrence.afterFiring(entry.key, now);
            if (next.isPresent()) {
                model.move(entry, next.getAsLong(), nextRank());
            } else {
                kill(model, entry);
            }
        }
    }
}
