package io.steadyheap.internal.tree;

import static io.steadyheap.internal.tree.Tree.NIL;
import static io.steadyheap.internal.tree.TreeChecker.require;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;

/** One heap of a {@link Rig}. Each call goes to the tree and to a plain list, and then everything is checked. */
final class CheckedHeap {
    /** In Meld mode, in the order that the node list should have. */
    final List<Integer> members = new ArrayList<>();

    private final Rig rig;
    private final Tree tree;
    private final Bounds bounds;
    private final Comparator<Integer> order;
    private int index;
    /** As of the last check, so that the ids of all heaps can be checked without selecting each. */
    private int id;

    CheckedHeap(Rig rig, int index) {
        this.rig = rig;
        this.tree = rig.tree;
        this.bounds = Bounds.of(tree);
        this.order = Comparator.<Integer>comparingLong(node -> rig.keys[node])
                .thenComparingLong(node -> rig.births[node]);
        this.index = index;
    }

    int size() {
        return members.size();
    }

    int id() {
        return id;
    }

    int min() {
        return members.stream().min(order).orElse(NIL);
    }

    int insert(long key, boolean worstCase) {
        int node = rig.freeNodes.pop();
        rig.keys[node] = key;
        rig.births[node] = rig.inserts++;
        members.add(node);
        quickCall(worstCase, true, () -> tree.insert(node, key, sequence(node), worstCase));
        return node;
    }

    void decreaseKey(int node, long key, boolean worstCase) {
        rig.keys[node] = key;
        int parent = tree.nodes.parent(node);
        boolean cuts = parent != NIL && order.compare(node, parent) < 0;
        quickCall(worstCase, cuts, () -> tree.decreaseKey(node, key, sequence(node), worstCase));
    }

    void increaseKey(int node, long key) {
        rig.keys[node] = key;
        boolean sinks = members.stream().anyMatch(m -> tree.nodes.parent(m) == node && order.compare(m, node) < 0);
        select();
        int parent = tree.nodes.parent(node);
        int state = tree.nodes.state(node);
        rig.probe.watchReplay(() -> {
            call(sinks, () -> tree.increaseKey(node, key, sequence(node)));
            return sinks && parent == NIL;
        });
        require(sinks || parent == NIL || tree.nodes.parent(node) == parent && tree.nodes.state(node) == state,
                "an increase that keeps heap order moves nothing", node);
    }

    void remove(int node) {
        members.remove(Integer.valueOf(node));
        rig.freeNodes.push(node);
        call(true, bounds.meld() ? () -> removeWithDuty(node) : () -> tree.remove(node));
    }

    void drain() {
        while (size() > 0) {
            remove(min());
        }
    }

    void settle() {
        call(true, tree::settle);
    }

    void clear() {
        members.forEach(rig.freeNodes::push);
        members.clear();
        call(true, tree::clear);
    }

    /** Takes the other heap's nodes, whichever is larger, and leaves it a new and empty heap. */
    void meld(CheckedHeap other, boolean worstCase) {
        int first = index;
        int second = other.index;
        boolean restructures = size() > 0 && other.size() > 0;
        boolean otherIsLarger = other.size() > size();
        index = otherIsLarger ? second : first;
        members.addAll(otherIsLarger ? size() : 0, other.members);
        other.members.clear();
        quickCall(worstCase, restructures, () -> {
            require(meldTree().meld(first, second, worstCase) == index, "a meld returns the larger heap", index);
            other.index = meldTree().makeHeap();
            other.checkTree();
        });
    }

    /** Asks whether a node of any heap is in this one, which ends its implicit deferral if it is. */
    void touch(int node) {
        call(false, () -> require(meldTree().owns(node) == members.contains(node), "a heap knows its nodes", node));
        require(members.contains(node) == (meldTree().members.idOf(node) == id), "a first use touches the node", node);
    }

    void discard() {
        clear();
        meldTree().discardHeap();
        rig.heaps.remove(this);
        rig.checkIds();
    }

    void check() {
        checkTree();
        rig.checkIds();
    }

    /** The first two nodes go to the end of the node list, each with two degree reductions if it can take them. */
    private void removeWithDuty(int node) {
        List<Integer> moved = List.copyOf(members.subList(0, Math.min(2, size())));
        int[] owed = moved.stream().mapToInt(first -> Math.min(2, rig.probe.deferredChildren(first) / 3)).toArray();
        Collections.rotate(members, -2);
        rig.probe.reducedNodes.clear();
        tree.remove(node);
        for (int i = 0; i < owed.length; i++) {
            int made = Collections.frequency(rig.probe.reducedNodes, moved.get(i));
            require(made >= owed[i], "a node pays for its move to the end of the list", moved.get(i));
        }
    }

    /** An insert, a decrease or a meld. */
    private void quickCall(boolean worstCase, boolean restructures, Runnable body) {
        select();
        int potential = Potential.of(tree);
        Map<Violations, Integer> budgets = rig.probe.budgets;
        if (worstCase) {
            Potential.types(tree).forEach(type -> budgets.put(type, Potential.coordinate(tree, type)));
        }
        long reductions = call(restructures && !worstCase, body);
        budgets.forEach((type, budget) -> require(type.cache.isEmpty() || Potential.coordinate(tree, type) <= budget,
                "a worst-case call undoes all of its own rise", type.type));
        budgets.clear();
        require(!worstCase || reductions <= bounds.worstCaseReductions(), "a worst-case call is O(1)", reductions);
        long amortized = reductions + Potential.of(tree) - potential;
        require(amortized <= bounds.amortizedReductions(), "a call is O(1) amortized", amortized);
        rig.quickCalls++;
        rig.quickReductions += reductions;
    }

    /** Returns the reductions that the call made. */
    private long call(boolean emptiesCaches, Runnable body) {
        select();
        long before = rig.probe.reductions;
        body.run();
        long reductions = rig.probe.reductions - before;
        require(reductions <= bounds.removalReductions(size()), "no call exceeds the bound of DeleteMin", reductions);
        check();
        if (emptiesCaches) {
            rig.checker.checkSettled();
        }
        return reductions;
    }

    private void checkTree() {
        rig.heaps.get(0).select(); // So that the other heaps are stored and loaded in every state they get into.
        select();
        rig.checker.check(size());
        for (int node : members) {
            require(rig.checker.found(node), "the tree has the model's nodes", node);
            require(tree.key(node) == rig.keys[node] && tree.sequence(node) == sequence(node), "keys are kept", node);
        }
        require(tree.min() == min(), "the root is the model's minimum", tree.min());
        if (tree instanceof MeldTree meldTree) {
            id = meldTree.members.id;
            int node = meldTree.firstNodeOf(index);
            for (int member : members) {
                require(node == member, "the node list is in the model's order", member);
                node = meldTree.nextNode(node);
            }
        }
    }

    private void select() {
        if (tree instanceof MeldTree meldTree) {
            meldTree.select(index);
        }
    }

    private long sequence(int node) {
        return Order.FIRST_SEQUENCE + rig.births[node];
    }

    private MeldTree meldTree() {
        return (MeldTree) tree;
    }
}
