package io.steadyheap.internal.memory;

/** A region with a column of each width. */
final class SampleColumns extends Region {
    long longs;
    long ints;
    long pairs;
    long records;

    SampleColumns(int slots, int touched) {
        super("sample");
        if (!move(slots, touched, 0, touched < slots)) {
            move(slots, touched, 0, false);
        }
    }

    @Override
    protected void layOut(Layout layout, int slots) {
        longs = layout.column("longs", Long.BYTES, slots);
        ints = layout.column("ints", Integer.BYTES, slots);
        pairs = layout.column("pairs", PAIR, -slots, slots);
        records = layout.column("records", RECORD, slots);
    }
}
