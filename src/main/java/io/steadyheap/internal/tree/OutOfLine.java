package io.steadyheap.internal.tree;

/**
 * Calls that the JIT must not inline. The class is never thrown: it extends {@link Throwable} because C2 does not
 * inline the methods of such a class, and Java has no annotation for that.
 *
 * <p>C2 inlines greedily, up to a depth and a size for each compiled method. Without these barriers, restructuring
 * that is rarely needed uses up both limits of the user's loop, and the column accesses of the common path become
 * calls. With them, it is compiled once, on its own.
 */
@SuppressWarnings("serial")
final class OutOfLine extends Throwable {
    private OutOfLine() {}

    static void plant(Tree tree, int node, boolean worstCase) {
        tree.plant(node, worstCase);
    }

    static void promote(Tree tree, int node, boolean worstCase) {
        tree.promote(node, worstCase);
    }

    static void reinsert(Tree tree, int node) {
        tree.reinsert(node);
    }

    static void uproot(Tree tree, int node) {
        tree.uproot(node);
    }

    static void abandonReplay(Tree tree, int rightmost) {
        tree.abandonReplay(rightmost);
    }
}
