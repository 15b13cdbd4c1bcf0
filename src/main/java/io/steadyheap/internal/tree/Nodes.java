package io.steadyheap.internal.tree;

import static io.steadyheap.internal.tree.Tree.NIL;

import io.steadyheap.internal.memory.Extent;
import io.steadyheap.internal.memory.IntPairColumn;
import io.steadyheap.internal.memory.LongColumn;
import io.steadyheap.internal.memory.NativeMemory;
import java.util.function.LongUnaryOperator;

/**
 * The columns that the nodes of both modes have, and their sibling lists.
 *
 * <p>{@link Tree#NIL} has cells too: its children are the list of tree roots. Its other links absorb writes, since
 * whether a node is at the end of its list is too hard to predict for a branch.
 */
final class Nodes {
    private final LongColumn keys;
    private final LongColumn tags;
    private final LongUnaryOperator sequenceOfTag;
    private final IntPairColumn parentAndChild;
    private final IntPairColumn leftAndRight;
    /** The rightmost child is stale in a node without children. */
    private final IntPairColumn stateAndRightmost;

    /** The extent touches at least NIL, whose cells must start as zero. */
    Nodes(NativeMemory memory, Extent extent, LongUnaryOperator sequenceOfTag) {
        this.sequenceOfTag = sequenceOfTag;
        keys = memory.longs("node key", extent);
        tags = memory.longs("node tag", extent);
        parentAndChild = memory.intPairs("parent, child", extent);
        leftAndRight = memory.intPairs("left, right", extent);
        stateAndRightmost = memory.intPairs("state, rightmost child", extent);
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
        return stateAndRightmost.first(node);
    }

    void setState(int node, int state) {
        stateAndRightmost.setFirst(node, state);
    }

    int parent(int node) {
        return parentAndChild.first(node);
    }

    /** Returns the leftmost child. */
    int child(int node) {
        return parentAndChild.second(node);
    }

    int rightmostChild(int node) {
        return stateAndRightmost.second(node) & ~nilMask(child(node));
    }

    int rightmostChildOrSelf(int node) {
        int rightmost = rightmostChild(node);
        return rightmost | (node & nilMask(rightmost));
    }

    int left(int node) {
        return leftAndRight.first(node);
    }

    int right(int node) {
        return leftAndRight.second(node);
    }

    void setParent(int node, int parent) {
        parentAndChild.setFirst(node, parent);
    }

    void setChild(int node, int child) {
        parentAndChild.setSecond(node, child);
    }

    /** Makes a node that is in no list the leftmost child of a parent, or a tree root if the parent is NIL. */
    void addLeftmost(int parent, int node) {
        int leftmost = child(parent);
        setChild(parent, node);
        setParent(node, parent);
        leftAndRight.set(node, NIL, leftmost);
        leftAndRight.setFirst(leftmost, node);
        stateAndRightmost.setSecond(parent & nilMask(leftmost), node);
    }

    /** Makes a node that is in no list the rightmost child of a parent. */
    void addRightmost(int parent, int node) {
        int rightmost = rightmostChild(parent);
        setParent(node, parent);
        leftAndRight.set(node, rightmost, NIL);
        stateAndRightmost.setSecond(parent, node);
        setRightOf(rightmost, parent, node);
    }

    /** Moves the children of a node, which has some, to the left of another's. Their parent links are not set. */
    void spliceChildren(int node, int heir) {
        int rightmost = stateAndRightmost.second(node);
        int next = child(heir);
        leftAndRight.setSecond(rightmost, next);
        leftAndRight.setFirst(next, rightmost);
        stateAndRightmost.setSecond(heir & nilMask(next), rightmost);
        setChild(heir, child(node));
        setChild(node, NIL);
    }

    /** Takes a node out of its sibling list. Its own links keep their values. */
    void unlink(int node) {
        int parent = parent(node);
        int left = left(node);
        int right = right(node);
        setRightOf(left, parent, right);
        leftAndRight.setFirst(right, left);
        stateAndRightmost.setSecond(parent & nilMask(right), left);
    }

    private void setRightOf(int left, int parent, int node) {
        int child = child(parent);
        leftAndRight.setSecond(left, node);
        setChild(parent, child ^ ((child ^ node) & nilMask(left)));
    }

    /** Returns all ones for NIL, and zero for a node. */
    private static int nilMask(int node) {
        return (node - 1) >> 31;
    }
}
