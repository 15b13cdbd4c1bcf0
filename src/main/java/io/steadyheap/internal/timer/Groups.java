package io.steadyheap.internal.timer;

import static io.steadyheap.internal.memory.Region.PAIR;
import static io.steadyheap.internal.tree.Tree.NIL;
import static java.util.Objects.requireNonNull;

import io.steadyheap.internal.memory.Layout;
import java.util.function.LongConsumer;

/**
 * Which timers are in which group. A group is a ring of its members. One of them, the leader, stands for it in the
 * index and holds its size, so a group has no memory but that of its members. {@code TimerGroups} states the contract.
 */
public final class Groups {
    /** A slot in no group has NIL as its previous. */
    private static final int PREVIOUS = 0;
    private static final int NEXT = 1;

    private final Timers<?> timers;
    private final IdIndex leaders;
    private long groups;
    private long links;
    private long sizes;
    /** Whether an action of {@link #forEach} is running, and the name of the timer that the innermost was given. */
    private boolean visiting;
    private long visited;

    Groups(Timers<?> timers) {
        this.timers = timers;
        leaders = new IdIndex(timers, timers.initialCapacity(), this::groupOf);
    }

    public boolean add(long group, long handleOrId) {
        timers.checkWritable();
        int slot = timers.find(handleOrId);
        if (slot != NIL) {
            timers.beginChange();
            enter(group, slot);
            timers.endChange();
        }
        return slot != NIL;
    }

    public boolean remove(long handleOrId) {
        timers.checkWritable();
        int slot = timers.find(handleOrId);
        timers.beginChange();
        boolean removed = slot != NIL && leave(slot);
        timers.endChange();
        return removed;
    }

    public int cancel(long group) {
        timers.checkWritable();
        int members = size(group);
        timers.beginChange();
        // The leader goes last, so that the index changes once.
        for (int left = members, leader = leaders.find(group); left > 0; left--) {
            timers.end(previous(leader));
        }
        timers.endChange();
        return members;
    }

    public int size(long group) {
        timers.checkOpen();
        int leader = leaders.find(group);
        return leader == NIL ? 0 : timers.getInt(sizes, leader);
    }

    public int forEach(long group, LongConsumer action) {
        requireNonNull(action, "action");
        boolean outerVisiting = visiting;
        long outerVisited = visited;
        timers.enter();
        try {
            int members = size(group);
            for (int left = members, slot = leaders.find(group); left > 0; left--) {
                int next = timers.getHalf(links, slot, NEXT);
                visited = timers.kind == Kind.IDS ? timers.value(slot) : timers.handleOf(slot);
                visiting = true;
                action.accept(visited);
                timers.checkOpen(); // The action may have caught the error that broke the scheduler.
                slot = next;
            }
            return members;
        } finally {
            visiting = outerVisiting;
            visited = outerVisited;
            timers.exit();
        }
    }

    boolean isVisiting(long handleOrId) {
        return visiting && handleOrId == visited;
    }

    boolean cancelVisited() {
        timers.allowChanges();
        try {
            return timers.cancel(visited);
        } finally {
            timers.forbidChanges();
        }
    }

    boolean moveVisited(long deadline) {
        timers.allowChanges();
        try {
            return timers.reschedule(visited, deadline);
        } finally {
            timers.forbidChanges();
        }
    }

    void layOut(Layout layout, int slots) {
        groups = layout.column("group", Long.BYTES, slots);
        links = layout.column("previous, next in group", PAIR, slots);
        sizes = layout.column("group size", Integer.BYTES, slots);
        leaders.layOut(layout, slots);
    }

    /** Readies a slot for its first use. */
    void prepare(int slot) {
        timers.putHalf(links, slot, PREVIOUS, NIL);
    }

    void trim() {
        leaders.trim();
    }

    boolean isMember(int slot) {
        return previous(slot) != NIL;
    }

    long groupOf(int member) {
        return timers.getLong(groups, member);
    }

    /** Puts a slot in a group, and takes it out of its former one. */
    void enter(long group, int slot) {
        leave(slot);
        timers.putLong(groups, slot, group);
        int leader = leaders.find(group);
        if (leader == NIL) {
            join(slot, slot);
            lead(slot, 1);
        } else {
            join(previous(leader), slot);
            join(slot, leader);
            timers.putInt(sizes, leader, timers.getInt(sizes, leader) + 1);
        }
    }

    /** Returns whether the slot was in a group. */
    boolean leave(int slot) {
        if (!isMember(slot)) {
            return false;
        }
        int next = timers.getHalf(links, slot, NEXT);
        join(previous(slot), next);
        prepare(slot);
        int leader = leaders.find(groupOf(slot));
        int others = timers.getInt(sizes, leader) - 1;
        timers.putInt(sizes, leader, others);
        if (leader == slot) {
            leaders.remove(slot);
            if (others > 0) {
                lead(next, others);
            }
        }
        return true;
    }

    private void lead(int slot, int size) {
        timers.putInt(sizes, slot, size);
        leaders.add(slot);
    }

    private int previous(int slot) {
        return timers.getHalf(links, slot, PREVIOUS);
    }

    private void join(int slot, int next) {
        timers.putHalf(links, slot, NEXT, next);
        timers.putHalf(links, next, PREVIOUS, slot);
    }
}
