package io.steadyheap.internal.tree;

import static io.steadyheap.internal.memory.Region.PAIR;
import static io.steadyheap.internal.tree.Tree.NIL;

import io.steadyheap.internal.memory.Layout;
import io.steadyheap.internal.memory.Region;

/**
 * The list of all nodes that each meldable heap keeps. A list is circular and is named by its first node, or by NIL
 * if it is empty, so each change returns the new first node.
 */
final class NodeLists {
    private final Region memory;
    private long previousAndNext;

    NodeLists(Region memory) {
        this.memory = memory;
    }

    void layOut(Layout layout, int limit) {
        previousAndNext = layout.column("previous, next", PAIR, limit);
    }

    /** Returns the next node, which for the last is the first. */
    int next(int node) {
        return memory.getHalf(previousAndNext, node, 1);
    }

    int append(int first, int node) {
        memory.putPair(previousAndNext, node, node, node);
        return first == NIL ? node : concatenate(first, node);
    }

    /** Joins two lists that are not empty. */
    int concatenate(int front, int back) {
        int lastOfFront = memory.getHalf(previousAndNext, front, 0);
        int lastOfBack = memory.getHalf(previousAndNext, back, 0);
        join(lastOfFront, back);
        join(lastOfBack, front);
        return front;
    }

    int remove(int first, int node) {
        int next = next(node);
        join(memory.getHalf(previousAndNext, node, 0), next);
        if (node != first) {
            return first;
        }
        return next == node ? NIL : next;
    }

    private void join(int node, int next) {
        memory.putHalf(previousAndNext, node, 1, next);
        memory.putHalf(previousAndNext, next, 0, node);
    }
}
