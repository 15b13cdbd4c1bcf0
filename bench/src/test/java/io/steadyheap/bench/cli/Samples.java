package io.steadyheap.bench.cli;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.zip.GZIPOutputStream;

/** Small files whose answers can be worked out on paper. */
public final class Samples {
    /** With a timeout of 5 s, order 11 is deleted, 12 is used up, and 13 and then 14 expire. */
    public static final String ORDERS = """
            34200.25,1,11,100,5853300,1
            34200.5,1,12,100,5853200,-1
            34201.000000001,1,13,100,5853100,1
            34201.75,3,11,100,5853300,1
            34202,2,12,40,5853200,-1
            34202.125,5,0,7,5853200,1
            34203.5,4,12,60,5853200,-1
            34204.5,1,14,100,5853000,1
            34206.000000001,3,13,100,5853100,1
            """;
    public static final String[] ORDER_TOTALS = {
        "events 9", "scheduled 4", "cancelled 2", "expired 2", "checksum 00000000000001a1"};

    public static final String MAP = """
            type octile
            height 3
            width 5
            map
            ...T.
            .@.T.
            ...T.
            """;
    /** The first route may not cut the pillar's corners. */
    public static final String SCENARIOS = """
            version 1
            0\tmaps/room.map\t5\t3\t0\t0\t2\t2\t4
            0\tmaps/room.map\t5\t3\t4\t0\t4\t2\t2.00000
            0\tmaps/room.map\t5\t3\t2\t1\t2\t1\t0
            """;

    /** From node 0 the distances are 0, 3, 3 and 10, and node 4 is out of reach. */
    public static final String GRAPH = """
            a 0 1 9
            a 0 2 3
            a 2 1 0
            a 1 1 0
            a 1 3 7
            a 4 0 1
            """;

    private Samples() {}

    public static byte[] gzip(byte[] bytes) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (GZIPOutputStream out = new GZIPOutputStream(packed)) {
            out.write(bytes);
        }
        return packed.toByteArray();
    }
}
