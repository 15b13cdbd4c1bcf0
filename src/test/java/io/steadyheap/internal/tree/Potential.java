package io.steadyheap.internal.tree;

import java.util.List;
import java.util.stream.IntStream;

/** The paper's potential, computed from the places, the caches and the nodes, and not from the tree's own sums. */
final class Potential {
    private Potential() {}

    static List<Violations> types(Tree tree) {
        return tree instanceof MeldTree
                ? List.of(tree.forest.rankRoots, tree.forest.rankRootsWithReserve, tree.forest.losses)
                : List.of(tree.forest.rankRoots, tree.forest.losses);
    }

    static int of(Tree tree) {
        int sum = 0;
        for (Violations violations : types(tree)) {
            sum += coordinate(tree, violations);
        }
        return sum;
    }

    static int coordinate(Tree tree, Violations violations) {
        int cached = violations.cache.size();
        if (violations.type == State.LOSS && cached > 0) {
            cached += cachedNodes(violations)
                    .distinct()
                    .map(node -> Math.max(0, State.loss(tree.nodes.state(node)) - 1))
                    .sum();
        }
        int weight = placeWeight(tree, violations);
        return weight * placed(violations) + (weight + 1) * cached;
    }

    static int placeWeight(Tree tree, Violations violations) {
        boolean meld = tree instanceof MeldTree;
        return switch (violations.type) {
            case State.LOSS -> meld ? 10 : 3;
            case State.ROOT -> meld ? 5 : 1;
            default -> 3;
        };
    }

    static int placed(Violations violations) {
        int placed = 0;
        for (int rank = 0; rank < Violations.RANKS; rank++) {
            placed += violations.isOccupied(rank) ? 1 : 0;
        }
        return placed;
    }

    static IntStream cachedNodes(Violations violations) {
        int[] nodes = new int[violations.cache.size()];
        for (int height = nodes.length - 1; height >= 0; height--) {
            nodes[height] = violations.cache.pop();
        }
        IntStream.of(nodes).forEach(violations.cache::push);
        return IntStream.of(nodes);
    }
}
