package second;

import io.steadyheap.EntryPredicate;
import io.steadyheap.FibonacciHeap;
import io.steadyheap.HeapArena;
import io.steadyheap.LongHeap;
import io.steadyheap.MeldableFibonacciHeap;
import io.steadyheap.MemoryAccess;
import io.steadyheap.adapter.ExactTimerWheel;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.TimeUnit;
import released.Expect;

/** With {@link NettyProgram}, this uses every public member that the second release added, and nothing newer. */
public final class Program {
    private Program() {}

    public static void main(String[] args) throws Exception {
        MemoryAccess way = MemoryAccess.valueOf(MemoryAccess.current().name());
        Expect.that(List.of(MemoryAccess.values()).contains(way) && List.of(MemoryAccess.AGRONA, MemoryAccess.FOREIGN,
                MemoryAccess.UNSAFE, MemoryAccess.BUFFER).contains(way));
        heaps();
        Schedulers.run();
        Threads.run();
        try (ExactTimerWheel wheel = new ExactTimerWheel(TimeUnit.MILLISECONDS, 0, 16, 256)) {
            Expect.that(wheel.cancelTimer(wheel.scheduleTimer(10)));
        }
        released.Program.main(args);
    }

    private static void heaps() throws IOException {
        EntryPredicate odd = (handle, key, value) -> value % 2 == 1;
        Expect.that(odd.test(0, 0, 1));
        try (FibonacciHeap heap = new FibonacciHeap(0, 10_000); HeapArena arena = new HeapArena(4, 1)) {
            for (int value = 0; value < 5_000; value++) {
                heap.insert(-value, value);
            }
            Expect.that(heap.removeIf(odd) == 2_500 && ((LongHeap) heap).removeIf(odd) == 0);
            heap.trim();
            Saved saved = new Saved();
            heap.writeTo(saved);
            try (FibonacciHeap copy = FibonacciHeap.readFrom(saved.in());
                    FibonacciHeap capped = FibonacciHeap.readFrom(saved.in(), 10_000)) {
                Expect.that(copy.value(heap.minHandle()) == 4_998 && capped.capacity() == 10_000);
            }
            MeldableFibonacciHeap meldable = arena.newHeap();
            meldable.insert(1, 1);
            Expect.that(meldable.removeIf(odd) == 1);
        }
    }
}
