package io.steadyheap.internal.tree;

import static io.steadyheap.internal.tree.Tree.NIL;

import io.steadyheap.internal.memory.Extent;
import io.steadyheap.internal.memory.IntPairColumn;
import io.steadyheap.internal.memory.NativeMemory;

/**
 * The list of all nodes that each meldable heap keeps. A list is circular and is named by its first node, or by NIL
 * if it is empty, so each change returns the new first node.
 */
final class NodeLists {
    private final IntPairColumn previousAndNext;

    NodeLists(NativeMemory memory, Extent nodes) {
        previousAndNext = memory.intPairs("previous, next", nodes);
    }

    /** Returns the next node, which for the last is the first. */
    int next(int node) {
        return previousAndNext.second(node);
    }

    int append(int first, int node) {
        previousAndNext.set(node, node, node);
        return first == NIL ? node : concatenate(first, node);
    }

    /** Joins two lists that are not empty. */
    int concatenate(int front, int back) {
        int lastOfFront = previousAndNext.first(front);
        int lastOfBack = previousAndNext.first(back);
        join(lastOfFront, back);
        join(lastOfBack, front);
        return front;
    }

    int remove(int first, int node) {
        int next = next(node);
        join(previousAndNext.first(node), next);
        if (node != first) {
            return first;
        }
        return next == node ? NIL : next;
    }

    private void join(int node, int next) {
        previousAndNext.setSecond(node, next);
        previousAndNext.setFirst(next, node);
    }
}
