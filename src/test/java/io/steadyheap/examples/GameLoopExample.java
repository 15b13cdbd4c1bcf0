package io.steadyheap.examples;

import static io.steadyheap.timer.MissedTicks.CATCH_UP;

import io.steadyheap.timer.GameClock;
import io.steadyheap.timer.ObjectHandler;
import io.steadyheap.timer.ObjectScheduler;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.LongConsumer;

/** A headless game: a troll attacks until a poison spell kills it. It can be saved between any two frames. */
final class GameLoopExample implements AutoCloseable {
    static final long SECOND = 1_000_000_000L;

    private static final long TROLL = 1;
    /** No game lasts this long. A stunned timer waits here, plus the time that it had left. */
    private static final long PARKED = 1L << 62;
    private static final ObjectHandler<Runnable> RUN = (timer, deadline, action) -> {
        action.run();
        return true;
    };

    private final Runnable attack = () -> say("the troll attacks");
    private final Runnable poison = () -> hurtTroll(10);
    private final Runnable spellReady = () -> say("the spell is ready");
    /** A saved game names an action by its place in this list. */
    private final List<Runnable> actions = List.of(attack, poison, spellReady);
    private final LongConsumer park = this::park;
    private final LongConsumer unpark = this::unpark;

    private final Consumer<String> log;
    private final GameClock clock;
    private final ObjectScheduler<Runnable> timers;
    private long cooldown = ObjectScheduler.NO_TIMER;
    private int trollHealth = 30;

    GameLoopExample(Consumer<String> log) {
        this.log = log;
        clock = new GameClock();
        timers = new ObjectScheduler<>(4096);
        timers.groups().add(TROLL, timers.schedulePeriodic(clock.deadlineAfter(SECOND), SECOND, CATCH_UP, attack));
    }

    GameLoopExample(Consumer<String> log, DataInputStream in) throws IOException {
        this.log = log;
        cooldown = in.readLong();
        trollHealth = in.readInt();
        clock = GameClock.readFrom(in);
        timers = ObjectScheduler.readFrom(in, code -> actions.get((int) code));
    }

    /** Returns the bytes of a file, so that a failure leaves the last one as it is. */
    byte[] save() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        DataOutputStream out = new DataOutputStream(bytes);
        out.writeLong(cooldown); // A handle is as good after a load as before.
        out.writeInt(trollHealth);
        clock.writeTo(out);
        timers.writeTo(out, this::codeOf);
        return bytes.toByteArray();
    }

    private long codeOf(Runnable action) {
        int code = actions.indexOf(action);
        if (code < 0) {
            throw new IllegalStateException("an action is not listed: " + action);
        }
        return code;
    }

    void frame(long realNanos) {
        timers.poll(clock.advance(realNanos), RUN, 100);
    }

    void after(long delay, Runnable action) {
        timers.schedule(clock.deadlineAfter(delay), action);
    }

    void castPoison() {
        if (timers.contains(cooldown)) {
            say("wait " + clock.remaining(timers.deadline(cooldown)) / 1_000_000 + " ms");
            return;
        }
        cooldown = timers.schedule(clock.deadlineAfter(4 * SECOND), spellReady);
        long ticks = timers.schedulePeriodic(clock.deadlineAfter(SECOND / 2), SECOND, CATCH_UP, 5, poison);
        timers.groups().add(TROLL, ticks);
    }

    private void hurtTroll(int damage) {
        trollHealth -= damage;
        say("the troll has " + trollHealth + " health");
        if (trollHealth <= 0) {
            timers.groups().cancel(TROLL); // Its attacks end, and so does the poison in it.
        }
    }

    void stunTroll() {
        timers.groups().forEach(TROLL, park);
    }

    void resumeTroll() {
        timers.groups().forEach(TROLL, unpark);
    }

    private void park(long timer) {
        long deadline = timers.deadline(timer);
        if (deadline < PARKED) {
            timers.reschedule(timer, PARKED + clock.remaining(deadline));
        }
    }

    private void unpark(long timer) {
        long deadline = timers.deadline(timer);
        if (deadline >= PARKED) {
            timers.reschedule(timer, clock.deadlineAfter(deadline - PARKED));
        }
    }

    /** For a pause menu or slow motion. */
    GameClock clock() {
        return clock;
    }

    @Override
    public void close() {
        timers.close();
    }

    private void say(String event) {
        log.accept(clock.now() + ": " + event);
    }
}
