package io.steadyheap;

import static io.steadyheap.model.Expect.refusal;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.steadyheap.internal.Fields;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A heap whose change is cut short, here by a field that was taken away, can only be closed. */
class BrokenHeapTest {
    /** With slot 0 they fill a row, so that one more has to ready the next. */
    private static final int ENTRIES = 7;

    @AutoClose
    private final FibonacciHeap heap = new FibonacciHeap(100);

    @ParameterizedTest
    @ValueSource(strings = {"grow", "insert", "decreaseKey", "changeKey", "remove", "settle", "clear", "trim"})
    void everyChangeThatIsCutShortBreaksIt(String call) {
        for (int key = 0; key < ENTRIES; key++) {
            heap.insert(key, 0);
        }
        if (call.equals("insert")) {
            heap.deleteMin();
        }
        long handle = heap.minHandle();
        Fields.write(Fields.read(heap, "heap", Object.class), "rows", null);

        assertThrows(NullPointerException.class, () -> {
            switch (call) {
                case "decreaseKey" -> heap.decreaseKey(handle, -1);
                case "changeKey" -> heap.changeKey(handle, 100);
                case "remove" -> heap.remove(handle);
                case "settle" -> heap.settle();
                case "clear" -> heap.clear();
                case "trim" -> heap.trim();
                default -> heap.insert(0, 0);
            }
        });

        refusal(IllegalStateException.class, "heap is broken", heap::size);
        assertEquals("FibonacciHeap{broken}", heap.toString());
    }
}
