package io.steadyheap.internal.snapshot;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.steadyheap.FibonacciHeap;
import io.steadyheap.model.AnyScheduler;
import io.steadyheap.model.Snapshots;
import io.steadyheap.testing.ChildJvm;
import io.steadyheap.timer.GameClock;
import io.steadyheap.timer.KeyedScheduler;
import io.steadyheap.timer.ObjectScheduler;
import io.steadyheap.timer.Scheduler;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Plays the files of version 1. Users have such files, so neither they nor what is expected of them may change. */
class StoredFilesTest {
    private static final Path VERSION_1 = Path.of("src/test/resources/snapshots/v1");
    private static final int CAPACITY = 8;

    @Test
    void version1Plays() throws IOException {
        Player.main(new String[] {VERSION_1.toString()});
    }

    @Test
    @Tag("slow")
    void whatThisProcessSavesPlaysInAnother(@TempDir Path folder) throws IOException, InterruptedException {
        try (FibonacciHeap heap = FibonacciHeap.readFrom(open(VERSION_1, "heap"));
                Scheduler plain = Scheduler.readFrom(open(VERSION_1, "scheduler"));
                KeyedScheduler keyed = KeyedScheduler.readFrom(open(VERSION_1, "keyed-scheduler"));
                ObjectScheduler<Long> objects = objectsOf(VERSION_1)) {
            write(folder, "heap", heap::writeTo);
            write(folder, "scheduler", plain::writeTo);
            write(folder, "keyed-scheduler", keyed::writeTo);
            write(folder, "object-scheduler", out -> objects.writeTo(out, Long::longValue));
            write(folder, "game-clock", GameClock.readFrom(open(VERSION_1, "game-clock"))::writeTo);
        }
        ChildJvm.with("-XX:TieredStopAtLevel=1").run(Player.class, folder.toString());
    }

    static final class Player {
        private Player() {}

        public static void main(String[] args) throws IOException {
            Path folder = Path.of(args[0]);
            try (FibonacciHeap heap = FibonacciHeap.readFrom(open(folder, "heap"));
                    AnyScheduler plain = AnyScheduler.of(Scheduler.readFrom(open(folder, "scheduler")));
                    AnyScheduler keyed = AnyScheduler.of(KeyedScheduler.readFrom(open(folder, "keyed-scheduler")));
                    AnyScheduler objects = AnyScheduler.of(objectsOf(folder))) {
                play(heap, 75369911471308802L, 75369911471308801L, 75369911471308806L);
                play(plain, 572226455715446790L, 572226455715446785L, 572226455715446791L);
                play(keyed, 6, 9, 8);
                play(objects, 8388331390415929350L, 8388331390415929345L, 8388331390415929351L);
            }
            play(GameClock.readFrom(open(folder, "game-clock")));
        }

        private static void play(FibonacciHeap heap, long oldest, long... dead) {
            assertEquals(30, heap.key(oldest));
            heap.decreaseKey(oldest, 20);
            while (!heap.isFull()) {
                heap.insert(Long.MAX_VALUE, heap.size() + 1);
            }
            for (long handle : dead) {
                assertFalse(heap.contains(handle));
            }
            for (int value = 1; value <= CAPACITY; value++) {
                assertEquals(value, heap.deleteMin());
            }
            assertTrue(heap.isEmpty());
        }

        private static void play(AnyScheduler timers, long latest, long... dead) {
            assertEquals(CAPACITY, timers.capacity());
            assertEquals(Long.MAX_VALUE, timers.deadline(latest));
            assertEquals(1, timers.groups().size(0));
            timers.schedule(30, 10);
            timers.schedule(0, 11);
            for (long timer : dead) {
                assertFalse(timers.contains(timer));
            }
            assertEquals("[11@0, 2@30, 1@30, 3@30, 10@30, 4@40, 3@40, 5@45]", poll(timers, 100));
            assertEquals("[4@115, 5@125]", poll(timers, 125));
            assertEquals(2, timers.groups().cancel(-7));
            assertTrue(timers.isEmpty());
        }

        /** It was saved at 302.7. */
        private static void play(GameClock clock) {
            assertEquals(302, clock.advance(1_000));
            clock.resume();
            assertEquals(303, clock.advance(1));
            assertEquals(306, clock.advance(10));
        }

        private static String poll(AnyScheduler timers, long now) {
            List<String> fired = new ArrayList<>();
            timers.poll(now, (timer, deadline, payload) -> fired.add(payload + "@" + deadline), 100);
            return fired.toString();
        }
    }

    private static ObjectScheduler<Long> objectsOf(Path folder) throws IOException {
        return ObjectScheduler.readFrom(open(folder, "object-scheduler"), Long::valueOf);
    }

    private static InputStream open(Path folder, String name) throws IOException {
        return new ByteArrayInputStream(Files.readAllBytes(folder.resolve(name + ".bin")));
    }

    private static void write(Path folder, String name, Snapshots.Saver saver) throws IOException {
        Files.write(folder.resolve(name + ".bin"), Snapshots.save(saver));
    }
}
