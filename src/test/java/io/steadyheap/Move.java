package io.steadyheap;

/** Each call that moves a structure to another region, with a structure that it would move. */
enum Move {
    GROW, RAISE, TRIM, TRIM_GROWN, FIRST_GROUP, FIRST_GROUP_OF_TRIMMED_COPY;

    private static final int CAPACITY = 10_000;
    private static final int ENTRIES = 20;

    Growable prepare(Structure structure) {
        return switch (this) {
            case GROW -> new Growable(structure, 0, CAPACITY).fill(structure == Structure.HEAP ? 64 : 65).group();
            case RAISE, TRIM -> new Growable(structure, 2_500, CAPACITY).fill(ENTRIES).group();
            case TRIM_GROWN -> new Growable(structure, 0, CAPACITY).fill(2_200).group().shrink(ENTRIES);
            case FIRST_GROUP -> new Growable(structure, Structure.RESERVING, CAPACITY).fill(ENTRIES);
            case FIRST_GROUP_OF_TRIMMED_COPY -> {
                try (Growable original = new Growable(structure, 0, CAPACITY).fill(1_500).shrink(ENTRIES)) {
                    Growable copy = original.copy();
                    copy.trim();
                    yield copy;
                }
            }
        };
    }

    boolean appliesTo(Structure structure) {
        return structure != Structure.HEAP || compareTo(FIRST_GROUP) < 0;
    }

    void make(Growable subject) {
        switch (this) {
            case GROW -> subject.fill(subject.size() + 1);
            case RAISE -> subject.ensureCapacity(2 * CAPACITY);
            case TRIM, TRIM_GROWN -> subject.trim();
            default -> subject.timers.groups();
        }
    }
}
