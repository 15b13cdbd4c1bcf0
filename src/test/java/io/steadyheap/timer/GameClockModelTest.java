package io.steadyheap.timer;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.steadyheap.model.Snapshots;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

/** The clock against exact fractions of unbounded integers. */
class GameClockModelTest {
    private record Fraction(BigInteger p, BigInteger q) {
        static Fraction of(long p, long q) {
            return new Fraction(BigInteger.valueOf(p), BigInteger.valueOf(q));
        }

        static Fraction exactly(double value) {
            BigDecimal decimal = new BigDecimal(value);
            return new Fraction(decimal.unscaledValue(), BigInteger.TEN.pow(decimal.scale()));
        }

        Fraction plus(long delta, Fraction rate) {
            BigInteger sumP = p.multiply(rate.q).add(BigInteger.valueOf(delta).multiply(rate.p).multiply(q));
            BigInteger sumQ = q.multiply(rate.q);
            BigInteger divisor = sumP.gcd(sumQ);
            return new Fraction(sumP.divide(divisor), sumQ.divide(divisor));
        }

        long floor() {
            return p.divide(q).min(BigInteger.valueOf(Long.MAX_VALUE)).longValueExact();
        }
    }

    private final SplittableRandom random = new SplittableRandom(60);

    @Test
    void followsTheModelThroughPausesSavesAndChangesOfScale() {
        for (int run = 0; run < 200; run++) {
            GameClock clock = new GameClock();
            Fraction time = Fraction.of(0, 1);
            Fraction rate = Fraction.of(1, 1);
            boolean paused = false;
            int deltaBits = 1 + run % 58;
            for (int step = 0; step < 300; step++) {
                int action = random.nextInt(10);
                if (action == 0) {
                    clock.pause();
                    paused = true;
                } else if (action < 3) {
                    clock.resume();
                    paused = false;
                } else if (action < 5) {
                    int p = random.nextInt(25);
                    int q = random.nextInt(1, 13);
                    clock.scale((double) p / q);
                    rate = Fraction.of(p, q);
                } else if (action == 5) {
                    clock = Snapshots.copy(clock::writeTo, GameClock::readFrom);
                } else {
                    long delta = random.nextLong(1L << deltaBits);
                    time = paused ? time : time.plus(delta, rate);
                    assertEquals(time.floor(), clock.advance(delta), "run " + run + ", step " + step);
                }
                assertEquals(paused, clock.isPaused());
                assertEquals(time.floor(), clock.now());
            }
        }
    }

    @Test
    void everySmallFractionIsTakenAsWritten() {
        for (int i = 0; i < 100_000; i++) {
            int bits = random.nextInt(49);
            long p = 1 + random.nextLong(1L << bits);
            long q = 1 + random.nextLong(1L << (48 - bits));
            long times = Long.MAX_VALUE / Math.max(p, q);
            GameClock clock = new GameClock();
            clock.scale((double) p / q);

            assertEquals(Fraction.of(0, 1).plus(times * q - 1, Fraction.of(p, q)).floor(),
                clock.advance(times * q - 1), () -> p + "/" + q);
            assertEquals(times * p, clock.advance(1), () -> p + "/" + q);
        }
    }

    @Test
    void otherScalesStandForTheirBinaryValue() {
        for (double scale : new double[] {Math.PI, Math.sqrt(0.5), Math.nextDown(1.0), Math.E * 1e-16, 0x1p50 + 0.5}) {
            GameClock clock = new GameClock();
            clock.scale(scale);
            Fraction time = Fraction.of(0, 1);
            for (int bits = 1; bits < 63; bits++) {
                long delta = random.nextLong(1L << bits);
                time = time.plus(delta, Fraction.exactly(scale));
                assertEquals(time.floor(), clock.advance(delta), "scale " + scale);
            }
        }
    }

    @Test
    void theSplitIntoFramesMakesNoDifferenceAtAnyScale() {
        for (int run = 0; run < 500; run++) {
            GameClock whole = new GameClock();
            GameClock split = new GameClock();
            for (int stretch = 0; stretch < 10; stretch++) {
                double scale = Math.scalb(random.nextDouble(), random.nextInt(-20, 5));
                whole.scale(scale);
                split.scale(scale);
                long left = random.nextLong(1L << random.nextInt(1, 55));
                whole.advance(left);
                while (left > 0) {
                    long frame = 1 + random.nextLong(left);
                    split.advance(frame);
                    left -= frame;
                }
                assertEquals(whole.now(), split.now());
            }
        }
    }
}
