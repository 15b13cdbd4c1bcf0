package io.steadyheap.internal.tree;

import static io.steadyheap.internal.tree.Tree.NIL;
import static io.steadyheap.internal.tree.TreeChecker.require;
import static org.junit.jupiter.api.Assertions.fail;

import io.steadyheap.internal.Fields;
import io.steadyheap.testing.Scratch;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.LongUnaryOperator;
import org.agrona.collections.IntArrayList;

/** A tree whose steps are counted and classified. */
final class Probe {
    final Set<Case> reached = EnumSet.noneOf(Case.class);
    /** The node of each degree reduction that found three deferred children. */
    final IntArrayList reducedNodes = new IntArrayList();
    final Tree tree;
    /** Whether each cache reduction is held to lowering the potential. */
    boolean watchesPotential = true;
    /** While a worst-case call runs, each type's share of the potential at its start. */
    final Map<Violations, Integer> budgets = new HashMap<>();
    long reductions;
    int highestRank;
    /** Cache reductions, links, degree reductions and conversions. */
    long steps;

    /** Probes a noMeld tree. */
    Probe(Scratch memory, int capacity) {
        this(memory.hold(new NoMeldTree(memory, capacity, LongUnaryOperator.identity()),
                (part, layout) -> part.layOut(layout, capacity)));
    }

    /** Probes a Meld tree. */
    Probe(Scratch memory, int capacity, int heaps) {
        this(memory.hold(new MeldTree(memory, capacity, heaps, LongUnaryOperator.identity()), MeldTree::layOut));
    }

    /** Gives a tree a forest that counts, so that the library needs no counter. */
    Probe(Tree tree) {
        this.tree = tree;
        Fields.write(tree, "forest", new ProbedForest(tree.forest));
    }

    /** Raises a key by a call that returns whether the root sank. A replay shows in that it takes no counted step. */
    void watchReplay(BooleanSupplier raise) {
        boolean settled = tree.forest.isSettled();
        long before = steps;
        if (raise.getAsBoolean() && settled) {
            reached.add(steps == before ? Case.REPLAY : Case.REPLAY_GIVEN_UP);
        }
    }

    int deferredChildren(int node) {
        int count = 0;
        int child = tree.nodes.rightmostChild(node);
        for (; child != NIL && tree.forest.deferral.isDeferred(child); child = tree.nodes.left(child)) {
            count++;
        }
        return count;
    }

    private int beforeReduction(Violations violations) {
        reductions++;
        steps++;
        if (!watchesPotential) {
            return 0;
        }
        require(Potential.coordinate(tree, violations) > budgets.getOrDefault(violations, 0),
                "a worst-case call only undoes its own rise", violations.type);
        int node = violations.cache.pop();
        violations.cache.push(node);
        int state = tree.nodes.state(node);
        if (State.type(state) != violations.type) {
            reached.add(Case.STALE_ENTRY_DISCARDED);
        } else if (violations.holds(State.rank(state), node)) {
            reached.add(Case.PLACED_ENTRY_DISCARDED);
        } else if (State.loss(state) < 2 && !violations.isOccupied(State.rank(state))) {
            reached.add(Case.PLACED);
        }
        return Potential.of(tree);
    }

    private void afterReduction(int potential) {
        if (watchesPotential && Potential.of(tree) >= potential) {
            fail("a reduction took the potential from " + potential + " to " + Potential.of(tree));
        }
    }

    private void onRankRoots(int type) {
        reached.add(type == State.ROOT ? Case.TWO_RANK_ROOTS : Case.TWO_RANK_ROOTS_WITH_RESERVE);
    }

    private void onOneLoss(int node) {
        reached.add(switch (State.type(tree.nodes.state(tree.nodes.parent(node)))) {
            case State.NONE -> Case.ONE_LOSS_UNDER_PARENT_WITHOUT_LOSS;
            case State.LOSS -> Case.ONE_LOSS_UNDER_PARENT_WITH_LOSS;
            default -> Case.ONE_LOSS_UNDER_RANK_ROOT;
        });
        if (State.loss(tree.nodes.state(node)) > 2) {
            reached.add(Case.LOSS_ABOVE_TWO);
        }
    }

    private void onTwoLosses(int winner, int loser) {
        int parent = tree.nodes.parent(loser);
        reached.add(switch (State.type(tree.nodes.state(parent))) {
            case State.NONE -> Case.TWO_LOSSES_UNDER_PARENT_WITHOUT_LOSS;
            case State.LOSS ->
                    parent == winner ? Case.LOSER_IS_CHILD_OF_WINNER : Case.TWO_LOSSES_UNDER_PARENT_WITH_LOSS;
            default -> Case.TWO_LOSSES_UNDER_RANK_ROOT;
        });
    }

    private void onLink(int root, int otherRoot) {
        boolean equal = State.rank(tree.nodes.state(root)) == State.rank(tree.nodes.state(otherRoot));
        step(equal ? Case.RANK_LINK : Case.NONRANK_LINK);
    }

    private void step(Case kind) {
        steps++;
        reached.add(kind);
    }

    /** Real degrees stay far below their bound, so this also holds each step to the degree reduction it owes. */
    private final class ProbedForest extends Forest {
        ProbedForest(Forest forest) {
            super(forest.nodes, new ProbedDeferral(forest.deferral), forest.rankRoots, forest.rankRootsWithReserve,
                    forest.losses);
        }

        @Override
        void reduce(Violations violations) {
            int potential = beforeReduction(violations);
            super.reduce(violations);
            afterReduction(potential);
        }

        @Override
        void reduceRankRoots(int winner, int loser, int type, int rank) {
            onRankRoots(type);
            highestRank = Math.max(highestRank, rank + 1);
            gainChild(winner, () -> super.reduceRankRoots(winner, loser, type, rank));
        }

        @Override
        void reduceOneLoss(int node, int rank) {
            onOneLoss(node);
            int parent = nodes.parent(node);
            int type = typeOf(parent);
            expectDegreeReduction(parent, type == State.NONE, () -> super.reduceOneLoss(node, rank));
            require(typeOf(parent) == (type == State.NONE ? State.LOSS : type), "a kept child earns no reserve", node);
        }

        @Override
        void reduceTwoLosses(int winner, int loser, int rank) {
            onTwoLosses(winner, loser);
            super.reduceTwoLosses(winner, loser, rank);
        }

        @Override
        void link(int root, int otherRoot) {
            onLink(root, otherRoot);
            gainChild(nodes.precedes(root, otherRoot) ? root : otherRoot, () -> super.link(root, otherRoot));
        }

        @Override
        void combine(int parent, int smallest, int middle, int largest) {
            boolean deferred = deferral.isDeferred(parent);
            step(deferred ? Case.DEGREE_REDUCTION_OF_DEFERRED_NODE : Case.DEGREE_REDUCTION_OF_SOLID_NODE);
            if (nodes.child(middle) != NIL && !deferral.isDeferred(nodes.child(middle))) {
                reached.add(Case.MIDDLE_HAS_SOLID_CHILD);
            }
            reducedNodes.addInt(parent);
            super.combine(parent, smallest, middle, largest);
        }

        @Override
        void makeSolid(int node, int state) {
            boolean treeRoot = State.type(state) == State.ROOT_WITH_RESERVE;
            step(treeRoot ? Case.MADE_SOLID_TREE_ROOT : Case.MADE_SOLID_BY_DEGREE_REDUCTION);
            super.makeSolid(node, state);
        }

        private void gainChild(int winner, Runnable step) {
            boolean hadReserve = typeOf(winner) == rankRootsWithReserve.type;
            boolean spendsReserve = hadReserve && deferredChildren(winner) > 0;
            expectDegreeReduction(winner, !hadReserve, step);
            require(typeOf(winner) == (spendsReserve ? State.ROOT : rankRootsWithReserve.type),
                    "A and G alternate over deferred children", winner);
        }

        private void expectDegreeReduction(int node, boolean owed, Runnable step) {
            int before = deferredChildren(node);
            step.run();
            require(deferredChildren(node) == before - (owed && before >= 3 ? 3 : 0), "a degree is reduced", node);
        }

        private int typeOf(int node) {
            return State.type(nodes.state(node));
        }
    }

    private final class ProbedDeferral implements Deferral {
        private final Deferral deferral;

        ProbedDeferral(Deferral deferral) {
            this.deferral = deferral;
        }

        @Override
        public void touch(int node) {
            if (deferral instanceof Membership members && members.idOf(node) != members.id) {
                boolean direct = members.ids.forward(members.idOf(node)) == members.id;
                step(direct ? Case.DEFERRED_EXPLICITLY : Case.DEFERRED_THROUGH_CHAIN);
            }
            deferral.touch(node);
        }

        @Override
        public boolean isEmpty() {
            return deferral.isEmpty();
        }

        @Override
        public boolean isDeferred(int node) {
            return deferral.isDeferred(node);
        }

        @Override
        public boolean hasDeferredChild(int node) {
            return deferral.hasDeferredChild(node);
        }

        @Override
        public void endOne() {
            deferral.endOne();
        }
    }
}
