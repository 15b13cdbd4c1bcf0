package io.steadyheap.model;

import io.steadyheap.FibonacciHeap;
import io.steadyheap.timer.GameClock;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Checks a structure of unknown content against itself: it lists, saves, grows and drains. It ends up closed. */
final class Soundness {
    private static final int MOST_ADDED = 32;

    private Soundness() {}

    static void check(FibonacciHeap heap) {
        try (heap) {
            Snapshots.copy(heap::writeTo, FibonacciHeap::readFrom).close();
            Map<Long, Long> keys = new HashMap<>();
            heap.forEach((handle, key, value) -> Expect.that("handles differ", keys.put(handle, key) == null));
            Expect.that("the size fits the capacity", heap.size() <= heap.capacity());
            for (long key = 0; key < MOST_ADDED && !heap.isFull(); key++) {
                Expect.that("a new handle is new", keys.put(heap.insert(key, 0), key) == null);
            }
            for (long key : keys.values().stream().sorted().toList()) {
                Expect.equal("minKey", key, heap.minKey());
                Expect.that("the minimum is a listed entry", keys.remove(heap.minHandle(), key));
                heap.deleteMin();
            }
            Expect.equal("size", 0, heap.size());
        }
    }

    static void check(AnyScheduler timers) {
        try (timers) {
            Snapshots.copy(timers::writeTo, timers::readFrom).close();
            Set<Long> names = new HashSet<>(inFiringOrder(timers));
            for (long payload = 0; payload < MOST_ADDED && !timers.isFull(); payload++) {
                if (!timers.contains(payload)) {
                    Expect.that("a new handle is new", names.add(timers.schedule(payload, payload)));
                }
            }
            Expect.equal("size", names.size(), timers.size());
            timers.poll(timers.capacity(), (timer, deadline, payload) -> true, names.size() / 2);
            for (int group = 0; group < SavedClass.GROUPS; group += 2) {
                Expect.equal("cancelled members", timers.groups().size(group), timers.groups().cancel(group));
            }
            Iterator<Long> expected = inFiringOrder(timers).iterator();
            timers.poll(Long.MAX_VALUE, (timer, deadline, payload) -> {
                Expect.equal("the timer that fires", expected.next(), timer);
                return timers.cancel(timer);
            }, timers.size());
            Expect.equal("size", 0, timers.size());
            Expect.equal("members left", 0, timers.groups().size(1));
        }
    }

    static void check(GameClock clock) {
        GameClock copy = Snapshots.copy(clock::writeTo, GameClock::readFrom);
        long before = clock.now();
        Expect.equal("the copy's time", clock.advance(1_000), copy.advance(1_000));
        Expect.that("time goes forwards from 0", 0 <= before && before <= clock.now());
    }

    private static List<Long> inFiringOrder(AnyScheduler timers) {
        List<Long> names = new ArrayList<>();
        timers.forEach((timer, deadline, payload) -> {
            Expect.that("deadlines rise", names.isEmpty() || timers.deadline(names.get(names.size() - 1)) <= deadline);
            Expect.that("a timer has a firing left", timers.period(timer) >= 0 && timers.firingsLeft(timer) > 0);
            names.add(timer);
        });
        Expect.equal("timers listed", timers.size(), names.size());
        return names;
    }
}
