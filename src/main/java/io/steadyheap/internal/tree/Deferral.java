package io.steadyheap.internal.tree;

/**
 * Tells the deferred nodes of a heap, which melds leave behind, from the solid ones. Deferred children are the
 * rightmost, and a deferred node has no rank child.
 */
interface Deferral {
    /** That of noMeld mode, where every node is solid. */
    Deferral NEVER = new Deferral() {
        @Override
        public boolean isEmpty() {
            return true;
        }

        @Override
        public boolean isDeferred(int node) {
            return false;
        }

        @Override
        public boolean hasDeferredChild(int node) {
            return false;
        }

        @Override
        public void touch(int node) {
            // A state is never stale.
        }

        @Override
        public void endOne() {
            throw new AssertionError("no node is deferred");
        }
    };

    /** Returns whether every node is solid. */
    boolean isEmpty();

    boolean isDeferred(int node);

    boolean hasDeferredChild(int node);

    /** Makes a node's state safe to read: one that is implicitly deferred becomes so explicitly. */
    void touch(int node);

    /** Notes that an explicitly deferred node turns solid or leaves. */
    void endOne();
}
