package io.steadyheap.internal.tree;

import static io.steadyheap.internal.memory.Region.PAIR;
import static io.steadyheap.internal.tree.Tree.NIL;

import io.steadyheap.internal.memory.Layout;
import io.steadyheap.internal.memory.Region;
import java.util.function.LongUnaryOperator;

/**
 * The columns that the nodes of both modes have, and their sibling lists.
 *
 * <p>{@link Tree#NIL} has cells too: its children are the list of tree roots. Its other links absorb writes, since
 * whether a node is at the end of its list is too hard to predict for a branch.
 */
final class Nodes {
    private final Region memory;
    private final LongUnaryOperator sequenceOfTag;
    private long keys;
    private long tags;
    private long parentAndState;
    private long leftAndRight;
    /** The leftmost child and the rightmost, which is stale in a node without children. */
    private long children;

    /** The region touches at least NIL, whose cells must start as zero. */
    Nodes(Region memory, LongUnaryOperator sequenceOfTag) {
        this.memory = memory;
        this.sequenceOfTag = sequenceOfTag;
    }

    void layOut(Layout layout, int limit) {
        keys = layout.column("node key", Long.BYTES, limit);
        tags = layout.column("node tag", Long.BYTES, limit);
        parentAndState = layout.column("parent, state", PAIR, limit);
        leftAndRight = layout.column("left, right", PAIR, limit);
        children = layout.column("leftmost, rightmost child", PAIR, limit);
    }

    long key(int node) {
        return memory.getLong(keys, node);
    }

    long tag(int node) {
        return memory.getLong(tags, node);
    }

    long sequence(int node) {
        return sequenceOfTag.applyAsLong(tag(node));
    }

    void setKey(int node, long key, long tag) {
        memory.putLong(keys, node, key);
        memory.putLong(tags, node, tag);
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
        return memory.getHalf(parentAndState, node, 1);
    }

    void setState(int node, int state) {
        memory.putHalf(parentAndState, node, 1, state);
    }

    int parent(int node) {
        return memory.getHalf(parentAndState, node, 0);
    }

    /** Returns the leftmost child. */
    int child(int node) {
        return memory.getHalf(children, node, 0);
    }

    int rightmostChild(int node) {
        return memory.getHalf(children, node, 1) & ~nilMask(child(node));
    }

    int rightmostChildOrSelf(int node) {
        int rightmost = rightmostChild(node);
        return rightmost | (node & nilMask(rightmost));
    }

    int left(int node) {
        return memory.getHalf(leftAndRight, node, 0);
    }

    int right(int node) {
        return memory.getHalf(leftAndRight, node, 1);
    }

    void setParent(int node, int parent) {
        memory.putHalf(parentAndState, node, 0, parent);
    }

    void setChild(int node, int child) {
        memory.putHalf(children, node, 0, child);
    }

    /** Makes a node that is in no list the leftmost child of a parent, or a tree root if the parent is NIL. */
    void addLeftmost(int parent, int node) {
        int leftmost = child(parent);
        setChild(parent, node);
        setParent(node, parent);
        memory.putPair(leftAndRight, node, NIL, leftmost);
        memory.putHalf(leftAndRight, leftmost, 0, node);
        memory.putHalf(children, parent & nilMask(leftmost), 1, node);
    }

    /**
     * Does what {@link #addLeftmost} does and sets the state. It can afford a branch, since in a replay only the first
     * match has a parent without children.
     */
    void addRankChild(int parent, int node, int rank) {
        int leftmost = child(parent);
        setChild(parent, node);
        memory.putPair(parentAndState, node, parent, State.of(State.NONE, rank));
        memory.putPair(leftAndRight, node, NIL, leftmost);
        memory.putHalf(leftAndRight, leftmost, 0, node);
        if (leftmost == NIL) {
            memory.putHalf(children, parent, 1, node);
        }
    }

    /** Forgets the tree roots, and makes a node that is in no other list the only one. */
    void makeOnlyRoot(int node) {
        setChild(NIL, node);
        setParent(node, NIL);
        memory.putPair(leftAndRight, node, NIL, NIL);
    }

    /** Makes a node that is in no list the rightmost child of a parent. */
    void addRightmost(int parent, int node) {
        int rightmost = rightmostChild(parent);
        setParent(node, parent);
        memory.putPair(leftAndRight, node, rightmost, NIL);
        memory.putHalf(children, parent, 1, node);
        setRightOf(rightmost, parent, node);
    }

    /** Moves the children of a node, which has some, to the left of another's. Their parent links are not set. */
    void spliceChildren(int node, int heir) {
        int rightmost = memory.getHalf(children, node, 1);
        int next = child(heir);
        memory.putHalf(leftAndRight, rightmost, 1, next);
        memory.putHalf(leftAndRight, next, 0, rightmost);
        memory.putHalf(children, heir & nilMask(next), 1, rightmost);
        setChild(heir, child(node));
        setChild(node, NIL);
    }

    /** Takes a node out of its sibling list. Its own links keep their values. */
    void unlink(int node) {
        int parent = parent(node);
        int left = left(node);
        int right = right(node);
        setRightOf(left, parent, right);
        memory.putHalf(leftAndRight, right, 0, left);
        memory.putHalf(children, parent & nilMask(right), 1, left);
    }

    private void setRightOf(int left, int parent, int node) {
        int child = child(parent);
        memory.putHalf(leftAndRight, left, 1, node);
        setChild(parent, child ^ ((child ^ node) & nilMask(left)));
    }

    /** Returns all ones for NIL, and zero for a node. */
    private static int nilMask(int node) {
        return (node - 1) >> 31;
    }
}
