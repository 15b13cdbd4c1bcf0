package io.steadyheap;

import static io.steadyheap.model.Expect.refusal;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.steadyheap.internal.Fields;
import io.steadyheap.internal.memory.Guard;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** An arena whose change is cut short, here by a field that was taken away, can only be closed. */
class BrokenArenaTest {
    @AutoClose
    private final HeapArena arena = new HeapArena(200, 3);
    private final MeldableFibonacciHeap heap = arena.newHeap();
    private final MeldableFibonacciHeap other = arena.newHeap();
    private long inTree;
    private long inOpenBlock;

    @BeforeEach
    void fill() {
        inTree = heap.insert(0, 0);
        for (int key = 1; key <= 70; key++) {
            inOpenBlock = heap.insert(key, 0);
        }
        other.insert(0, 0);
    }

    @ParameterizedTest
    @ValueSource(strings = {"insert", "lower", "raise", "remove", "contains", "meld", "settle", "clear", "newHeap"})
    void everyChangeThatIsCutShortBreaksAllHeaps(String call) {
        cutShort(call);

        refusal(IllegalStateException.class, "arena is broken", other::size);
        assertEquals("MeldableFibonacciHeap{broken}", other.toString());
        arena.close();
        assertEquals("HeapArena{closed}", arena.toString());
    }

    @Test
    void aVisitEndsWhenItsCallbackHasBrokenTheArena() {
        refusal(IllegalStateException.class, "arena is broken", () -> other.forEach((handle, key, value) -> {
            cutShort("insert");
            assertThrows(IllegalStateException.class, arena::close);
        }));
    }

    @Test
    @EnabledIfSystemProperty(named = "steadyheap.checked", matches = "true")
    void aCloseThatIsRefusedOnAnotherThreadChangesNothing() {
        Guard guard = Fields.read(arena, "blocks", Guard.class);
        guard.beginChange();
        assertCloseClashes();
        guard.endChange();

        other.forEach((handle, key, value) -> assertCloseClashes());

        assertEquals(1, CompletableFuture.supplyAsync(other::size).join());
    }

    private void assertCloseClashes() {
        String outcome = CompletableFuture.runAsync(arena::close).handle((done, failure) -> "" + failure).join();
        assertTrue(outcome.contains("two threads"), outcome);
    }

    private void cutShort(String call) {
        Object cells = Fields.read(heap, "cells", Object.class);
        Fields.write(Fields.read(cells, "blocks", Object.class), "freeBlocks", null);
        Fields.write(cells, "blocks", null);
        Fields.write(cells, "trees", null);
        assertThrows(NullPointerException.class, () -> {
            switch (call) {
                case "insert" -> heap.insert(0, 0);
                case "lower" -> heap.decreaseKey(inOpenBlock, 0);
                case "raise" -> heap.changeKey(inOpenBlock, 100);
                case "remove" -> heap.remove(inOpenBlock);
                case "contains" -> heap.contains(inTree);
                case "meld" -> heap.meld(other);
                case "settle" -> heap.settle();
                case "clear" -> heap.clear();
                default -> arena.newHeap();
            }
        });
    }
}
