package io.steadyheap;

import io.steadyheap.model.AnyScheduler;
import io.steadyheap.model.ByHandle;
import io.steadyheap.model.ById;
import io.steadyheap.timer.KeyedScheduler;
import io.steadyheap.timer.MissedTicks;
import io.steadyheap.timer.Scheduler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongBinaryOperator;
import java.util.function.LongConsumer;
import java.util.stream.Stream;
import org.agrona.CloseHelper;

/** A heap or scheduler with live and dead entries, whose methods are called by reflection. */
final class Specimen implements AutoCloseable {
    private static final int CAPACITY = 1 << 14;
    /** Less than all keys, and a legal period, count and limit. */
    private static final int SMALL = 1;

    /** Handles or ids, in the order of their keys. */
    final List<Long> live = new ArrayList<>();
    /** Handles that have died, and those of another heap in the arena. */
    final List<Long> dead = new ArrayList<>();
    final AutoCloseable target;
    /** The target, or its arena. */
    final AutoCloseable owner;
    MeldableFibonacciHeap sibling;

    Specimen(Structure structure) {
        owner = structure == Structure.ARENA ? new HeapArena(CAPACITY, 3) : structure.create(0, CAPACITY);
        target = owner instanceof HeapArena arena ? arena.newHeap() : owner;
        if (target instanceof LongHeap heap) {
            populate(heap::insert, heap::remove, heap::clear);
        } else {
            populate(scheduler()::schedule, scheduler()::cancel, scheduler()::clear);
        }
        if (owner instanceof HeapArena arena) {
            sibling = arena.newHeap();
            dead.add(sibling.insert(0, 0));
        }
    }

    AnyScheduler scheduler() {
        return target instanceof Scheduler plain ? new ByHandle(plain) : new ById((KeyedScheduler) target);
    }

    /** Returns legal arguments for a method. If the first is a long, it is the given number. */
    Object[] arguments(Method method, long first) {
        Object[] arguments = Stream.of(method.getParameterTypes()).map(this::argument).toArray();
        if (arguments.length > 0 && arguments[0] instanceof Long) {
            arguments[0] = first;
        }
        return arguments;
    }

    Object call(Method method, long first) {
        return invoke(method, arguments(method, first));
    }

    Object invoke(Method method, Object[] arguments) {
        try {
            return method.invoke(method.getDeclaringClass().isInstance(target) ? target : owner, arguments);
        } catch (InvocationTargetException e) {
            throw e.getCause() instanceof RuntimeException refusal ? refusal : new RuntimeException(e);
        } catch (IllegalAccessException e) {
            throw new AssertionError(e);
        }
    }

    /** Lists each entry's key and value in the order of {@code forEach}, which also runs an action for each. */
    List<String> contents(Runnable action) {
        List<String> entries = new ArrayList<>();
        EntryConsumer consumer = (handle, key, value) -> {
            entries.add(key + "=" + value);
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
            return Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, (self, method, args) -> true);
        }
        if (type == long.class) {
            return (long) SMALL;
        }
        return type == int.class ? SMALL : type == MissedTicks.class ? MissedTicks.SKIP : sibling;
    }
}
