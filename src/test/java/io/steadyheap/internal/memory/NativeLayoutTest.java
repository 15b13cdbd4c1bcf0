package io.steadyheap.internal.memory;

import static io.steadyheap.internal.Fields.constant;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.steadyheap.FibonacciHeap;
import io.steadyheap.HeapArena;
import io.steadyheap.internal.Fields;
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
    void listsTheColumnsOfEachStructure() {
        StringBuilder text = new StringBuilder();
        for (AutoCloseable structure : structures) {
            text.append("### ").append(structure.getClass().getSimpleName())
                    .append("\n\n| Column | Width | Cells | Offset |\n|---|---:|---:|---:|\n");
            List<String> rows = memoryOf(structure).columns().stream().map(NativeLayoutTest::rowOf).toList();
            // Of a keyed scheduler the page lists only what differs from the table before.
            rows.stream().filter(row -> !(structure instanceof KeyedScheduler && text.indexOf(row) >= 0))
                    .forEach(text::append);
            text.append('\n');
        }
        assertPageHas(text.toString());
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
    void explainsEveryColumnAndNoOther() {
        Set<String> columns = structures.stream().flatMap(structure -> memoryOf(structure).columns().stream())
                .map(column -> column.name).collect(Collectors.toCollection(TreeSet::new));
        String section = page.substring(page.indexOf("## What the columns hold"), page.indexOf("## Bit fields"));
        Set<String> explained = section.lines().filter(line -> line.startsWith("| `"))
                .flatMap(row -> Pattern.compile("`(.+?)`").matcher(row.split("\\|")[1]).results())
                .map(name -> name.group(1)).collect(Collectors.toCollection(TreeSet::new));
        assertEquals(columns, explained, "the columns under 'What the columns hold' in native-layout.md");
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
                NativeMemory.STAGGER, NativeMemory.PAGE, NativeMemory.STAGGER_FROM / 1024));
    }

    private static List<AutoCloseable> structuresOf(int capacity, int heaps) {
        return List.of(new FibonacciHeap(0, capacity), new HeapArena(capacity, heaps),
                new Scheduler(0, capacity), new KeyedScheduler(0, capacity));
    }

    private static long bytesOf(Object structure) {
        return memoryOf(structure).reservedBytes();
    }

    private static String rowOf(Column column) {
        long address = column.address;
        assertEquals(0, address % NativeMemory.LINE, column.name + " starts on a cache line");
        boolean staggered = column.region.shape.bytes() >= NativeMemory.STAGGER_FROM;
        return format("| `%s` | %s | %,d | %s |\n", column.name,
                column instanceof IntPairColumn ? "4 + 4" : column.width,
                column.region.shape.bytes() / column.width,
                staggered ? address % NativeMemory.PAGE : "line");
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

    private static NativeMemory memoryOf(Object structure) {
        boolean scheduler = structure instanceof Scheduler || structure instanceof KeyedScheduler;
        Object owner = scheduler
                ? Fields.read(Fields.read(structure, "timers", Object.class), "store", Object.class) : structure;
        return Fields.read(owner, "memory", NativeMemory.class);
    }

    private static String format(String pattern, Object... arguments) {
        return String.format(Locale.ROOT, pattern, arguments);
    }

    private static void assertPageHas(String text) {
        assertTrue(page.contains(text), () -> "native-layout.md should say:\n\n" + text + "\n");
    }
}
