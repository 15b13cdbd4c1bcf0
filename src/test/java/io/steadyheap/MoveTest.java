package io.steadyheap;

import static io.steadyheap.model.Expect.refusal;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.steadyheap.testing.Allocations;
import io.steadyheap.testing.ChildJvm;
import io.steadyheap.testing.StackEnd;
import io.steadyheap.timer.KeyedScheduler;
import io.steadyheap.timer.Scheduler;
import java.util.function.IntConsumer;
import java.util.function.LongSupplier;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What a move to another region allocates, and what is left if the stack ends inside it. */
@Tag("slow")
class MoveTest {
    @ParameterizedTest
    @EnumSource(names = {"AGRONA", "UNSAFE"})
    void whereMemoryIsReachedByAddressNotEvenTheFirstMoveAllocates(MemoryAccess access) throws Exception {
        ChildJvm.on(access, "-Xint").run(FirstMoves.class);
    }

    @Test
    void aMoveThatOverflowsTheStackLeavesItsStructureWholeOrBroken() throws Exception {
        ChildJvm.with(StackEnd.FLAGS).run(Overflows.class);
    }

    static final class FirstMoves {
        private static final int BURST = 5_000;

        public static void main(String[] args) {
            FibonacciHeap heap = new FibonacciHeap(0, 1 << 20);
            Scheduler plain = new Scheduler(0, 1 << 20);
            KeyedScheduler keyed = new KeyedScheduler(0, 1 << 20);
            keyed.groups();
            check(i -> heap.insert(i, i), heap::ensureCapacity, heap::clear, heap::trim, heap::nativeBytes);
            check(i -> plain.schedule(i, i), plain::ensureCapacity, plain::clear, plain::trim, plain::nativeBytes);
            check(i -> keyed.schedule(i, i), keyed::ensureCapacity, keyed::clear, keyed::trim, keyed::nativeBytes);
        }

        private static void check(IntConsumer add, IntConsumer raise, Runnable clear, Runnable trim,
                LongSupplier bytes) {
            // The JVM links the calls themselves. None of these moves.
            raise.accept(0);
            add.accept(-2);
            add.accept(-1);
            long small = bytes.getAsLong();
            assertEquals(0, Allocations.bytesAllocatedBy(() -> {
                for (int i = 0; i < BURST; i++) {
                    add.accept(i);
                }
            }), "growth");
            assertNotEquals(small, bytes.getAsLong());
            assertEquals(0, Allocations.bytesAllocatedBy(() -> raise.accept(1 << 21)), "ensureCapacity");
            clear.run();
            assertEquals(0, Allocations.bytesAllocatedBy(trim), "trim");
        }
    }

    static final class Overflows {
        private static final int MARGINS = 200;

        public static void main(String[] args) {
            for (Move move : new Move[] {Move.GROW, Move.RAISE, Move.TRIM, Move.FIRST_GROUP}) {
                for (Structure structure : new Structure[] {Structure.HEAP, Structure.KEYED_SCHEDULER}) {
                    if (move.appliesTo(structure)) {
                        cutShortAtEachDepth(move, structure);
                    }
                }
            }
        }

        private static void cutShortAtEachDepth(Move move, Structure structure) {
            boolean completed = false;
            int margin = 0;
            for (; !completed; margin++) {
                assertTrue(margin < MARGINS, move + " needs too much stack");
                try (Growable subject = move.prepare(structure)) {
                    completed = StackEnd.completes(margin, () -> move.make(subject));
                    if (subject.target.toString().contains("broken")) {
                        assertFalse(completed);
                        refusal(IllegalStateException.class, "is broken", subject::size);
                    } else {
                        subject.fill(subject.size() + 70).group().assertWhole();
                    }
                }
            }
            assertTrue(margin > 3, move + " was hardly cut short");
        }
    }
}
