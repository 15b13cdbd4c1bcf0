package io.steadyheap.internal.tree;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import io.steadyheap.testing.Scratch;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class HeapIdsTest {
    private static final int NODES = 20;
    private static final int HEAPS = 2;

    @AutoClose
    private final Scratch memory = new Scratch();
    private final HeapIds ids = memory.hold(new HeapIds(memory), (part, layout) -> part.layOut(layout, NODES, HEAPS));

    @Test
    void aDeadIdIsNotReusedWhileANodeNamesIt() {
        int dead = ids.create();
        int live = ids.create();
        ids.retain(dead);
        ids.absorb(dead, live);
        assertNotEquals(dead, ids.create());
        assertEquals(live, ids.find(dead));

        ids.release(dead);
        assertEquals(dead, ids.create());
        assertEquals(dead, ids.find(dead));
        assertEquals(1, ids.references(live));
    }

    @Test
    void aLookupHalvesItsChainAndFreesTheIdsThatItSkips() {
        int[] chain = IntStream.generate(ids::create).limit(6).toArray();
        ids.retain(chain[0]);
        for (int i = 1; i < chain.length; i++) {
            ids.absorb(chain[i - 1], chain[i]);
        }
        assertEquals(chain[5], ids.find(chain[0]));
        assertEquals(chain[2], ids.forward(chain[0]));
        assertEquals(chain[4], ids.forward(chain[2]));
        assertEquals(Set.of(chain[1], chain[3]), Set.of(ids.create(), ids.create()));
        assertEquals(chain[5], ids.find(chain[0]));
    }

    /** The chain takes the last cell of the column, so an id too many would fail in checked mode. */
    @Test
    void aChainThatFillsTheColumnIsFreedOneIdAtATime() {
        int first = ids.create();
        ids.retain(first);
        int last = first;
        for (int i = 1; i < NODES + HEAPS; i++) {
            int next = ids.create();
            ids.absorb(last, next);
            last = next;
        }
        assertEquals(NODES + HEAPS, last);

        ids.release(first);
        ids.release(last);
        assertEquals(1, ids.references(last), "the release did not run down the chain");
        Set<Integer> reused = IntStream.generate(ids::create).limit(NODES + HEAPS).boxed().collect(Collectors.toSet());
        assertEquals(IntStream.rangeClosed(1, NODES + HEAPS).boxed().collect(Collectors.toSet()), reused);
    }
}
