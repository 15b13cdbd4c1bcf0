package io.steadyheap.internal.tree;

import static io.steadyheap.internal.tree.TreeChecker.require;

import io.steadyheap.internal.Fields;
import java.util.BitSet;
import java.util.List;

/** Holds the heap ids of a whole arena to their reference counts and their bounds. */
final class HeapIdChecker {
    /** The most seen in any check. */
    int longestChain;
    int mostDeadIds;

    private final MeldTree tree;
    private final HeapIds ids;
    private final int mostIds;

    HeapIdChecker(MeldTree tree, int capacity, int maxHeaps) {
        this.tree = tree;
        this.ids = tree.members.ids;
        this.mostIds = capacity + maxHeaps;
    }

    /** Returns how many different ids were ever handed out. */
    int idsUsed() {
        return Fields.read(ids, "limit", Integer.class) - 1;
    }

    /** Returns how many dead ids lie between a node and the id of its heap. */
    int chainOf(int node) {
        int chain = 0;
        for (int id = tree.members.idOf(node); ids.forward(id) != id; id = ids.forward(id)) {
            chain++;
        }
        return chain;
    }

    void check(List<CheckedHeap> heaps) {
        int used = idsUsed();
        require(used <= mostIds, "ids stay inside their column", used);
        int[] references = new int[used + 1];
        for (CheckedHeap heap : heaps) {
            require(ids.forward(heap.id()) == heap.id(), "a live id forwards to itself", heap.id());
            require(references[heap.id()]++ == 0, "no two heaps share an id", heap.id());
            checkChains(heap, references);
        }
        BitSet free = new BitSet();
        for (int id = Fields.read(ids, "free", Integer.class); id != 0; id = ids.references(id)) {
            require(!free.get(id), "no id is freed twice", id);
            free.set(id);
        }
        for (int id = 1; id <= used; id++) {
            if (ids.forward(id) != id) {
                references[ids.forward(id)]++;
            }
        }
        for (int id = 1; id <= used; id++) {
            require(free.get(id) == (references[id] == 0), "an id is free just when nothing names it", id);
            require(free.get(id) || ids.references(id) == references[id], "the reference count is exact", id);
        }
    }

    /** Walks the node list backwards, to count the dead ids that the nodes beyond each position keep. */
    private void checkChains(CheckedHeap heap, int[] references) {
        int n = heap.size();
        BitSet dead = new BitSet();
        int deadIds = 0;
        for (int position = n; position >= 1; position--) {
            int node = heap.members.get(position - 1);
            references[tree.members.idOf(node)]++;
            int chain = 0;
            for (int id = tree.members.idOf(node); id != heap.id(); id = ids.forward(id)) {
                require(ids.forward(id) != id, "a node's chain ends at the id of its heap", node);
                require(1L << ++chain <= 2L * n - position, "a chain is at most log2(2n - p) long", node);
                deadIds += dead.get(id) ? 0 : 1;
                dead.set(id);
            }
            require(deadIds <= n - (position - 1) / 2.0 - 1, "at most n - q/2 - 1 dead ids lie beyond q", position - 1);
            longestChain = Math.max(longestChain, chain);
        }
        mostDeadIds = Math.max(mostDeadIds, deadIds);
    }
}
