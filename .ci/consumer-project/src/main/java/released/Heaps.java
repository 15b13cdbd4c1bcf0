package released;

import io.steadyheap.DoubleKeys;
import io.steadyheap.EntryConsumer;
import io.steadyheap.FibonacciHeap;
import io.steadyheap.HeapArena;
import io.steadyheap.LongHeap;
import io.steadyheap.MeldableFibonacciHeap;
import java.util.Set;
import java.util.TreeSet;

/** The calls are repeated for each type, because a compiled call names the type that it is made on. */
final class Heaps {
    private Heaps() {}

    static void run() {
        Expect.that(DoubleKeys.encode(-0.5) < DoubleKeys.encode(0.25));
        Expect.that(DoubleKeys.decode(DoubleKeys.encode(0.25)) == 0.25);
        plain();
        meldable();
    }

    private static void plain() {
        FibonacciHeap heap = new FibonacciHeap(3);
        long a = heap.insert(30, 1);
        long b = heap.insertWorstCase(20, 2);
        long c = heap.insert(10, 3);
        Expect.that(heap.isFull() && heap.size() == 3 && heap.nativeBytes() > 0);
        Expect.text("FibonacciHeap{size=3, capacity=3}", heap.toString());
        Expect.refusal(IllegalStateException.class, () -> heap.insert(0, 0));
        heap.decreaseKey(a, 5);
        heap.decreaseKeyWorstCase(b, 4);
        heap.changeKey(c, 40);
        heap.settle();
        Expect.that(heap.minHandle() == b && heap.minKey() == 4 && heap.minValue() == 2);
        Expect.that(heap.key(c) == 40 && heap.value(c) == 3 && heap.remove(c) && !heap.contains(c));
        Set<Long> keys = new TreeSet<>();
        heap.forEach((handle, key, value) -> keys.add(key));
        Expect.text("[4, 5]", keys);
        Expect.that(heap.deleteMin() == 2);
        heap.clear();
        Expect.that(heap.isEmpty());
        heap.close();
        Expect.refusal(IllegalStateException.class, heap::size);
        try (FibonacciHeap growing = new FibonacciHeap(0, 1 << 20)) {
            throughTheInterface(new UsersHeap(growing));
        }
    }

    private static void meldable() {
        HeapArena arena = new HeapArena(3, 3);
        MeldableFibonacciHeap heap = arena.newHeap();
        MeldableFibonacciHeap second = arena.newHeap();
        MeldableFibonacciHeap third = arena.newHeap();
        long a = heap.insert(30, 1);
        long b = second.insertWorstCase(20, 2);
        long c = third.insert(10, 3);
        heap.meld(second);
        heap.meldWorstCase(third);
        Expect.that(heap.isFull() && heap.size() == 3 && arena.nativeBytes() > 0);
        Expect.that(heap.toString().startsWith("MeldableFibonacciHeap") && arena.toString().startsWith("HeapArena"));
        heap.decreaseKey(a, 5);
        heap.decreaseKeyWorstCase(b, 4);
        heap.changeKey(c, 40);
        heap.settle();
        Expect.that(heap.minHandle() == b && heap.minKey() == 4 && heap.minValue() == 2);
        Expect.that(heap.key(c) == 40 && heap.value(c) == 3 && heap.remove(c) && !heap.contains(c));
        Set<Long> keys = new TreeSet<>();
        heap.forEach((handle, key, value) -> keys.add(key));
        Expect.text("[4, 5]", keys);
        Expect.that(heap.deleteMin() == 2);
        heap.clear();
        Expect.that(heap.isEmpty());
        throughTheInterface(heap);
        heap.close();
        arena.close();
    }

    private static void throughTheInterface(LongHeap heap) {
        long a = heap.insert(7, 1);
        long b = heap.insertWorstCase(7, 2);
        Expect.that(a != LongHeap.NO_HANDLE && heap.minHandle() == a && heap.size() == 2 && !heap.isFull());
        heap.decreaseKey(b, 6);
        heap.decreaseKeyWorstCase(b, 5);
        heap.changeKey(a, 8);
        heap.settle();
        Expect.that(heap.minKey() == 5 && heap.minValue() == 2 && heap.key(a) == 8 && heap.value(a) == 1);
        Expect.that(heap.deleteMin() == 2 && !heap.contains(b) && !heap.remove(b));
        EntryConsumer onlyA = (handle, key, value) -> Expect.that(handle == a);
        heap.forEach((handle, key, value) -> onlyA.accept(handle, key, value));
        heap.clear();
        Expect.that(heap.isEmpty());
    }
}
