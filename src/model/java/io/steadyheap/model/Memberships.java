package io.steadyheap.model;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The model of a scheduler's groups. */
final class Memberships {
    private final Map<Entry, Long> groups = new HashMap<>();
    private final Map<Long, Set<Entry>> members = new HashMap<>();

    @Nullable Long groupOf(Entry timer) {
        return groups.get(timer);
    }

    int size(long group) {
        return members.getOrDefault(group, Set.of()).size();
    }

    /** Returns a copy, in an order that the seed decides. */
    List<Entry> membersOf(long group) {
        return List.copyOf(members.getOrDefault(group, Set.of()));
    }

    void add(long group, Entry timer) {
        remove(timer);
        groups.put(timer, group);
        members.computeIfAbsent(group, absent -> new LinkedHashSet<>()).add(timer);
    }

    boolean remove(Entry timer) {
        Long group = groups.remove(timer);
        if (group != null) {
            members.computeIfPresent(group, (same, others) -> others.remove(timer) && others.isEmpty() ? null : others);
        }
        return group != null;
    }
}
