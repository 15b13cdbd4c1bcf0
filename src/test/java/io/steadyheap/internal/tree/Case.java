package io.steadyheap.internal.tree;

import java.util.EnumSet;
import java.util.Set;

/** The kinds of reduction and conversion, so that a test can prove that it reached each. */
enum Case {
    REPLAY,
    REPLAY_GIVEN_UP,

    STALE_ENTRY_DISCARDED,
    PLACED_ENTRY_DISCARDED,
    PLACED,
    TWO_RANK_ROOTS,
    ONE_LOSS_UNDER_RANK_ROOT,
    ONE_LOSS_UNDER_PARENT_WITH_LOSS,
    ONE_LOSS_UNDER_PARENT_WITHOUT_LOSS,
    LOSS_ABOVE_TWO,
    TWO_LOSSES_UNDER_RANK_ROOT,
    TWO_LOSSES_UNDER_PARENT_WITH_LOSS,
    TWO_LOSSES_UNDER_PARENT_WITHOUT_LOSS,
    LOSER_IS_CHILD_OF_WINNER,
    RANK_LINK,
    NONRANK_LINK,

    TWO_RANK_ROOTS_WITH_RESERVE,
    DEGREE_REDUCTION_OF_SOLID_NODE,
    DEGREE_REDUCTION_OF_DEFERRED_NODE,
    MIDDLE_HAS_SOLID_CHILD,
    DEFERRED_EXPLICITLY,
    DEFERRED_THROUGH_CHAIN,
    MADE_SOLID_TREE_ROOT,
    MADE_SOLID_BY_DEGREE_REDUCTION;

    static Set<Case> ofNoMeld() {
        return EnumSet.range(REPLAY, NONRANK_LINK);
    }

    static Set<Case> ofMeld() {
        return EnumSet.allOf(Case.class);
    }
}
