package io.steadyheap.internal.timer;

import static io.steadyheap.internal.tree.Tree.NIL;
import static java.util.Objects.requireNonNull;

import io.steadyheap.internal.access.Room;
import io.steadyheap.internal.memory.Layout;
import io.steadyheap.internal.memory.Region;
import java.util.function.LongConsumer;

/**
 * Which timers are in which group. A group is a ring of its members. One of them, the leader, stands for it in the
 * index and holds its size, so a group has no memory but that of its members. {@code TimerGroups} states the contract.
 *
 * <p>They have a region of their own, since adding columns to the timers' would need all its memory twice for a while.
 */
public final class Groups extends Region {
    /** A slot in no group has NIL as its previous. */
    private static final int PREVIOUS = 0;
    private static final int NEXT = 1;

    private final Timers<?> timers;
    private final Room room;
    private final IdIndex leaders;
    private long groups;
    private long links;
    private long sizes;
    /** Whether an action of {@link #forEach} is running, and the name of the timer that the innermost was given. */
    private boolean visiting;
    private long visited;

    /** Takes memory for the slots that the timers have. If that fails, it frees what it has taken. */
    Groups(Timers<?> timers) {
        super("scheduler", timers);
        this.timers = timers;
        room = new Room(this, timers.initialCapacity(), Timers.EXTRA_SLOTS);
        leaders = new IdIndex(this, timers.initialCapacity(), this::groupOf);
        try {
            room.start(timers.capacity());
            for (int slot = NIL; slot < timers.limit(); slot++) {
                reserve(slot);
                prepare(slot);
            }
        } catch (OutOfMemoryError refusal) {
            close();
            throw refusal;
        }
    }

    public boolean add(long group, long handleOrId) {
        timers.checkWritable();
        int slot = timers.find(handleOrId);
        if (slot != NIL) {
            timers.beginChange();
            put(group, slot);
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
        return leader == NIL ? 0 : getInt(sizes, leader);
    }

    public int forEach(long group, LongConsumer action) {
        requireNonNull(action, "action");
        boolean outerVisiting = visiting;
        long outerVisited = visited;
        timers.enter();
        try {
            int members = size(group);
            for (int left = members, slot = leaders.find(group); left > 0; left--) {
                int next = getHalf(links, slot, NEXT);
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

    @Override
    protected void layOut(Layout layout, int slots) {
        groups = layout.column("group", Long.BYTES, slots);
        links = layout.column("previous, next in group", PAIR, slots);
        sizes = layout.column("group size", Integer.BYTES, slots);
        leaders.layOut(layout, slots);
    }

    /** Makes room for the slot after the highest so far. It is not part of a change. */
    void reserve(int slot) {
        if (slot == slots()) {
            room.outgrow(timers.capacity());
        }
    }

    void raise(int capacity) {
        room.raise(capacity, timers.limit());
    }

    /** Readies a slot for its first use. */
    void prepare(int slot) {
        putHalf(links, slot, PREVIOUS, NIL);
    }

    /** Follows a trim of the timers, whose limit was higher before. */
    void trim(int formerLimit) {
        timers.beginChange();
        leaders.trim();
        timers.endChange();
        room.setInitialCapacity(timers.initialCapacity()); // A load lowers it after it has made the groups.
        room.trim(timers.limit(), formerLimit);
    }

    boolean isMember(int slot) {
        return previous(slot) != NIL;
    }

    long groupOf(int member) {
        return getLong(groups, member);
    }

    /** Puts a slot in a group, and takes it out of its former one. */
    void put(long group, int slot) {
        leave(slot);
        putLong(groups, slot, group);
        int leader = leaders.find(group);
        if (leader == NIL) {
            join(slot, slot);
            lead(slot, 1);
        } else {
            join(previous(leader), slot);
            join(slot, leader);
            putInt(sizes, leader, getInt(sizes, leader) + 1);
        }
    }

    /** Returns whether the slot was in a group. */
    boolean leave(int slot) {
        if (!isMember(slot)) {
            return false;
        }
        int next = getHalf(links, slot, NEXT);
        join(previous(slot), next);
        prepare(slot);
        int leader = leaders.find(groupOf(slot));
        int others = getInt(sizes, leader) - 1;
        putInt(sizes, leader, others);
        if (leader == slot) {
            leaders.remove(slot);
            if (others > 0) {
                lead(next, others);
            }
        }
        return true;
    }

    private void lead(int slot, int size) {
        putInt(sizes, slot, size);
        leaders.add(slot);
    }

    private int previous(int slot) {
        return getHalf(links, slot, PREVIOUS);
    }

    private void join(int slot, int next) {
        putHalf(links, slot, NEXT, next);
        putHalf(links, next, PREVIOUS, slot);
    }
}
