package io.steadyheap.internal.tree;

/** A node's rank, violation type and loss, packed in an int. The type also tells what kind of child the node is. */
final class State {
    /** Type N: a rank child without loss. */
    static final int NONE = 0;
    /** Type L*: a rank child with loss. */
    static final int LOSS = 1;
    /** Type A: a rank root. */
    static final int ROOT = 2;
    /** Type G: a rank root with a guaranteed degree reserve. Meld mode only. */
    static final int ROOT_WITH_RESERVE = 3;
    /** An explicitly deferred node. Meld mode only. */
    static final int DEFERRED = 4;

    static final int TYPE_SHIFT = 8;
    static final int LOSS_SHIFT = 16;

    private static final int FIELD_MASK = 0xFF;

    private State() {}

    static int of(int type, int rank) {
        return type << TYPE_SHIFT | rank;
    }

    static int withLoss(int rank, int loss) {
        return loss << LOSS_SHIFT | of(LOSS, rank);
    }

    static int rank(int state) {
        return state & FIELD_MASK;
    }

    static int type(int state) {
        return state >>> TYPE_SHIFT & FIELD_MASK;
    }

    static int loss(int state) {
        return state >>> LOSS_SHIFT;
    }

    static boolean isRankChild(int state) {
        return type(state) <= LOSS;
    }

    static boolean isViolation(int state) {
        return type(state) != NONE && type(state) != DEFERRED;
    }
}
