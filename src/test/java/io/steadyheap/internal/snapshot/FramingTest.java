package io.steadyheap.internal.snapshot;

import static io.steadyheap.model.Snapshots.BLOCK_BYTES;
import static io.steadyheap.model.Snapshots.HEADER_BYTES;
import static io.steadyheap.model.Snapshots.fieldsOf;
import static io.steadyheap.model.Snapshots.save;
import static io.steadyheap.model.Snapshots.seal;
import static io.steadyheap.model.Snapshots.unseal;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.BufferedOutputStream;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FramingTest {
    /** It does not divide a block, so pieces cross the edges. */
    private static final int PIECE = 63;

    @ParameterizedTest
    @ValueSource(ints = {1, BLOCK_BYTES - 1, BLOCK_BYTES, BLOCK_BYTES + 1, 2 * BLOCK_BYTES, 3 * BLOCK_BYTES + 100})
    void aBodyIsFramedAsSpecifiedAndReadBlockByBlock(int length) throws IOException {
        byte[] body = body(length);
        byte[] snapshot = frame(body);
        byte[] plain = fieldsOf(new byte[HEADER_BYTES + length])
                .put(new byte[] {(byte) 0x89, 'S', 'T', 'E', 'A', 'D', 'Y', '\n'})
                .putInt(1).putInt(1).putLong(length).put(body).array();
        assertArrayEquals(seal(plain), snapshot);

        InputStream in = new ByteArrayInputStream(Arrays.copyOf(snapshot, snapshot.length + 5)) {
            @Override
            public int readNBytes(byte[] bytes, int offset, int count) {
                assertTrue(count <= BLOCK_BYTES);
                return super.readNBytes(bytes, offset, count);
            }
        };
        assertArrayEquals(body, read(in, length));
        assertEquals(5, in.available());
    }

    @Test
    void everyCutIsNamedWithItsPlace() {
        byte[] snapshot = frame(body(20));
        for (int length = 0; length < snapshot.length; length++) {
            InputStream in = new ByteArrayInputStream(snapshot, 0, length);
            assertEquals("snapshot is cut short: the stream ends after " + length + " of its bytes",
                    assertThrows(EOFException.class, () -> read(in, 20)).getMessage());
        }
    }

    @Test
    void everyFlippedBitIsNamedWithItsPlace() {
        for (int bit = 0; bit < 52 * Byte.SIZE; bit++) {
            byte[] snapshot = frame(body(20));
            int offset = bit / Byte.SIZE;
            snapshot[offset] ^= (byte) (1 << bit % Byte.SIZE);
            assertEquals(offset < 8 ? "not a Steadyheap snapshot: the magic number is wrong"
                    : "snapshot is damaged: the checksum of bytes " + (offset < 28 ? "0 to 27" : "28 to 51")
                            + " is wrong", refusal(snapshot, 20));
        }
    }

    @Test
    void blocksThatChangedPlacesAreDamage() {
        byte[] snapshot = frame(body(3 * BLOCK_BYTES));
        int sealedBlock = BLOCK_BYTES + 4;
        System.arraycopy(snapshot, 28 + sealedBlock, snapshot, 28 + 2 * sealedBlock, sealedBlock);
        assertTrue(refusal(snapshot, 3 * BLOCK_BYTES).contains("damaged"));
    }

    @Test
    void aShortFileOfAnotherFormatIsNotTakenForACutOne() {
        assertTrue(refusal(new byte[] {'{', '}'}, 1).startsWith("not a Steadyheap snapshot"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', value = {
        " 8 |  2 | snapshot has version 2, and this release reads only version 1",
        " 8 |  0 | snapshot has version 0, and this release reads only version 1",
        "12 |  3 | snapshot is of kind KeyedScheduler, not FibonacciHeap",
        "12 |  9 | snapshot is of kind unknown (9), not FibonacciHeap",
        "16 |  0 | snapshot is invalid: the body's length must be from 1 to 9223372036854775807: 0"})
    void aHeaderWithARightChecksumIsStillChecked(int offset, int value, String message) {
        byte[] plain = unseal(frame(body(20)));
        fieldsOf(plain).putInt(offset, value);
        assertEquals(message, refusal(seal(plain), 20));
    }

    @Test
    void contentCannotReachPastTheBody() {
        assertEquals("snapshot is invalid: the body ends before its content does", refusal(frame(body(70)), 71));
    }

    private static byte[] body(int length) {
        byte[] body = new byte[length];
        new SplittableRandom(length).nextBytes(body);
        return body;
    }

    /** Writes through a buffer, so that a missing flush shows. */
    private static byte[] frame(byte[] body) {
        return save(stream -> {
            SnapshotOutput out = new SnapshotOutput(new BufferedOutputStream(stream), SnapshotKind.HEAP, body.length);
            for (int start = 0; start < body.length; start += PIECE) {
                out.next().put(body, start, Math.min(PIECE, body.length - start));
            }
            out.finish();
        });
    }

    private static byte[] read(InputStream stream, int length) throws IOException {
        SnapshotInput in = new SnapshotInput(stream, SnapshotKind.HEAP);
        byte[] body = new byte[length];
        for (int start = 0; start < length; start += PIECE) {
            int bytes = Math.min(PIECE, length - start);
            in.next(bytes).get(body, start, bytes);
        }
        return body;
    }

    private static String refusal(byte[] snapshot, int length) {
        return String.valueOf(
                assertThrows(IOException.class, () -> read(new ByteArrayInputStream(snapshot), length)).getMessage());
    }
}
