package example;

import io.steadyheap.MemoryAccess;
import io.steadyheap.timer.KeyedScheduler;
import released.Expect;
import second.Program;

/** Uses what is newer than {@link Program}, and then runs that. */
public final class Main {
    private Main() {}

    public static void main(String[] args) throws Exception {
        Expect.that(MemoryAccess.current().name().matches(System.getProperty("expected.access", ".+")));
        try (KeyedScheduler keyed = new KeyedScheduler(1)) {
            keyed.schedule(1, 10);
            keyed.groups().add(7, 1);
            keyed.ensureCapacity(1 << 20);
            Expect.that(keyed.groups().forEach(7, id -> keyed.reschedule(id, 20)) == 1 && keyed.nextDeadline() == 20);
        }
        Program.main(args);
    }
}
