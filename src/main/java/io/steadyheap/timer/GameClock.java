package io.steadyheap.timer;

import static io.steadyheap.internal.snapshot.SnapshotInput.check;

import io.steadyheap.internal.snapshot.SnapshotInput;
import io.steadyheap.internal.snapshot.SnapshotKind;
import io.steadyheap.internal.snapshot.SnapshotOutput;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;

/**
 * Game time: a clock that starts at 0, is advanced by each frame's real duration, and can be paused and scaled. It
 * knows no timers. Schedule them at {@link #deadlineAfter} and pass the result of {@link #advance} to the scheduler's
 * {@code poll}; pausing then costs the same however many are pending.
 *
 * <p>Real time and game time share one unit, of the caller's choice. The clock does not drift: what a frame leaves of
 * a unit is carried into the next, also across pauses and changes of scale, so the game time does not depend on how
 * the real time was cut into frames. It never runs backwards, and stops at {@code Long.MAX_VALUE}.
 *
 * <p>Every operation is O(1).
 */
public final class GameClock {
    private static final int SAVED_BYTES = 4 * Long.BYTES + Byte.BYTES;

    private final TimeScaler scaler = new TimeScaler();
    private double scale = 1;
    /** Never negative, so that only sums with it can overflow, and only upwards. */
    private long now;
    private boolean paused;

    /** Creates a running clock at time 0 and scale 1. */
    public GameClock() {}

    /**
     * Lets real time pass. A paused clock ignores it.
     *
     * @param delta the real time since the last call
     * @return the new game time
     * @throws IllegalArgumentException if {@code delta} is negative
     */
    public long advance(long delta) {
        if (delta < 0) {
            throw new IllegalArgumentException("delta must not be negative: " + delta);
        }
        if (!paused) {
            now = deadlineAfter(scaler.scaled(delta));
        }
        return now;
    }

    /**
     * Reads the clock.
     *
     * @return the game time, rounded down to a whole unit
     */
    public long now() {
        return now;
    }

    /** Stops game time until {@link #resume}. Pauses do not nest: one {@code resume} ends any number of them. */
    public void pause() {
        paused = true;
    }

    /** Lets game time go on from where it stopped. It does nothing to a running clock. */
    public void resume() {
        paused = false;
    }

    /**
     * Tells a pause from a running clock, whatever the scale.
     *
     * @return whether {@link #pause} was called since the last {@link #resume}
     */
    public boolean isPaused() {
        return paused;
    }

    /**
     * Sets how much game time passes per unit of real time, from the next {@link #advance} on.
     *
     * <p>A scale is taken as the fraction that the caller wrote, not as its binary approximation: at {@code 1 / 3.0},
     * three units of real time make exactly one of game time, and at {@code 0.7} ten make seven. That holds for every
     * fraction p/q with p &times; q &le; 2<sup>48</sup>. Any other {@code double} stands for its own binary value.
     *
     * @param scale 1 for real time, less for slow motion, 0 for a standstill
     * @throws IllegalArgumentException if {@code scale} is negative, infinite or NaN
     */
    public void scale(double scale) {
        if (scale < 0 || !Double.isFinite(scale)) {
            throw new IllegalArgumentException("scale must be finite and not negative: " + scale);
        }
        this.scale = Math.abs(scale); // -0.0 reads back as 0.0
        scaler.rate(this.scale);
    }

    /**
     * Reads the scale, which a pause leaves as it is.
     *
     * @return the game time that passes per unit of real time while the clock runs
     */
    public double scale() {
        return scale;
    }

    /**
     * Turns a delay into a deadline.
     *
     * @param delay in game time; a negative one gives a deadline that has passed
     * @return {@code now() + delay}, or {@code Long.MAX_VALUE} if the sum is larger
     */
    public long deadlineAfter(long delay) {
        return now + Math.min(delay, Long.MAX_VALUE - now);
    }

    /**
     * Measures the game time left until a deadline, as a cooldown bar needs it.
     *
     * @param deadline in game time
     * @return {@code deadline - now()}, or 0 if the deadline has come
     */
    public long remaining(long deadline) {
        return Math.max(deadline, now) - now;
    }

    /**
     * Saves the time, the carried fraction, the scale and the pause.
     *
     * @param out where the snapshot goes; it is flushed and stays open
     * @throws IOException if the stream throws it
     */
    public void writeTo(OutputStream out) throws IOException {
        SnapshotOutput snapshot = new SnapshotOutput(out, SnapshotKind.GAME_CLOCK, SAVED_BYTES);
        snapshot.next().putLong(now).putLong(scaler.carryHigh()).putLong(scaler.carryLow()).putDouble(scale)
                .put((byte) (paused ? 1 : 0));
        snapshot.finish();
    }

    /**
     * Loads a clock that reads the same as the saved one would have, after every later call.
     *
     * @param in a stream at the start of what {@link #writeTo} wrote; it stays open, just past the snapshot
     * @return the new clock
     * @throws IOException if the stream throws it, or the snapshot is cut, damaged, invalid, newer or of another class
     */
    public static GameClock readFrom(InputStream in) throws IOException {
        SnapshotInput snapshot = new SnapshotInput(in, SnapshotKind.GAME_CLOCK);
        snapshot.expectBody(SAVED_BYTES);
        ByteBuffer bytes = snapshot.next(SAVED_BYTES);
        GameClock clock = new GameClock();
        clock.now = check("the time", bytes.getLong(), 0, Long.MAX_VALUE);
        clock.scaler.carry(check("the fraction's high digit", bytes.getLong(), 0, Long.MAX_VALUE),
                check("the fraction's low digit", bytes.getLong(), 0, Long.MAX_VALUE));
        double scale = bytes.getDouble();
        if (Double.compare(scale, 0) < 0 || !Double.isFinite(scale)) {
            throw SnapshotInput.invalid("the scale must be finite and not negative: " + scale);
        }
        clock.scale(scale);
        clock.paused = check("the pause flag", bytes.get(), 0, 1) == 1;
        return clock;
    }
}
