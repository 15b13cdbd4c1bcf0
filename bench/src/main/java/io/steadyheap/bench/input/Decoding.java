package io.steadyheap.bench.input;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.zip.GZIPInputStream;

/** Turns a file's bytes into characters, going by its content and never by its name. */
final class Decoding {
    private static final int BUFFER = 1 << 16;
    private static final int SAMPLE = 256;

    private Decoding() {}

    /** Bytes that are not valid in the encoding become U+FFFD, which is harmless in a title and fails in a number. */
    static Reader open(InputStream file) throws IOException {
        InputStream in = new BufferedInputStream(file, BUFFER);
        if (startsWith(peek(in), 0x1f, 0x8b)) {
            in = new BufferedInputStream(new GZIPInputStream(in, BUFFER), BUFFER);
        }
        byte[] start = peek(in);
        if (startsWith(start, 'P', 'K', 3, 4)) {
            throw new IOException("it is a zip archive or a workbook; unpack it, or save it as text");
        }
        return new InputStreamReader(in, charsetOf(start));
    }

    private static Charset charsetOf(byte[] start) {
        if (startsWith(start, 0xff, 0xfe, 0, 0) || startsWith(start, 0, 0, 0xfe, 0xff)) {
            return Charset.forName("UTF-32");
        }
        if (startsWith(start, 0xff, 0xfe) || startsWith(start, 0xfe, 0xff)) {
            return StandardCharsets.UTF_16;
        }
        // Without a mark, UTF-16 shows in the zero half of each digit and separator.
        int[] zeros = new int[2];
        for (int i = 0; i < start.length; i++) {
            zeros[i & 1] += start[i] == 0 ? 1 : 0;
        }
        if (Math.abs(zeros[0] - zeros[1]) > start.length / 8) {
            return zeros[0] > zeros[1] ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE;
        }
        return StandardCharsets.UTF_8;
    }

    private static byte[] peek(InputStream in) throws IOException {
        in.mark(SAMPLE);
        byte[] start = in.readNBytes(SAMPLE);
        in.reset();
        return start;
    }

    private static boolean startsWith(byte[] bytes, int... prefix) {
        for (int i = 0; i < prefix.length; i++) {
            if (i == bytes.length || bytes[i] != (byte) prefix[i]) {
                return false;
            }
        }
        return true;
    }
}
