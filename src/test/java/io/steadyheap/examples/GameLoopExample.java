package io.steadyheap.examples;

import io.steadyheap.timer.GameClock;
import io.steadyheap.timer.MissedTicks;
import io.steadyheap.timer.Scheduler;
import io.steadyheap.timer.TimerHandler;
import java.util.function.Consumer;

/** Four seconds of a headless 60 Hz game: a spell's cooldown, a poison that ticks, a wave of enemies and a pause. */
final class GameLoopExample implements TimerHandler {
    private static final long SECOND = 1_000_000_000L;
    private static final int TIMERS_PER_FRAME = 4;
    private static final long SPELL_READY = -1;
    private static final long POISON = -2;

    private final Consumer<String> log;
    private int frame;

    GameLoopExample(Consumer<String> log) {
        this.log = log;
    }

    void play() {
        GameClock clock = new GameClock();
        try (Scheduler timers = new Scheduler(64)) {
            long cooldown = timers.schedule(clock.deadlineAfter(2 * SECOND), SPELL_READY);
            timers.schedulePeriodic(clock.deadlineAfter(SECOND / 2), SECOND, MissedTicks.CATCH_UP, 3, POISON);
            for (int enemy = 0; enemy < 6; enemy++) {
                timers.schedule(clock.deadlineAfter(SECOND), enemy);
            }

            for (frame = 1; frame <= 240; frame++) {
                long delta = frame * SECOND / 60 - (frame - 1) * SECOND / 60;
                timers.poll(clock.advance(delta), this, TIMERS_PER_FRAME);

                if (frame == 75) {
                    clock.pause();
                } else if (frame == 135) {
                    say("cooldown has " + clock.remaining(timers.deadline(cooldown)) / 1_000_000 + " ms left");
                    clock.resume();
                }
            }
        }
    }

    @Override
    public boolean onTimer(long timer, long deadline, long payload) {
        say(payload == SPELL_READY ? "spell ready" : payload == POISON ? "poison" : "enemy " + payload);
        return true;
    }

    private void say(String event) {
        log.accept("frame " + frame + ": " + event);
    }
}
