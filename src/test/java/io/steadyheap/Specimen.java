package io.steadyheap;

import io.steadyheap.model.AnyScheduler;
import io.steadyheap.timer.MissedTicks;
import io.steadyheap.timer.TimerGroups;
import java.io.OutputStream;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.LongBinaryOperator;
import java.util.function.LongConsumer;
import java.util.stream.Stream;
import org.agrona.CloseHelper;

/**
 * A heap or scheduler with live and dead entries, whose methods are called by reflection. A scheduler's timers are in
 * groups, whose methods count as its own, and every second one is periodic, but not the first.
 */
final class Specimen implements AutoCloseable {
    private static final int CAPACITY = 1 << 14;
    /** Smaller, since an arena touches all of its memory. */
    private static final int ARENA_CAPACITY = 1 << 9;
    /** Less than all keys, and a legal period, count and limit, and a group. */
    private static final int SMALL = 1;

    /** Handles or ids, in the order of their keys. */
    final List<Long> live = new ArrayList<>();
    /** Handles that have died, and those of another heap in the arena. */
    final List<Long> dead = new ArrayList<>();
    final AutoCloseable target;
    /** The target, or its arena. */
    final AutoCloseable owner;
    MeldableFibonacciHeap sibling;

    private TimerGroups groups;

    Specimen(Structure structure) {
        owner = structure == Structure.ARENA ? new HeapArena(ARENA_CAPACITY, 3) : structure.create(0, CAPACITY);
        target = owner instanceof HeapArena arena ? arena.newHeap() : owner;
        if (target instanceof LongHeap heap) {
            populate(heap::insert, heap::remove, heap::clear);
        } else {
            groups = scheduler().groups();
            populate(this::addTimer, scheduler()::cancel, scheduler()::clear);
        }
        if (owner instanceof HeapArena arena) {
            sibling = arena.newHeap();
            dead.add(sibling.insert(0, 0));
        }
    }

    AnyScheduler scheduler() {
        return AnyScheduler.of(target);
    }

    static List<Method> methodsOf(Structure structure) {
        try (Specimen specimen = new Specimen(structure)) {
            List<Method> methods = new ArrayList<>(methodsOf(specimen.target.getClass()));
            if (specimen.groups != null) {
                methods.addAll(methodsOf(TimerGroups.class));
            }
            return methods;
        }
    }

    static List<Method> methodsOf(Class<?> type) {
        return Stream.of(type.getMethods())
                .filter(method -> method.getDeclaringClass() != Object.class)
                .filter(method -> !Modifier.isStatic(method.getModifiers()))
                .sorted(Comparator.comparing(Method::toString))
                .toList();
    }

    /** Returns the object that has a method. */
    Object receiverOf(Method method) {
        Class<?> type = method.getDeclaringClass();
        return type.isInstance(target) ? target : type.isInstance(groups) ? groups : owner;
    }

    /** Returns legal arguments for a method. The first long that is not a group is the given number. */
    Object[] arguments(Method method, long first) {
        Object[] arguments = Stream.of(method.getParameterTypes()).map(this::argument).toArray();
        int position = method.getDeclaringClass() == TimerGroups.class && !method.getName().equals("remove") ? 1 : 0;
        if (position < arguments.length && arguments[position] instanceof Long) {
            arguments[position] = first;
        }
        return arguments;
    }

    Object call(Method method, long first) {
        return invoke(method, arguments(method, first));
    }

    Object invoke(Method method, Object[] arguments) {
        try {
            return method.invoke(receiverOf(method), arguments);
        } catch (InvocationTargetException e) {
            throw e.getCause() instanceof RuntimeException refusal ? refusal : new RuntimeException(e);
        } catch (IllegalAccessException e) {
            throw new AssertionError(e);
        }
    }

    /** Describes each entry in the order of {@code forEach}, which also runs an action for each. */
    List<String> contents(Runnable action) {
        List<String> entries = new ArrayList<>();
        EntryConsumer consumer = (handle, key, value) -> {
            entries.add(key + "=" + value + (groups == null ? "" : describeTimer(handle)));
            action.run();
        };
        if (target instanceof LongHeap heap) {
            heap.forEach(consumer);
        } else {
            scheduler().forEach(consumer::accept);
        }
        return entries;
    }

    List<String> contents() {
        return contents(() -> {});
    }

    @Override
    public void close() {
        CloseHelper.close(owner);
    }

    private String describeTimer(long timer) {
        return " every " + scheduler().period(timer) + " x" + scheduler().firingsLeft(timer) + ", "
                + groups.size(SMALL) + " in a group";
    }

    private long addTimer(long deadline, long payload) {
        long timer = payload % 4 == 2
                ? scheduler().schedulePeriodic(deadline, 100, MissedTicks.DELAY, 3, payload)
                : scheduler().schedule(deadline, payload);
        groups.add(payload % 3, timer);
        return timer;
    }

    private void populate(LongBinaryOperator add, LongConsumer remove, Runnable clear) {
        for (int i = 0; i < 50; i++) {
            dead.add(add.applyAsLong(i, 1_000 + i));
        }
        clear.run();
        for (int i = 0; i < 40; i++) {
            (i % 2 == 0 ? live : dead).add(add.applyAsLong(10 + i, 2_000 + i));
        }
        dead.subList(50, dead.size()).forEach(remove::accept);
    }

    private Object argument(Class<?> type) {
        if (type.isInterface()) {
            return Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type},
                    (self, method, args) -> method.getReturnType() == long.class ? args[0] : true);
        }
        if (type == long.class || type == Object.class) {
            return (long) SMALL;
        }
        if (type == OutputStream.class) {
            return OutputStream.nullOutputStream();
        }
        return type == int.class ? SMALL : type == MissedTicks.class ? MissedTicks.SKIP : sibling;
    }
}
