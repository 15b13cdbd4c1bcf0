package io.steadyheap.internal.tree;

import static io.steadyheap.internal.tree.Tree.NIL;

import io.steadyheap.internal.CallMode;
import io.steadyheap.internal.KeyPattern;
import java.util.Comparator;
import java.util.List;
import java.util.Random;

/** A seeded sequence of calls on the heaps of a rig. It runs in spells, each of which favours one kind of call. */
final class RandomCalls {
    private enum Kind { INSERT, DECREASE, RAISE_LOSS, INCREASE, INCREASE_MIN, REMOVE, DELETE_MIN, MELD, RARE }

    private static final Kind[] KINDS = Kind.values();

    private final Rig rig;
    private final KeyPattern keys;
    private final CallMode mode;
    private final Random random;
    private int call;

    RandomCalls(Rig rig, KeyPattern keys, CallMode mode, long seed) {
        this.rig = rig;
        this.keys = keys;
        this.mode = mode;
        this.random = new Random(seed);
    }

    /** Inserts into random heaps until the rig is full. */
    RandomCalls fill() {
        while (!rig.isFull()) {
            pick(rig.heaps).insert(keys.key(random, call++), mode.nextIsWorstCase(random));
        }
        return this;
    }

    void run(int calls) {
        int end = call + calls;
        while (call < end) {
            Kind favourite = random.nextInt(4) == 0 ? Kind.INSERT : anyKind();
            CheckedHeap heap = pick(rig.heaps);
            boolean pure = random.nextBoolean();
            for (int left = random.nextInt(40); left >= 0 && rig.heaps.contains(heap); left--) {
                make(pure || random.nextBoolean() ? favourite : anyKind(), heap);
                call++;
            }
        }
    }

    private void make(Kind kind, CheckedHeap heap) {
        boolean worstCase = mode.nextIsWorstCase(random);
        if (kind == Kind.MELD && rig.heaps.size() > 1 && random.nextInt(8) == 0) {
            CheckedHeap other = pick(rig.heaps);
            if (other != heap) {
                heap.meld(other, worstCase);
            }
        } else if (kind == Kind.INSERT || kind == Kind.MELD || heap.size() == 0) {
            if (!rig.isFull()) {
                heap.insert(keys.key(random, call), worstCase);
            }
        } else {
            change(kind, heap, pick(heap.members), worstCase);
        }
    }

    private void change(Kind kind, CheckedHeap heap, int node, boolean worstCase) {
        switch (kind) {
            case DECREASE -> heap.decreaseKey(node, keys.keyAtMost(rig.keys[node], random, call), worstCase);
            case RAISE_LOSS -> raiseLoss(heap, node, worstCase);
            case INCREASE -> increase(heap, node);
            case INCREASE_MIN -> increase(heap, heap.min());
            case REMOVE -> heap.remove(node);
            case DELETE_MIN -> heap.remove(heap.min());
            default -> rareCall(heap);
        }
    }

    private void increase(CheckedHeap heap, int node) {
        heap.increaseKey(node, Math.max(rig.keys[node], keys.key(random, call)));
    }

    /** Cuts a child of the cached node with the most loss, or else the node itself, so that losses pile up. */
    private void raiseLoss(CheckedHeap heap, int node, boolean worstCase) {
        Nodes nodes = rig.tree.nodes;
        int target = Potential.cachedNodes(rig.tree.forest.losses).boxed()
                .filter(cached -> heap.members.contains(cached) && State.loss(nodes.state(cached)) > 0)
                .filter(cached -> nodes.child(cached) != NIL)
                .max(Comparator.comparingInt(cached -> State.loss(nodes.state(cached))))
                .map(nodes::child)
                .orElse(node);
        int parent = nodes.parent(target);
        if (parent != NIL && rig.keys[parent] != Long.MIN_VALUE) {
            heap.decreaseKey(target, rig.keys[parent] - 1, worstCase);
        }
    }

    private void rareCall(CheckedHeap heap) {
        int choice = random.nextInt(400);
        CheckedHeap other = pick(rig.heaps);
        boolean meld = rig.tree instanceof MeldTree;
        if (choice == 0) {
            heap.clear();
        } else if (choice == 1 && meld) {
            heap.discard();
            rig.newHeap();
        } else if (meld && choice > 100 && other.size() > 0) {
            (choice % 2 == 0 ? heap : other).touch(pick(other.members));
        } else if (mode != CallMode.WORST_CASE) {
            heap.settle();
        }
    }

    private Kind anyKind() {
        return KINDS[random.nextInt(KINDS.length)];
    }

    private <T> T pick(List<T> list) {
        return list.get(random.nextInt(list.size()));
    }
}
