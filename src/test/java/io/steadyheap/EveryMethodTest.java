package io.steadyheap;

import static io.steadyheap.model.Expect.refusal;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.steadyheap.timer.TimerGroups;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import java.util.stream.LongStream;
import org.agrona.CloseHelper;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Every public method of the heaps and schedulers in every awkward state. The methods are found by reflection, and a
 * new one counts as a change until it is listed as a query.
 */
class EveryMethodTest {
    private static final Set<String> QUERIES = Set.of("minKey", "minValue", "minHandle", "contains", "key", "value",
            "deadline", "payload", "period", "missedTicks", "firingsLeft", "nextDeadline", "nextTimer", "nextId",
            "groups", "size", "capacity", "isEmpty", "isFull", "forEach", "writeTo", "nativeBytes", "toString");
    /** Any other method whose first parameter is a long takes a handle or an id, unless it takes only a group. */
    private static final Set<String> TAKE_NO_HANDLE =
            Set.of("insert", "insertWorstCase", "schedule", "schedulePeriodic", "poll");
    /** The names of parameters, by how the names of their types end. */
    private static final Map<String, String> PARAMETERS = Map.of("Handler", "handler", "Consumer", "consumer",
            "Predicate", "filter", "MissedTicks", "missed", "Heap", "other", "Object", "payload",
            "OutputStream", "out", "Function", "encode");

    @ParameterizedTest
    @EnumSource(Structure.class)
    void treatsDeadForeignAndMadeUpHandlesAsDead(Structure structure) {
        try (Specimen stranger = new Specimen(structure)) {
            forEachMethod(structure, (specimen, method) -> {
                if (takesHandle(method)) {
                    List<String> before = specimen.contents();
                    badHandles(specimen, stranger).forEach(handle -> assertDead(specimen, method, handle));
                    assertEquals(before, specimen.contents());
                }
            });
        }
    }

    @ParameterizedTest
    @EnumSource(Structure.class)
    void refusesNullByName(Structure structure) {
        forEachMethod(structure, (specimen, method) -> {
            List<String> before = specimen.contents();
            for (int i = 0; i < method.getParameterCount(); i++) {
                if (!method.getParameterTypes()[i].isPrimitive()) {
                    Object[] arguments = specimen.arguments(method, 0);
                    arguments[i] = null;
                    String type = method.getParameterTypes()[i].getSimpleName();
                    String name = type.equals("LongConsumer") ? "action"
                            : PARAMETERS.get(PARAMETERS.keySet().stream().filter(type::endsWith).findAny().get());
                    refusal(NullPointerException.class, name, () -> specimen.invoke(method, arguments));
                }
            }
            assertEquals(before, specimen.contents());
        });
    }

    @ParameterizedTest
    @EnumSource(Structure.class)
    void isRefusedAfterClose(Structure structure) {
        forEachMethod(structure, (specimen, method) -> {
            CloseHelper.close(specimen.target);
            assertClosed(specimen, method);
        });
    }

    @Test
    void isRefusedAfterTheArenaHasClosed() {
        forEachMethod(Structure.ARENA, (specimen, method) -> {
            specimen.close();
            assertClosed(specimen, method);
            Specimen.methodsOf(HeapArena.class).forEach(ofArena -> assertClosed(specimen, ofArena));
        });
    }

    @ParameterizedTest
    @EnumSource(Structure.class)
    void insideForEachAQueryAnswersAndAChangeIsRefused(Structure structure) {
        forEachMethod(structure, (specimen, method) -> {
            long handle = specimen.live.get(3);
            List<String> before = specimen.contents();
            Runnable check =
                    () -> refusal(IllegalStateException.class, "cannot change", () -> specimen.call(method, handle));
            if (QUERIES.contains(method.getName())) {
                Object answer = specimen.call(method, handle);
                check = () -> assertEquals(answer, specimen.call(method, handle));
            }
            assertEquals(before, specimen.contents(check));
            assertEquals(before, specimen.contents());
        });
    }

    /** A handler that declines leaves its timer as it was, so only the call itself can make a difference. */
    @ParameterizedTest
    @EnumSource(names = ".*SCHEDULER", mode = EnumSource.Mode.MATCH_ALL)
    void insideAHandlerDoesWhatItDoesOutside(Structure structure) {
        for (int position : new int[] {0, 3}) {
            forEachMethod(structure, (specimen, method) -> {
                String name = method.getName();
                if (name.matches("poll|close|writeTo|ensureCapacity") || position == 0 && name.equals("setPeriod")) {
                    return;
                }
                try (Specimen twin = new Specimen(structure)) {
                    boolean takesHandle = takesHandle(method) || structure == Structure.KEYED_SCHEDULER;
                    Object expected = twin.call(method, takesHandle ? twin.live.get(position) : 5);
                    long first = takesHandle ? specimen.live.get(position) : 5;
                    insideHandler(specimen, () -> {
                        Object answer = specimen.call(method, first);
                        assertTrue(method.getName().matches("schedule.*|nextTimer|groups") || expected == null
                                || expected.equals(answer), "answer " + answer);
                    });
                    assertEquals(twin.contents(), specimen.contents());
                }
            });
        }
    }

    @ParameterizedTest
    @EnumSource(names = ".*SCHEDULER", mode = EnumSource.Mode.MATCH_ALL)
    void isRefusedInsideAHandlerThatHasClosed(Structure structure) {
        forEachMethod(structure, (specimen, method) -> insideHandler(specimen, () -> {
            specimen.close();
            assertClosed(specimen, method);
        }));
    }

    private static void forEachMethod(Structure structure, BiConsumer<Specimen, Method> check) {
        List<Method> methods = Specimen.methodsOf(structure);
        assertTrue(methods.size() > 10);
        for (Method method : methods) {
            try (Specimen specimen = new Specimen(structure)) {
                check.accept(specimen, method);
            } catch (AssertionError | RuntimeException e) {
                throw new AssertionError(method + ": " + e, e);
            }
        }
    }

    private static boolean takesHandle(Method method) {
        if (method.getDeclaringClass() == TimerGroups.class) {
            return method.getReturnType() == boolean.class;
        }
        return method.getParameterCount() > 0 && method.getParameterTypes()[0] == long.class
                && !TAKE_NO_HANDLE.contains(method.getName());
    }

    private static List<Long> badHandles(Specimen specimen, Specimen stranger) {
        List<Long> handles = new ArrayList<>(specimen.dead);
        handles.addAll(stranger.live);
        handles.addAll(List.of(Long.MIN_VALUE, Long.MAX_VALUE));
        LongStream.concat(LongStream.range(-2, 40), new SplittableRandom(1).longs(50)).forEach(handles::add);
        for (int bit = 0; bit < Long.SIZE; bit++) {
            long step = 1L << bit;
            long lastToDie = specimen.dead.get(specimen.dead.size() - 1);
            handles.addAll(List.of(step, step - 1, specimen.live.get(0) ^ step, lastToDie + step));
        }
        handles.removeAll(specimen.live);
        return handles;
    }

    private static void assertDead(Specimen specimen, Method method, long handle) {
        if (method.getReturnType() == boolean.class) {
            assertFalse((boolean) specimen.call(method, handle));
        } else {
            refusal(IllegalArgumentException.class, handle, () -> specimen.call(method, handle));
        }
    }

    private static void assertClosed(Specimen specimen, Method method) {
        long handle = specimen.live.get(0);
        switch (method.getName()) {
            case "close" -> specimen.call(method, handle);
            case "toString" -> assertTrue(specimen.call(method, handle).toString().contains("closed"));
            default -> refusal(IllegalStateException.class, "closed", () -> specimen.call(method, handle));
        }
    }

    private static void insideHandler(Specimen specimen, Runnable action) {
        int[] runs = {0};
        assertEquals(0, specimen.scheduler().poll(Long.MAX_VALUE, (timer, deadline, payload) -> {
            runs[0]++;
            action.run();
            return false;
        }, Integer.MAX_VALUE));
        assertEquals(1, runs[0]);
    }
}
