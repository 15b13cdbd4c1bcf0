package io.steadyheap.bench.contender;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.TreeSet;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class QuaternaryHeapTest {
    private record Entry(long key, long rank, int handle) {}

    private final TreeSet<Entry> model =
            new TreeSet<>(Comparator.comparingLong(Entry::key).thenComparingLong(Entry::rank));
    private final List<Entry> live = new ArrayList<>();

    @ParameterizedTest
    @CsvSource({"1, 5", "2, 1", "7, 3", "300, 1", "300, 20", "300, 1000000000000000000"})
    void agreesWithASortedSet(int capacity, long range) {
        QuaternaryHeap heap = new QuaternaryHeap(capacity);
        SplittableRandom random = new SplittableRandom(capacity + range);
        for (int step = 1; step <= 40_000; step++) {
            long key = random.nextLong(-range, range);
            int choice = random.nextInt(7);
            if (step % 15_000 == 0) {
                heap.clear();
                model.clear();
                live.clear();
            } else if (live.isEmpty() || (choice < 3 && live.size() < capacity)) {
                add(new Entry(key, step, heap.insert(key, step)));
            } else if (choice == 3) {
                assertEquals(drop(model.first()).rank(), heap.deleteMin());
            } else {
                change(heap, drop(live.get(random.nextInt(live.size()))), choice, key);
            }
            assertEquals(model.size(), heap.size());
            assertEquals(model.isEmpty(), heap.isEmpty());
            if (!model.isEmpty()) {
                assertEquals(model.first(), new Entry(heap.minKey(), heap.minValue(), heap.minHandle()));
            }
        }
    }

    private void change(QuaternaryHeap heap, Entry entry, int choice, long key) {
        assertEquals(entry.key(), heap.key(entry.handle()));
        if (choice == 4) {
            heap.remove(entry.handle());
            return;
        }
        if (choice == 5 && key <= entry.key()) {
            heap.decreaseKey(entry.handle(), key);
        } else {
            heap.changeKey(entry.handle(), key);
        }
        add(new Entry(key, entry.rank(), entry.handle()));
    }

    private void add(Entry entry) {
        model.add(entry);
        live.add(entry);
    }

    private Entry drop(Entry entry) {
        model.remove(entry);
        live.remove(entry);
        return entry;
    }
}
