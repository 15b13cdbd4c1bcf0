package io.steadyheap.internal.tree;

import static io.steadyheap.internal.tree.Tree.NIL;

import io.steadyheap.internal.memory.Extent;
import io.steadyheap.internal.memory.IntColumn;
import io.steadyheap.internal.memory.IntPairColumn;
import io.steadyheap.internal.memory.LongColumn;
import io.steadyheap.internal.memory.NativeMemory;
import java.util.function.LongUnaryOperator;

/**
 * The columns that the nodes of both modes have, and their sibling lists.
 *
 * <p>{@link Tree#NIL} has cells too. Its children are the list of tree roots, and its left link absorbs the writes
 * that would otherwise need a test for the end of a list.
 */
final class Nodes {
    private final LongColumn keys;
    private final LongColumn tags;
    private final LongUnaryOperator sequenceOfTag;
    private final IntPairColumn parentAndChild;
    private final IntPairColumn leftAndRight;
    private final IntColumn states;

    Nodes(NativeMemory memory, Extent extent, LongUnaryOperator sequenceOfTag) {
        this.sequenceOfTag = sequenceOfTag;
        keys = memory.longs("node key", extent);
        tags = memory.longs("node tag", extent);
        parentAndChild = memory.intPairs("parent, child", extent);
        leftAndRight = memory.intPairs("left, right", extent);
        states = memory.ints("state", extent);
        setFamily(NIL, NIL, NIL);
    }

    long key(int node) {
        return keys.get(node);
    }

    long tag(int node) {
        return tags.get(node);
    }

    long sequence(int node) {
        return sequenceOfTag.applyAsLong(tag(node));
    }

    void setKey(int node, long key, long tag) {
        keys.set(node, key);
        tags.set(node, tag);
    }

    boolean precedes(int node, int other) {
        return precedesMask(node, key(node), other, key(other)) != 0;
    }

    /** Returns the one of two nodes that precedes the other. Only a tie takes a branch. */
    int smaller(int node, int other) {
        return other ^ ((node ^ other) & (int) precedesMask(node, key(node), other, key(other)));
    }

    /** Returns all ones if a node precedes another, and zero if not. */
    long precedesMask(int node, long key, int other, long otherKey) {
        return key == otherKey ? olderMask(node, other) : Order.lessMask(key, otherKey);
    }

    private long olderMask(int node, int other) {
        return (sequence(node) - sequence(other)) >> 63;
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

    /** Walks to the rightmost child of a node that has a child. */
    int rightmostChild(int node) {
        int child = child(node);
        for (int next = right(child); next != NIL; next = right(next)) {
            child = next;
        }
        return child;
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
        addBefore(child(parent), node);
        parentAndChild.setFirst(node, parent);
        setChild(parent, node);
    }

    /** Makes a node the whole list of tree roots. */
    void setOnlyRoot(int node) {
        parentAndChild.setFirst(node, NIL);
        leftAndRight.set(node, NIL, NIL);
        setChild(NIL, node);
    }

    /** Sets the sibling links that put a node before a leftmost child, or before NIL. */
    void addBefore(int leftmost, int node) {
        leftAndRight.set(node, NIL, leftmost);
        leftAndRight.setFirst(leftmost, node);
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
