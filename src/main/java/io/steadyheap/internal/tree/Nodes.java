package io.steadyheap.internal.tree;

import static io.steadyheap.internal.tree.Tree.NIL;

import io.steadyheap.internal.memory.Extent;
import io.steadyheap.internal.memory.IntColumn;
import io.steadyheap.internal.memory.IntPairColumn;
import io.steadyheap.internal.memory.LongColumn;
import io.steadyheap.internal.memory.NativeMemory;

/**
 * The columns that the nodes of both modes have, and their sibling lists.
 *
 * <p>{@link Tree#NIL} has cells too. Its children are the list of tree roots, and its left link absorbs the writes
 * that would otherwise need a test for the end of a list.
 */
final class Nodes {
    private final LongColumn keys;
    private final LongColumn sequences;
    private final IntPairColumn parentAndChild;
    private final IntPairColumn leftAndRight;
    private final IntColumn states;

    Nodes(NativeMemory memory, Extent extent) {
        keys = memory.longs("node key", extent);
        sequences = memory.longs("node sequence", extent);
        parentAndChild = memory.intPairs("parent, child", extent);
        leftAndRight = memory.intPairs("left, right", extent);
        states = memory.ints("state", extent);
        setFamily(NIL, NIL, NIL);
    }

    long key(int node) {
        return keys.get(node);
    }

    long sequence(int node) {
        return sequences.get(node);
    }

    void setKey(int node, long key, long sequence) {
        keys.set(node, key);
        sequences.set(node, sequence);
    }

    boolean precedes(int node, int other) {
        long key = key(node);
        long otherKey = key(other);
        return key == otherKey ? Order.isOlder(sequence(node), sequence(other)) : key < otherKey;
    }

    int state(int node) {
        return states.get(node);
    }

    void setState(int node, int state) {
        states.set(node, state);
    }

    int parent(int node) {
        return parentAndChild.first(node);
    }

    /** Returns the leftmost child. */
    int child(int node) {
        return parentAndChild.second(node);
    }

    int left(int node) {
        return leftAndRight.first(node);
    }

    int right(int node) {
        return leftAndRight.second(node);
    }

    void setFamily(int node, int parent, int child) {
        parentAndChild.set(node, parent, child);
    }

    void setChild(int node, int child) {
        parentAndChild.setSecond(node, child);
    }

    /** Makes a node that is in no list the leftmost child of a parent. */
    void addLeftmost(int parent, int node) {
        int next = child(parent);
        parentAndChild.setFirst(node, parent);
        leftAndRight.set(node, NIL, next);
        leftAndRight.setFirst(next, node);
        setChild(parent, node);
    }

    /** Makes a node that is in no list the right sibling of a rightmost child. */
    void addAfter(int rightmost, int node) {
        parentAndChild.setFirst(node, parent(rightmost));
        leftAndRight.set(node, rightmost, NIL);
        leftAndRight.setSecond(rightmost, node);
    }

    /** Takes a node out of its sibling list. Its own links keep their values. */
    void unlink(int node) {
        int left = left(node);
        int right = right(node);
        leftAndRight.setFirst(right, left);
        if (left == NIL) {
            setChild(parent(node), right);
        } else {
            leftAndRight.setSecond(left, right);
        }
    }
}
