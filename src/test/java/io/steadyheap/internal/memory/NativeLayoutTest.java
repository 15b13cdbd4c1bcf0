package io.steadyheap.internal.memory;

import static io.steadyheap.internal.Fields.constant;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.steadyheap.FibonacciHeap;
import io.steadyheap.HeapArena;
import io.steadyheap.internal.Fields;
import io.steadyheap.internal.timer.Timers;
import io.steadyheap.timer.KeyedScheduler;
import io.steadyheap.timer.Scheduler;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Holds {@code native-layout.md} to the code. A failure prints the text that the page should have. */
class NativeLayoutTest {
    private static final int CAPACITY = 1_000_000;
    private static final int HEAPS = 1_000;

    private static String page;
    private static List<AutoCloseable> structures;

    @BeforeAll
    static void open() throws IOException {
        page = String.join("\n", Files.readAllLines(Path.of("native-layout.md"))) + "\n";
        structures = structuresOf(CAPACITY, HEAPS);
    }

    @AfterAll
    static void close() throws Exception {
        for (AutoCloseable structure : structures) {
            structure.close();
        }
    }

    @Test
    void givesTheBytesPerEntry() throws Exception {
        StringBuilder text = new StringBuilder(
                "| Structure | `nativeBytes()` at 64 | Per entry at 1,000,000 | At 2^20 |\n|---|---:|---:|---:|\n");
        List<AutoCloseable> small = structuresOf(64, 1);
        List<AutoCloseable> binary = structuresOf(1 << 20, HEAPS);
        for (int i = 0; i < small.size(); i++) {
            text.append(format("| `%s` | %,d | %.1f | %.1f |\n", small.get(i).getClass().getSimpleName(),
                    bytesOf(small.get(i)), 1.0 * bytesOf(structures.get(i)) / CAPACITY,
                    1.0 * bytesOf(binary.get(i)) / (1 << 20)));
            small.get(i).close();
            binary.get(i).close();
        }
        long perHeap = (arenaBytes(CAPACITY, 2 * HEAPS) - arenaBytes(CAPACITY, HEAPS)) / HEAPS;
        text.append(format("\nEach further heap of such an arena takes %,d bytes.", perHeap));
        assertPageHas(text.toString());
    }

    @Test
    void listsEveryColumnWithItsWidthAndNoOther() {
        Set<String> columns = new TreeSet<>();
        Layout lister = new Layout(null) {
            @Override
            public long column(String name, int width, int first, int end) {
                columns.add(name + ": " + width);
                return 0;
            }
        };
        for (AutoCloseable structure : structuresOf(64, 1)) {
            try (Region region = regionOf(structure)) {
                if (region instanceof Timers<?> timers) {
                    ((Region) timers.groups()).layOut(lister, 1);
                }
                region.layOut(lister, 1);
            }
        }
        String section = page.substring(page.indexOf("## Columns"), page.indexOf("## Bit fields"));
        Set<String> listed = section.lines().filter(line -> line.startsWith("| `")).map(row -> row.split("\\|"))
                .flatMap(cells -> Pattern.compile("`(.+?)`").matcher(cells[1]).results()
                        .map(name -> name.group(1) + ": " + cells[2].trim()))
                .collect(Collectors.toCollection(TreeSet::new));
        assertEquals(columns, listed, "the columns in native-layout.md");
    }

    @Test
    void givesTheBitFields() {
        int slotBits = constant("internal.access.Entries", "SLOT_BITS");
        int signBit = slotBits + constant("internal.access.Entries", "GENERATION_BITS");
        int typeShift = constant("internal.tree.State", "TYPE_SHIFT");
        int lossShift = constant("internal.tree.State", "LOSS_SHIFT");
        int cacheShift = constant("internal.tree.Violations", "CACHE_SIZE_SHIFT");
        int surplusShift = constant("internal.tree.Violations", "SURPLUS_SHIFT");
        assertPageHas("| Word | Bits | Field |\n|---|---|---|\n"
                + field("handle, stamp", 0, slotBits, "slot in a handle, place in a stamp")
                + field("handle, stamp", slotBits, signBit, "generation")
                + field("`state`", 0, typeShift, "rank")
                + field("`state`", typeShift, lossShift, "type: " + types())
                + field("`state`", lossShift, Integer.SIZE, "loss")
                + field("`summary`", 0, cacheShift, "a bit for each occupied place")
                + field("`summary`", cacheShift, surplusShift, "the size of the cache")
                + field("`summary`", surplusShift, Long.SIZE, "the loss of cached nodes beyond 1 each"));
    }

    @Test
    void givesTheRuleForOffsets() {
        assertPageHas(format(
                "Column number i, from 0, starts at offset %d i mod %d of a page if it has at least %d KiB",
                Layout.STAGGER, Layout.PAGE, Layout.STAGGER_FROM / 1024));
        for (AutoCloseable structure : structures) {
            Region region = regionOf(structure);
            long[] positions = Fields.read(Fields.read(region, "layout", Layout.class), "positions", long[].class);
            long page0 = Fields.read(region, "memory", Reservation.class).current.start(Layout.PAGE);
            region.layOut(new Layout(null) {
                private int column;

                @Override
                public long column(String name, int width, int first, int end) {
                    long start = positions[column] + (long) first * width - page0;
                    boolean staggered = (long) (end - first) * width >= Layout.STAGGER_FROM;
                    assertEquals(0, staggered ? (start - column * Layout.STAGGER) % Layout.PAGE : start % Layout.LINE,
                            name);
                    return Guard.CHECKED ? column++ : positions[column++];
                }
            }, CAPACITY);
        }
    }

    private static List<AutoCloseable> structuresOf(int capacity, int heaps) {
        return List.of(new FibonacciHeap(Math.min(capacity, 2_000), capacity), new HeapArena(capacity, heaps),
                new Scheduler(Math.min(capacity, 2_000), capacity),
                new KeyedScheduler(Math.min(capacity, 2_000), capacity));
    }

    private static long bytesOf(Object structure) {
        return regionOf(structure).nativeBytes();
    }

    private static String field(String word, int from, int to, String meaning) {
        return format("| %s | %d–%d | %s |\n", word, from, to - 1, meaning);
    }

    private static String types() {
        String state = "internal.tree.State";
        return format("%d N, %d L, %d A, %d G, %d explicitly deferred", constant(state, "NONE"),
                constant(state, "LOSS"), constant(state, "ROOT"), constant(state, "ROOT_WITH_RESERVE"),
                constant(state, "DEFERRED"));
    }

    private static long arenaBytes(int capacity, int heaps) {
        try (HeapArena arena = new HeapArena(capacity, heaps)) {
            return arena.nativeBytes();
        }
    }

    private static Region regionOf(Object structure) {
        String field = structure instanceof HeapArena ? "blocks" : "timers";
        return Fields.read(structure, structure instanceof FibonacciHeap ? "heap" : field, Region.class);
    }

    private static String format(String pattern, Object... arguments) {
        return String.format(Locale.ROOT, pattern, arguments);
    }

    private static void assertPageHas(String text) {
        assertTrue(page.contains(text), () -> "native-layout.md should say:\n\n" + text + "\n");
    }
}
