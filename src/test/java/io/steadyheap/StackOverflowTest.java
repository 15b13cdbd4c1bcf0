package io.steadyheap;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.steadyheap.testing.ChildJvm;
import io.steadyheap.testing.StackEnd;
import io.steadyheap.timer.KeyedScheduler;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Each method, cut short by the end of the stack at any depth, leaves its object as it was, changed, or broken. */
class StackOverflowTest {
    /** How many frames from the end of the stack a call starts, at most. From there it must succeed. */
    private static final int MARGINS = 60;

    private static final Map<Structure, List<Method>> METHODS = new EnumMap<>(Structure.class);

    private Specimen specimen;
    private Method method;
    private boolean completed;

    @Test
    @Tag("slow")
    void aCallThatOverflowsTheStackCorruptsNothing() throws Exception {
        ChildJvm.with(StackEnd.FLAGS).run(StackOverflowTest.class);
    }

    public static void main(String[] args) {
        for (Structure structure : Structure.values()) {
            int broken = 0;
            for (Method method : methodsOf(structure)) {
                broken += new StackOverflowTest().timesBroken(structure, method);
            }
            assertTrue(broken > 0, structure + " was never cut short in mid-change");
        }
    }

    private static List<Method> methodsOf(Structure structure) {
        return METHODS.computeIfAbsent(structure, absent -> Specimen.methodsOf(structure).stream()
                .filter(method -> !method.getName().matches("close|toString"))
                .toList());
    }

    private int timesBroken(Structure structure, Method tried) {
        method = tried;
        List<String> before;
        List<String> after;
        try (Specimen twin = new Specimen(structure)) {
            before = drain(twin);
        }
        try (Specimen twin = new Specimen(structure)) {
            twin.invoke(method, argumentsFor(twin));
            after = drain(twin);
        }
        linkReflection(structure);
        int broken = 0;
        for (int margin = 0; !completed; margin++) {
            assertTrue(margin < MARGINS, method + " needs too much stack");
            try (Specimen fresh = new Specimen(structure)) {
                specimen = fresh;
                Object receiver = fresh.receiverOf(method);
                Object[] arguments = argumentsFor(fresh);
                completed = StackEnd.completes(margin, () -> method.invoke(receiver, arguments));
                if (fresh.target.toString().contains("broken")) {
                    assertFalse(completed);
                    assertRefusesEveryCall(structure);
                    broken++;
                } else {
                    List<String> found = drain(fresh);
                    assertTrue(found.equals(after) || !completed && isUnfinished(before, found),
                            method + " at " + margin);
                }
            }
        }
        return broken;
    }

    /** A call with a filter is a row of changes, and may end between two of them. */
    private boolean isUnfinished(List<String> before, List<String> found) {
        return method.getName().endsWith("If") ? before.containsAll(found) : before.equals(found);
    }

    /** Reflection loads classes for a method that is called often, and would not survive an overflow there. */
    private void linkReflection(Structure structure) {
        Specimen closed = new Specimen(structure);
        closed.close();
        for (int call = 0; call < 200; call++) {
            assertThrows(IllegalStateException.class, () -> closed.call(method, 1));
        }
    }

    /** Removing the first entry, whose key is 10, restructures the most, and so does lowering the last. */
    private Object[] argumentsFor(Specimen subject) {
        String name = method.getName();
        if (name.matches(subject.target instanceof KeyedScheduler ? "poll" : "poll|insert.*|schedule.*")) {
            return subject.arguments(method, 10);
        }
        return subject.arguments(method, subject.live.get(name.matches("remove|cancel") ? 0 : subject.live.size() - 1));
    }

    private void assertRefusesEveryCall(Structure structure) {
        for (Method other : methodsOf(structure)) {
            Exception refusal = assertThrows(IllegalStateException.class, () -> specimen.call(other, 1));
            assertTrue(refusal.getMessage().contains("is broken: an error such as StackOverflow"), other::toString);
        }
    }

    private static List<String> drain(Specimen subject) {
        List<String> entries = new ArrayList<>();
        int size = subject.contents().size();
        if (subject.target instanceof LongHeap heap) {
            while (!heap.isEmpty()) {
                entries.add(heap.minKey() + "=" + heap.deleteMin());
            }
        } else {
            subject.scheduler().poll(Long.MAX_VALUE, (timer, deadline, payload) ->
                    entries.add(Long.toString(deadline)) && subject.scheduler().cancel(timer), size + 1);
        }
        assertEquals(size, entries.size());
        entries.add("sibling " + subject.sibling);
        return entries;
    }
}
