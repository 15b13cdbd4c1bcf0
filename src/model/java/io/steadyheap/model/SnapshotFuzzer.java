package io.steadyheap.model;

import static io.steadyheap.model.Snapshots.HEADER_BYTES;
import static io.steadyheap.model.Snapshots.fieldsOf;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * Feeds {@code readFrom} altered snapshots. One with its old checksums must be refused. One with the checksums made
 * right again may load too, and then must be sound. A seed decides the sample and its alterations, but not the
 * generations of its handles.
 */
public final class SnapshotFuzzer {
    private static final int MAX_CAPACITY = 4_096;
    /** Its sample spans two blocks or more. */
    private static final int LARGE_CAPACITY = 3_000;
    private static final long[] EDGES = {0, 1, 2, 3, -1, 1 << 27, 1 << 28, Integer.MAX_VALUE, Integer.MIN_VALUE,
        (1L << 35) - 1, Long.MAX_VALUE, Long.MIN_VALUE};

    private final SplittableRandom random;
    private final SavedClass saved;

    private SnapshotFuzzer(long seed) {
        random = new SplittableRandom(seed);
        saved = SavedClass.values()[random.nextInt(SavedClass.values().length)];
    }

    /** Alters one sample in many ways, in some milliseconds, and returns how many inputs it tried. */
    public static long play(long seed) {
        SnapshotFuzzer fuzzer = new SnapshotFuzzer(seed);
        try {
            return fuzzer.run();
        } catch (AssertionError | RuntimeException e) {
            throw new AssertionError("snapshots of " + fuzzer.saved + " with seed " + seed + ": " + e, e);
        }
    }

    private int run() {
        boolean large = random.nextInt(16) == 0;
        byte[] snapshot = saved.sample(random, large ? LARGE_CAPACITY : 1 + random.nextInt(1 << random.nextInt(7)));
        Expect.that("the sample loads", loads(snapshot));
        int rounds = large ? 8 : 100;
        for (int round = 0; round < rounds; round++) {
            Expect.that("damage is refused", !loads(damage(snapshot)));
            byte[] plain = Snapshots.unseal(snapshot);
            for (int changes = 1 + random.nextInt(2); changes > 0; changes--) {
                plain = alter(plain);
            }
            loads(Snapshots.seal(plain));
        }
        return 2 * rounds;
    }

    private boolean loads(byte[] snapshot) {
        try {
            saved.loadAndCheck(new ByteArrayInputStream(snapshot), MAX_CAPACITY);
            return true;
        } catch (IOException e) {
            Expect.that("a refusal names its cause", String.valueOf(e.getMessage()).contains("snapshot"));
            return false;
        }
    }

    private byte[] damage(byte[] snapshot) {
        int offset = random.nextInt(snapshot.length);
        if (random.nextBoolean()) {
            return Arrays.copyOf(snapshot, offset);
        }
        byte[] damaged = snapshot.clone();
        damaged[offset] ^= (byte) random.nextInt(1, 256);
        return damaged;
    }

    private byte[] alter(byte[] plain) {
        int offset = nextOffset(plain);
        switch (random.nextInt(7)) {
            case 0 -> plain[offset + random.nextInt(Long.BYTES)] ^= (byte) (1 << random.nextInt(Byte.SIZE));
            case 1 -> plain[offset] += (byte) random.nextInt(-2, 3);
            case 2 -> fieldsOf(plain).putInt(offset, (int) EDGES[random.nextInt(EDGES.length)]);
            case 3 -> fieldsOf(plain).putLong(offset, EDGES[random.nextInt(EDGES.length)]);
            case 4, 5 -> repeat(plain, offset);
            default -> {
                return resize(plain);
            }
        }
        return plain;
    }

    /** Leaves room for a long. The header and the counts get a good share. */
    private int nextOffset(byte[] plain) {
        int end = plain.length - Long.BYTES + 1;
        return random.nextInt(Long.BYTES, random.nextInt(4) == 0 ? Math.min(end, 64) : end);
    }

    /** Copies bytes ahead by the length of some record, which often gives a slot, an id or an order number twice. */
    private void repeat(byte[] plain, int from) {
        int to = from + (random.nextBoolean() ? 33 : 25) + 13 * random.nextInt(2) + 8 * random.nextInt(2);
        if (to < plain.length) {
            System.arraycopy(plain, from, plain, to, Math.min(plain.length - to, random.nextInt(1, 34)));
        }
    }

    /** Shortens or pads the body, and makes the header agree. */
    private byte[] resize(byte[] plain) {
        byte[] resized = Arrays.copyOf(plain, Math.max(HEADER_BYTES + 1, plain.length + random.nextInt(-40, 41)));
        fieldsOf(resized).putLong(Snapshots.LENGTH_OFFSET, resized.length - HEADER_BYTES);
        return resized;
    }
}
