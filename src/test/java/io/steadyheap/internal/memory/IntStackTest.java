package io.steadyheap.internal.memory;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.steadyheap.testing.Scratch;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class IntStackTest {
    @AutoClose
    private final Scratch memory = new Scratch();
    private final IntStack stack = memory.hold(new IntStack(memory, "test", 2, 2), IntStack::layOut);

    @Test
    void theLastInIsTheFirstOut() {
        stack.push(5);
        stack.push(-6);
        assertEquals(2, stack.size());
        assertEquals(-6, stack.pop());
        assertEquals(5, stack.pop());
        assertTrue(stack.isEmpty());
    }

    @Test
    void aFullStackRefusesAPushAndSparesItsNeighbour() {
        stack.select(1, 0);
        stack.push(9);
        stack.select(0, 0);
        stack.push(1);
        stack.push(2);

        Exception refusal = assertThrows(IllegalStateException.class, () -> stack.push(3));
        assertEquals("stack 'test' is full at 2", refusal.getMessage());
        assertEquals(2, stack.pop());
        stack.clear();
        assertTrue(stack.isEmpty());
        stack.select(1, 1);
        assertEquals(9, stack.pop());
    }
}
