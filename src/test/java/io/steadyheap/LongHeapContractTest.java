package io.steadyheap;

import static io.steadyheap.model.Expect.refusal;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Set;
import java.util.concurrent.FutureTask;
import java.util.stream.LongStream;
import org.agrona.CloseHelper;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The contract of {@link LongHeap} in small cases, for both modes. See also ModelTest and EveryMethodTest. */
@ParameterizedClass
@EnumSource(LongHeapContractTest.Mode.class)
class LongHeapContractTest {
    enum Mode { NO_MELD, MELD }

    @Parameter
    Mode mode;

    private final List<AutoCloseable> opened = new ArrayList<>();

    @AfterEach
    void closeAll() {
        CloseHelper.closeAll(opened);
    }

    @Test
    void everyLongIsAKeyAndAValue() {
        List<Long> sorted = List.of(Long.MIN_VALUE, Long.MIN_VALUE + 1, -1L, 0L, 1L, Long.MAX_VALUE - 1,
                Long.MAX_VALUE);
        LongHeap heap = open(sorted.size());
        for (int i : new int[] {6, 3, 0, 5, 1, 4, 2}) {
            heap.insert(sorted.get(i), sorted.get(i));
        }
        for (long expected : sorted) {
            assertEquals(expected, heap.minKey());
            assertEquals(expected, heap.deleteMin());
        }
    }

    @ParameterizedTest
    @ValueSource(longs = {Long.MIN_VALUE, 0, Long.MAX_VALUE})
    void tiesLeaveInInsertionOrderWhateverKeysTheyHadBefore(long key) {
        LongHeap heap = open(100);
        long[] handles = LongStream.range(0, 100).map(i -> heap.insert(i * 37 % 100 - 50, i)).toArray();
        for (int i = handles.length - 1; i >= 0; i--) {
            heap.changeKey(handles[i], key);
            heap.decreaseKey(handles[i], key);
        }
        assertEquals(LongStream.range(0, 100).boxed().toList(), Heaps.drain(heap));
    }

    @Test
    void changeKeyMovesAnEntryEitherWay() {
        LongHeap heap = open(3);
        long[] handles = LongStream.range(0, 3).map(i -> heap.insert(i, i)).toArray();
        heap.changeKey(handles[0], 9);
        heap.changeKey(handles[2], -9);
        assertEquals(List.of(2L, 1L, 0L), Heaps.drain(heap));
    }

    @Test
    void anImplementationWithoutRemoveIfInheritsOne() {
        LongHeap heap = open(5);
        LongStream.range(0, 5).forEach(i -> heap.insert(i, i));
        LongHeap wrapper = (LongHeap) Proxy.newProxyInstance(getClass().getClassLoader(),
                new Class<?>[] {LongHeap.class}, (proxy, method, arguments) -> method.getName().equals("removeIf")
                        ? InvocationHandler.invokeDefault(proxy, method, arguments) : method.invoke(heap, arguments));

        assertEquals(2, wrapper.removeIf((handle, key, value) -> key % 2 == 1));
        assertEquals(List.of(0L, 2L, 4L), Heaps.drain(heap));
    }

    @Test
    void anEmptyHeapHasNoMinimum() {
        LongHeap heap = open(1);
        for (int round = 0; round < 2; round++) {
            heap.settle();
            heap.clear();
            assertEquals(LongHeap.NO_HANDLE, heap.minHandle());
            refusal(NoSuchElementException.class, "empty", heap::minKey);
            refusal(NoSuchElementException.class, "empty", heap::minValue);
            refusal(NoSuchElementException.class, "empty", heap::deleteMin);
            heap.insert(1, 2);
            assertEquals(List.of(2L), Heaps.drain(heap));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 15, 16, 17, 1_000})
    void capacityIsExact(int capacity) {
        LongHeap heap = open(capacity);
        for (int i = 0; i < capacity; i++) {
            assertFalse(heap.isFull());
            heap.insert(i, i);
        }
        assertTrue(heap.isFull());
        refusal(IllegalStateException.class, "full: its capacity is " + capacity, () -> heap.insert(-1, -1));
        refusal(IllegalStateException.class, "full", () -> heap.insertWorstCase(-1, -1));
        assertEquals(LongStream.range(0, capacity).boxed().toList(), Heaps.drain(heap));
    }

    @Test
    void decreaseRefusesALargerKey() {
        LongHeap heap = open(2);
        long handle = heap.insert(Long.MIN_VALUE, 1);
        heap.insert(5, 2);
        refusal(IllegalArgumentException.class, Long.MAX_VALUE, () -> heap.decreaseKey(handle, Long.MAX_VALUE));
        refusal(IllegalArgumentException.class, 77, () -> heap.decreaseKeyWorstCase(handle, 77));
        assertEquals(Long.MIN_VALUE, heap.key(handle));
        assertEquals(List.of(1L, 2L), Heaps.drain(heap));
    }

    @Test
    void aDeadHandleNeverNamesALaterEntryOfItsSlot() {
        LongHeap heap = open(1);
        Set<Long> issued = new HashSet<>();
        long dead = LongHeap.NO_HANDLE;
        for (int round = 0; round < 100_000; round++) {
            long handle = heap.insert(round, round);
            assertTrue(issued.add(handle));
            assertNotEquals(-1, handle);
            assertFalse(heap.remove(dead));
            switch (round % 3) {
                case 0 -> assertEquals(round, heap.deleteMin());
                case 1 -> assertTrue(heap.remove(handle));
                default -> heap.clear();
            }
            dead = handle;
        }
    }

    @Test
    void freshHeapsTreatEachOthersHandlesAsDead() {
        LongHeap one = open(1);
        LongHeap other = open(1);
        long ofOne = one.insert(1, 10);
        long ofOther = other.insert(2, 20);
        assertFalse(one.remove(ofOther));
        assertFalse(other.remove(ofOne));
        assertEquals(List.of(10L), Heaps.drain(one));
        assertEquals(List.of(20L), Heaps.drain(other));
    }

    @Test
    void forEachGivesExactlyTheHandlesIssued() {
        LongHeap heap = open(64);
        List<Long> issued = LongStream.range(0, 43).map(i -> heap.insert(i < 40 ? 100 : 5_000, i)).sorted().boxed()
                .toList();
        List<Long> seen = new ArrayList<>();
        heap.forEach((handle, key, value) -> seen.add(handle));
        assertEquals(issued, seen.stream().sorted().toList());
    }

    @Test
    void aConsumerThatThrowsOrIsNullLeavesTheHeapUsable() {
        LongHeap heap = open(2);
        heap.insert(2, 2);
        refusal(NullPointerException.class, "consumer", () -> heap.forEach(null));
        refusal(ArithmeticException.class, "mine", () -> heap.forEach((handle, key, value) -> {
            throw new ArithmeticException("mine");
        }));
        heap.insert(1, 1);
        assertEquals(List.of(1L, 2L), Heaps.drain(heap));
    }

    @Test
    void aFinishedInnerForEachDoesNotUnlockTheOuterOne() {
        LongHeap heap = open(2);
        heap.insert(1, 1);
        heap.forEach((handle, key, value) -> {
            heap.forEach((inner, innerKey, innerValue) -> assertEquals(handle, inner));
            refusal(IllegalStateException.class, "forEach", heap::clear);
        });
        assertEquals(1, heap.size());
    }

    @Test
    void theOrderThatMakesAClassicFibonacciHeapAChainNeedsNoDeepStack() throws Exception {
        int rounds = 100_000;
        LongHeap heap = open(rounds + 3);
        FutureTask<Void> task = new FutureTask<>(() -> {
            buildChain(heap, rounds);
            int[] visited = {0};
            heap.forEach((handle, key, value) -> visited[0]++);
            assertEquals(rounds + 1, visited[0]);
            heap.clear();
            buildChain(heap, rounds);
            List<Long> drained = Heaps.drain(heap);
            assertEquals(rounds + 1, drained.size());
            assertEquals(drained.stream().sorted().toList(), drained);
        }, null);
        new Thread(null, task, "small stack", 256 * 1024).start();
        task.get();
    }

    private static void buildChain(LongHeap heap, int rounds) {
        for (int i = 0; i < rounds; i++) {
            long base = -3L * i;
            heap.insert(base, base);
            heap.insert(base + 1, base + 1);
            long third = heap.insert(base + 2, base + 2);
            assertEquals(base, heap.deleteMin());
            if (i > 0) {
                assertTrue(heap.remove(third));
            }
        }
    }

    private LongHeap open(int capacity) {
        if (mode == Mode.NO_MELD) {
            return keep(new FibonacciHeap(capacity));
        }
        return keep(new HeapArena(capacity, 1)).newHeap();
    }

    private <T extends AutoCloseable> T keep(T resource) {
        opened.add(resource);
        return resource;
    }
}
