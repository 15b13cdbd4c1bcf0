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
    private final IntPairColumn parentAndState;
    private final IntPairColumn leftAndRight;
    /** The leftmost child and the rightmost, which is stale in a node without children. */
    private final IntPairColumn children;

    /** The extent touches at least NIL, whose cells must start as zero. */
    Nodes(NativeMemory memory, Extent extent, LongUnaryOperator sequenceOfTag) {
        this.sequenceOfTag = sequenceOfTag;
        keys = memory.longs("node key", extent);
        tags = memory.longs("node tag", extent);
        parentAndState = memory.intPairs("parent, state", extent);
        leftAndRight = memory.intPairs("left, right", extent);
        children = memory.intPairs("leftmost, rightmost child", extent);
    }

    /** Gives back the memory of the nodes from an index up. */
    void trim(int limit) {
        keys.release(limit);
        tags.release(limit);
        parentAndState.release(limit);
        leftAndRight.release(limit);
        children.release(limit);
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
        return parentAndState.second(node);
    }

    void setState(int node, int state) {
        parentAndState.setSecond(node, state);
    }

    int parent(int node) {
        return parentAndState.first(node);
    }

    /** Returns the leftmost child. */
    int child(int node) {
        return children.first(node);
    }

    int rightmostChild(int node) {
        return children.second(node) & ~nilMask(child(node));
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
        parentAndState.setFirst(node, parent);
    }

    void setChild(int node, int child) {
        children.setFirst(node, child);
    }

    /** Makes a node that is in no list the leftmost child of a parent, or a tree root if the parent is NIL. */
    void addLeftmost(int parent, int node) {
        int leftmost = child(parent);
        setChild(parent, node);
        setParent(node, parent);
        leftAndRight.set(node, NIL, leftmost);
        leftAndRight.setFirst(leftmost, node);
        children.setSecond(parent & nilMask(leftmost), node);
    }

    /** Does what {@link #addLeftmost} does and sets the state. In a replay only rank 0 takes its branch. */
    void addRankChild(int parent, int node, int rank) {
        int leftmost = child(parent);
        setChild(parent, node);
        parentAndState.set(node, parent, State.of(State.NONE, rank));
        leftAndRight.set(node, NIL, leftmost);
        leftAndRight.setFirst(leftmost, node);
        if (leftmost == NIL) {
            children.setSecond(parent, node);
        }
    }

    /** Forgets the tree roots, and makes a node that is in no other list the only one. */
    void makeOnlyRoot(int node) {
        setChild(NIL, node);
        setParent(node, NIL);
        leftAndRight.set(node, NIL, NIL);
    }

    /** Makes a node that is in no list the rightmost child of a parent. */
    void addRightmost(int parent, int node) {
        int rightmost = rightmostChild(parent);
        setParent(node, parent);
        leftAndRight.set(node, rightmost, NIL);
        children.setSecond(parent, node);
        setRightOf(rightmost, parent, node);
    }

    /** Moves the children of a node, which has some, to the left of another's. Their parent links are not set. */
    void spliceChildren(int node, int heir) {
        int rightmost = children.second(node);
        int next = child(heir);
        leftAndRight.setSecond(rightmost, next);
        leftAndRight.setFirst(next, rightmost);
        children.setSecond(heir & nilMask(next), rightmost);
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
        children.setSecond(parent & nilMask(right), left);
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
