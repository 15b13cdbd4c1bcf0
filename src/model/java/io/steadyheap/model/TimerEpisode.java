package io.steadyheap.model;

import io.steadyheap.model.Mix.Effect;
import io.steadyheap.timer.MissedTicks;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.LongSupplier;

/** Random calls on a scheduler. Its handlers make the same random calls, and also decline, throw and close. */
final class TimerEpisode extends Episode {
    private static final MissedTicks[] POLICIES = MissedTicks.values();
    private static final RuntimeException CALLBACK_FAILURE = new RuntimeException("thrown by a callback");

    private final TimerModel model;
    private final Entries timers;
    /** One handler in this many calls the scheduler, and one in this many declines. */
    private final int calm;
    /** About how many groups there are. */
    private final int groupCount;
    private AnyScheduler scheduler;
    private boolean closed;

    TimerEpisode(Plan plan, AnyScheduler scheduler) {
        super(plan);
        this.scheduler = scheduler;
        this.model = new TimerModel(plan.firstCapacity());
        this.timers = model.timers;
        this.calm = 2 << random.nextInt(6);
        this.groupCount = 1 + plan.capacity() / (1 << random.nextInt(6));
        mix.add(Effect.GROWS, 6, this::schedule);
        mix.add(Effect.SHRINKS, 3, this::cancel);
        mix.add(Effect.SHRINKS, 3, this::poll);
        mix.add(Effect.NEUTRAL, 3, this::reschedule);
        mix.add(Effect.NEUTRAL, 1, this::look);
        if (!oneIn(3)) {
            mix.add(Effect.GROWS, 2, this::schedulePeriodic);
            mix.add(Effect.NEUTRAL, 1, this::setPeriod);
        }
        if (!oneIn(3)) {
            mix.add(Effect.GROWS, 3, this::changeGroup);
            mix.add(Effect.SHRINKS, 1, this::cancelGroup);
            mix.add(Effect.NEUTRAL, 1, this::visitGroup);
        }
    }

    @Override
    void step() {
        mix.runOne();
        model.compare(scheduler);
    }

    @Override
    void finish() {
        compareAll();
        boolean closes = oneIn(4);
        while (!closed && !timers.isEmpty()) {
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
        } else if (timers.first().recurrence != null) {
            cancel(timers.first().name);
        }
        return true;
    }

    private void compareAll() {
        model.compareAll(scheduler, this::tryToChange);
    }

    private void tryToChange() {
        if (oneIn(4) && tryRefusal()) {
            Expect.refusal(IllegalStateException.class, "cannot change", () -> scheduler.cancel(nextTimer()));
        }
    }

    private void kill(Entry timer) {
        model.groups.remove(timer);
        kill(timers, timer);
    }

    private long nextPeriod() {
        return Math.max(1, oneIn(8) ? nextValue() : random.nextInt(1 << random.nextInt(16)));
    }

    /** Draws a group that is small, extreme, or that of a timer, which may be the firing one. */
    private long nextGroup() {
        Entry timer = oneIn(4) ? timers.find(nextTimer()) : null;
        Long group = timer == null ? null : model.groups.groupOf(timer);
        if (group != null) {
            return group;
        }
        return oneIn(16) ? nextValue() : (long) random.nextInt(groupCount) << (plan.seed() & 48);
    }

    private long nextTimer() {
        return model.firing != null && oneIn(3) ? model.firing.name : nextName(timers);
    }

    /** Draws a payload that can serve as a new id: often one that has just been freed, or is close to a live one. */
    private long nextPayload() {
        long payload = oneIn(4) ? nextTimer() : operations << (plan.seed() & 32);
        while (timers.find(payload) != null) {
            payload = nextValue();
        }
        return payload;
    }

    private void schedule() {
        long deadline = nextKey(timers);
        long payload = nextPayload();
        if (model.isFull()) {
            whenFull(() -> scheduler.schedule(deadline, payload));
        } else {
            add(new Entry(scheduler.schedule(deadline, payload), deadline, nextRank(), payload));
        }
    }

    /** A keyed timer may replace the one that has its id, and then takes over its group. */
    private void schedulePeriodic() {
        long deadline = nextKey(timers);
        long period = nextPeriod();
        MissedTicks missed = pick(POLICIES);
        int count = random.nextInt(5);
        long payload = oneIn(4) ? nextTimer() : nextPayload();
        LongSupplier call = () -> count == 0
                ? scheduler.schedulePeriodic(deadline, period, missed, payload)
                : scheduler.schedulePeriodic(deadline, period, missed, count, payload);
        Entry replaced = scheduler instanceof ById ? timers.find(payload) : null;
        if (replaced == null && model.isFull()) {
            whenFull(call::getAsLong);
            return;
        }
        Entry entry = new Entry(call.getAsLong(), deadline, nextRank(), payload);
        entry.recurrence = new Recurrence(period, missed, count == 0 ? Recurrence.FOREVER : count);
        if (replaced != null) {
            Long group = model.groups.groupOf(replaced);
            kill(replaced);
            if (group != null) {
                model.groups.add(group, entry);
            }
        }
        add(entry);
    }

    private void add(Entry entry) {
        if (!(scheduler instanceof ById)) {
            checkFresh(entry.name);
        }
        timers.add(entry);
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
        Entry entry = timers.find(timer);
        Expect.equal("cancel", entry != null, scheduler.cancel(timer));
        if (entry != null) {
            kill(entry);
        }
    }

    private void reschedule() {
        reschedule(nextTimer());
    }

    private void reschedule(long timer) {
        Entry entry = timers.find(timer);
        long deadline = entry != null && oneIn(8) ? entry.key : nextKey(timers);
        Expect.equal("reschedule", entry != null, scheduler.reschedule(timer, deadline));
        if (entry != null) {
            timers.move(entry, deadline, nextRank());
        }
    }

    private void look() {
        long timer = nextTimer();
        Entry entry = timers.find(timer);
        Expect.equal("contains", entry != null, scheduler.contains(timer));
        if (entry != null) {
            model.compare(scheduler, entry);
        } else if (tryRefusal()) {
            Expect.refusal(IllegalArgumentException.class, timer, () -> scheduler.deadline(timer));
        }
        if (seldom(timers.size())) {
            compareAll();
        } else if (seldom(4 * timers.size())) {
            scheduler.clear();
            timers.forEach(model.groups::remove);
            killAll(timers);
        } else if (seldom(2 * plan.capacity())) {
            cancelIf();
        } else if (seldom(plan.capacity())) {
            scheduler.trim();
        } else if (seldom(2 * plan.capacity())) {
            reload();
        } else if (seldom(plan.capacity() / 2)) {
            ensureCapacity(random.nextInt(plan.capacity() + 1));
        }
    }

    private void ensureCapacity(int capacity) {
        if (model.firing != null) {
            Expect.refusal(IllegalStateException.class, "handler", () -> scheduler.ensureCapacity(capacity));
        } else {
            scheduler.ensureCapacity(capacity);
            model.capacity = Math.max(model.capacity, capacity);
        }
    }

    /** Goes on with a copy that was saved and loaded, while the model stays as it is. */
    private void reload() {
        if (model.firing != null) {
            Expect.refusal(IllegalStateException.class, "handler", () -> Snapshots.save(scheduler::writeTo));
            return;
        }
        try (AnyScheduler original = scheduler) {
            scheduler = Snapshots.copy(original::writeTo, original::readFrom);
        }
    }

    /** The filter may throw, and then the timers that it has accepted are gone. */
    private void cancelIf() {
        int odds = 1 << random.nextInt(5);
        int size = timers.size();
        int failAt = oneIn(4) ? random.nextInt(size + 1) : size;
        List<Entry> seen = new ArrayList<>();
        LongSupplier call = () -> scheduler.cancelIf((timer, deadline, payload) -> {
            if (seen.size() == failAt) {
                throw CALLBACK_FAILURE;
            }
            Entry entry = Objects.requireNonNull(timers.find(timer), "the filter is given a pending timer");
            TimerModel.compare("cancelIf", entry, timer, deadline, payload);
            model.compare(scheduler);
            tryToChange();
            seen.add(entry);
            boolean accepts = oneIn(odds);
            if (accepts) {
                kill(entry);
            }
            return accepts;
        });
        if (failAt < size) {
            Expect.refusal(RuntimeException.class, CALLBACK_FAILURE.getMessage(), call::getAsLong);
        } else {
            long cancelled = call.getAsLong();
            Expect.equal("cancelIf", size - timers.size(), cancelled);
        }
        Expect.equal("timers that the filter saw", failAt, seen.stream().distinct().count());
    }

    private void setPeriod() {
        long timer = nextTimer();
        Entry entry = timers.find(timer);
        long period = nextPeriod();
        if (entry == null) {
            Expect.equal("setPeriod", false, scheduler.setPeriod(timer, period));
        } else if (entry.recurrence != null) {
            Expect.equal("setPeriod", true, scheduler.setPeriod(timer, period));
            entry.recurrence.period = period;
        } else if (tryRefusal()) {
            Expect.refusal(IllegalArgumentException.class, "one-shot", () -> scheduler.setPeriod(timer, period));
        }
    }

    private void changeGroup() {
        long timer = nextTimer();
        Entry entry = timers.find(timer);
        long group = nextGroup();
        if (oneIn(8)) {
            Expect.equal("remove", entry != null && model.groups.remove(entry), scheduler.groups().remove(timer));
        } else {
            Expect.equal("add", entry != null, scheduler.groups().add(group, timer));
            if (entry != null) {
                model.groups.add(group, entry);
            }
        }
        Expect.equal("the group's size", model.groups.size(group), scheduler.groups().size(group));
    }

    private void cancelGroup() {
        long group = nextGroup();
        Expect.equal("cancel of a group", model.groups.size(group), scheduler.groups().cancel(group));
        model.groups.membersOf(group).forEach(this::kill);
    }

    private void visitGroup() {
        long group = nextGroup();
        Set<Entry> unseen = new HashSet<>(model.groups.membersOf(group));
        Expect.equal("visits of a group", unseen.size(), scheduler.groups().forEach(group, timer -> {
            Expect.that("each member is visited once", unseen.remove(timers.find(timer)));
            for (int calls = random.nextInt(3); calls > 0; calls--) {
                if (oneIn(8)) {
                    cancel(timer);
                } else {
                    reschedule(timer);
                }
            }
            model.compare(scheduler);
            if (tryRefusal()) {
                Expect.refusal(IllegalStateException.class, "cannot change", () -> scheduler.cancel(timer + 1));
            }
        }));
        Expect.that("every member is visited", unseen.isEmpty());
    }

    private void poll() {
        long now = switch (random.nextInt(4)) {
            case 0 -> nextKey(timers);
            case 1 -> timers.isEmpty() ? nextValue() : timers.any(random).key;
            default -> timers.firstKey() + random.nextInt(-1, 3);
        };
        if (model.firing == null) {
            new Poll(now, seldom(timers.size()) ? Integer.MAX_VALUE : random.nextInt(4), this::meddle).run();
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
            throw CALLBACK_FAILURE;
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
                if (threw && e.equals(CALLBACK_FAILURE)) {
                    return;
                }
                throw e;
            }
            Expect.that("a handler's exception reaches the caller", !threw);
            Expect.equal("poll", fired, returned);
            Expect.that("poll fires all that is due", !goesOn());
        }

        private boolean goesOn() {
            return !declined && !threw && !closed && fired < limit && !timers.isEmpty() && timers.firstKey() <= now;
        }

        private boolean onTimer(long timer, long deadline, long payload) {
            Expect.that("poll stops when it should", goesOn());
            Entry entry = timers.first();
            long rank = entry.rank;
            TimerModel.compare("poll", entry, timer, deadline, payload);
            operations++;
            model.firing = entry;
            try {
                model.compare(scheduler);
                threw = true;
                declined = !behaviour.getAsBoolean();
                threw = false;
            } finally {
                model.firing = null;
                if (!declined) {
                    fired++;
                    if (model.isPending(entry) && entry.rank == rank) {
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
                timers.move(entry, next.getAsLong(), nextRank());
            } else {
                kill(entry);
            }
        }
    }
}
