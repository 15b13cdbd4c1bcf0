package io.steadyheap.model;

import io.steadyheap.model.Mix.Effect;
import java.util.SplittableRandom;

/** One seeded sequence of calls on a fresh structure, which is compared with its model after each. */
abstract class Episode {
    private static final Effect[] EFFECTS = Effect.values();
    private static final int REMEMBERED = 32;

    final Plan plan;
    final SplittableRandom random;
    final Mix mix;
    /** Steps and firings so far. The queries that check them are not counted. */
    long operations;

    private final long[] deadNames = new long[REMEMBERED];
    private int deaths;
    private long time;
    private long ranks;

    Episode(Plan plan) {
        this.plan = plan;
        this.random = new SplittableRandom(plan.seed());
        this.mix = new Mix(random);
        this.time = random.nextInt(-30_000, 30_000);
    }

    /** Takes one action from the mix and compares what can be read in O(1). */
    abstract void step();

    /** Empties the structure in order, or closes it while it holds entries. */
    abstract void finish();

    abstract void close();

    /** Returns the number of operations. */
    final long run() {
        try {
            for (Effect favoured = Effect.GROWS; operations < plan.steps(); favoured = pick(EFFECTS)) {
                mix.startPhase(favoured);
                long phaseEnd = Math.min(plan.steps(), operations + 200 + random.nextInt(3 * plan.capacity()));
                while (operations < phaseEnd) {
                    operations++;
                    step();
                }
            }
            finish();
            return operations;
        } catch (AssertionError | RuntimeException e) {
            throw new AssertionError("operation " + operations + " of " + plan + ": " + e, e);
        } finally {
            close();
        }
    }

    final boolean oneIn(int odds) {
        return random.nextInt(odds) == 0;
    }

    /** Says yes so seldom that an action of cost O(size) adds O(1) to the mean step. */
    final boolean seldom(int size) {
        return oneIn(16 + size);
    }

    /** Says whether to make a call that must throw, which costs as much as a hundred others. */
    final boolean tryRefusal() {
        return oneIn(128);
    }

    final <T> T pick(T[] choices) {
        return choices[random.nextInt(choices.length)];
    }

    final long nextKey(Entries entries) {
        return plan.keys().draw(random, time++, entries.isEmpty() ? time : entries.firstKey());
    }

    final long nextRank() {
        return ranks++;
    }

    final long nextValue() {
        return (oneIn(4) ? KeyPattern.EXTREMES : KeyPattern.RANDOM).draw(random, 0, 0);
    }

    /** Draws the name of a live entry mostly, and else one that died lately, is nearly a live one, or is made up. */
    final long nextName(Entries entries) {
        if (!entries.isEmpty() && !oneIn(8)) {
            return (oneIn(8) ? entries.first() : entries.any(random)).name;
        }
        return switch (random.nextInt(4)) {
            case 0 -> nextValue();
            case 1 -> (entries.isEmpty() ? 0 : entries.any(random).name) ^ (1L << random.nextInt(Long.SIZE));
            default -> deadNames[random.nextInt(REMEMBERED)];
        };
    }

    /** Checks a new handle against the contract and the handles that died lately. */
    final void checkFresh(long handle) {
        Expect.that("a handle is positive", handle > 0);
        for (long dead : deadNames) {
            Expect.that("a dead handle is not issued again", handle != dead);
        }
    }

    final void kill(Entries entries, Entry entry) {
        entries.remove(entry);
        deadNames[deaths++ % REMEMBERED] = entry.name;
    }

    final void killAll(Entries entries) {
        while (!entries.isEmpty()) {
            kill(entries, entries.any(random));
        }
    }
}
