package io.steadyheap.internal.timer;

import static io.steadyheap.internal.tree.Tree.NIL;

import io.steadyheap.internal.memory.Extent;
import io.steadyheap.internal.memory.IntColumn;
import io.steadyheap.internal.memory.IntPairColumn;
import io.steadyheap.internal.memory.LongColumn;
import io.steadyheap.internal.memory.NativeMemory;

/**
 * Which slots are in which group. A group is a ring of its members. One of them, the leader, stands for it in the
 * index and holds its size, so a group has no memory but that of its members.
 */
final class Groups {
    /** Apart from the timers' memory, since a reservation that fails frees every column that came before it. */
    final NativeMemory memory = new NativeMemory();

    private final LongColumn groups;
    /** A slot in no group has NIL as its previous. */
    private final IntPairColumn previousAndNext;
    private final IntColumn sizes;
    private final IdIndex leaders;

    /** Reserves the slots of an extent, and prepares those below a limit. */
    Groups(Extent slots, int limit) {
        groups = memory.longs("group", slots);
        previousAndNext = memory.intPairs("previous, next in group", slots);
        sizes = memory.ints("group size", slots);
        leaders = new IdIndex(memory, slots, groups::get);
        for (int slot = slots.touched(); slot < limit; slot++) {
            prepare(slot);
        }
    }

    /** Readies a slot for its first use. */
    void prepare(int slot) {
        previousAndNext.setFirst(slot, NIL);
    }

    boolean isMember(int slot) {
        return previousAndNext.first(slot) != NIL;
    }

    long groupOf(int member) {
        return groups.get(member);
    }

    int size(long group) {
        int leader = leaders.find(group);
        return leader == NIL ? 0 : sizes.get(leader);
    }

    /** Returns the member before the leader, which is the leader only in a group of one, or NIL. */
    int lastOf(long group) {
        int leader = leaders.find(group);
        return leader == NIL ? NIL : previousAndNext.first(leader);
    }

    /** Puts a slot in a group, and takes it out of its former one. */
    void add(long group, int slot) {
        remove(slot);
        groups.set(slot, group);
        int leader = leaders.find(group);
        if (leader == NIL) {
            join(slot, slot);
            lead(slot, 1);
        } else {
            join(previousAndNext.first(leader), slot);
            join(slot, leader);
            sizes.set(leader, sizes.get(leader) + 1);
        }
    }

    /** Returns whether the slot was in a group. */
    boolean remove(int slot) {
        if (!isMember(slot)) {
            return false;
        }
        int next = previousAndNext.second(slot);
        join(previousAndNext.first(slot), next);
        prepare(slot);
        int leader = leaders.find(groups.get(slot));
        int others = sizes.get(leader) - 1;
        sizes.set(leader, others);
        if (leader == slot) {
            leaders.remove(slot);
            if (others > 0) {
                lead(next, others);
            }
        }
        return true;
    }

    void trim(int limit) {
        groups.release(limit);
        previousAndNext.release(limit);
        sizes.release(limit);
        leaders.trim(limit);
    }

    private void lead(int slot, int size) {
        sizes.set(slot, size);
        leaders.add(slot);
    }

    private void join(int slot, int next) {
        previousAndNext.setSecond(slot, next);
        previousAndNext.setFirst(next, slot);
    }
}
