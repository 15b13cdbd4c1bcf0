package io.steadyheap.internal.snapshot;

import static io.steadyheap.model.SavedClass.HEAP;
import static io.steadyheap.model.SavedClass.KEYED_SCHEDULER;
import static io.steadyheap.model.SavedClass.OBJECT_SCHEDULER;
import static io.steadyheap.model.SavedClass.SCHEDULER;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.steadyheap.model.SavedClass;
import io.steadyheap.model.Snapshots;
import io.steadyheap.timer.GameClock;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Content that no writer gives, under right checksums. */
class InvalidSnapshotTest {
    private static final String UP_TO_MAX = " to " + Long.MAX_VALUE + ": ";
    private static final long NEXT_GENERATION = 1L << 28;

    @ParameterizedTest
    @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "GAME_CLOCK")
    void sizesMustFitEachOther(SavedClass saved) {
        int slots = saved == HEAP ? 4 : 5;
        refused(saved, "the capacity must be from 1 to 134217728: 0", file -> file.capacity = 0);
        refused(saved, "the capacity must be from 1 to 134217728: 134217729", file -> file.capacity = (1 << 27) + 1);
        refused(saved, "the initial capacity must be from 0 to 4: 5", file -> file.initialCapacity = 5);
        refused(saved, "the initial capacity must be from 0 to 4: -1", file -> file.initialCapacity = -1);
        refused(saved, "the number of slots must be from 0 to " + slots + ": " + (slots + 1),
                file -> file.slots = slots + 1);
        refused(saved, "the number of entries must be from 0 to 4: 5", file -> file.size = 5);
        int record = saved == KEYED_SCHEDULER ? 25 : 33;
        refused(saved, "the body's length must be " + (33 + record) + ": 33", file -> file.size = 1);
        refused(saved, "the body's length must be 33: " + (33 + record), file -> file.entry(1, 0, 0, 0).size = 0);
    }

    @ParameterizedTest
    @EnumSource(names = {"HEAP", "SCHEDULER", "OBJECT_SCHEDULER"})
    void eachHandleHasASlotOfItsOwn(SavedClass saved) {
        refused(saved, "two entries have slot 2", file -> file.entry(2, 0, 0, 0).entry(NEXT_GENERATION + 2, 1, 1, 1));
        refused(saved, "a handle's slot must be from 1 to 4: 5", file -> file.entry(5, 0, 0, 0));
        refused(saved, "a handle's slot must be from 1 to 4: 0", file -> file.entry(NEXT_GENERATION, 0, 0, 0));
        refused(saved, "a handle must be from 1" + UP_TO_MAX + (Long.MIN_VALUE + 1),
                file -> file.entry(Long.MIN_VALUE + 1, 0, 0, 0));
        refused(saved, "the generation must be from 0 to 34359738367: 34359738368", file -> file.generation = 1L << 35);
    }

    @ParameterizedTest
    @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "GAME_CLOCK")
    void orderNumbersDifferWhateverTheKeys(SavedClass saved) {
        refused(saved, "two entries have order number 0", file -> file.entry(1, 7, 1, 0).entry(2, 7, 2, 0));
        refused(saved, "two entries have order number 9",
                file -> file.entry(1, 5, 1, 9).entry(2, 6, 2, 3).entry(3, 7, 3, 9));
        refused(saved, "an order number must be from 0" + UP_TO_MAX + -1, file -> file.entry(1, 0, 0, -1));
        refused(saved, "an entry's flags must be from 0 to 3: 4", file -> file.entry(1, 0, 0, 0).flag(4));
    }

    @ParameterizedTest
    @EnumSource(names = {"SCHEDULER", "KEYED_SCHEDULER", "OBJECT_SCHEDULER"})
    void periodsMustBePossible(SavedClass saved) {
        refused(saved, "a period must be from 1" + UP_TO_MAX + 0, file -> file.entry(1, 0, 0, 0).period(0, 1, 0));
        refused(saved, "a number of firings must be from 0 to 2147483647: -1",
                file -> file.entry(1, 0, 0, 0).period(1, -1, 0));
        refused(saved, "a policy must be from 0 to 2: 3", file -> file.entry(1, 0, 0, 0).period(1, 1, 3));
    }

    @Test
    void countsMustAgreeWithTheRecords() {
        String disagree = "the entries disagree with the counts of ";
        refused(SCHEDULER, disagree + "1 periodic and 0 grouped timers",
                file -> file.entry(1, 0, 0, 0).period(1, 1, 0).flag(1));
        refused(SCHEDULER, disagree + "0 periodic and 1 grouped timers",
                file -> file.entry(1, 0, 0, 0).group(1).flag(2));
        refused(SCHEDULER, disagree + "0 periodic and 0 grouped timers",
                file -> file.entry(1, 0, 0, 0).flag(2).entry(2, 0, 0, 1));
        refused(HEAP, disagree + "0 periodic and 0 grouped timers",
                file -> file.entry(1, 0, 0, 0).flag(1).entry(2, 0, 0, 1));
        refused(SCHEDULER, "the number of periodic timers must be 0: 1", file -> file.periodic = 1);
        refused(SCHEDULER, "the groups flag must be from 0 to 1: 2", file -> file.groupsFlag = 2);
        refused(OBJECT_SCHEDULER, "the number of grouped timers must be 0: 1",
                file -> file.entry(1, 0, 0, 0).group(1).groupsFlag = 0);
    }

    @Test
    void aHeapHasNoPeriodsOrGroups() {
        refused(HEAP, "the number of periodic timers must be 0: 1", file -> file.entry(1, 0, 0, 0).period(1, 1, 0));
        refused(HEAP, "the groups flag must be 0: 1", file -> file.groupsFlag = 1);
    }

    @Test
    void aKeyedSchedulerHasEachIdOnceAndNoGeneration() {
        refused(KEYED_SCHEDULER, "two timers have id 42", file -> file.entry(0, 1, 42, 0).entry(0, 2, 42, 1));
        refused(KEYED_SCHEDULER, "the generation must be 0: 1", file -> file.generation = 1);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', value = {
        "16 |   34 | the body's length must be 33: 34",
        "31 | -128 | the time must be from 0 to 9223372036854775807: -9223372036854775808",
        "39 | -128 | the fraction's high digit must be from 0 to 9223372036854775807: -9223372036854775808",
        "47 | -128 | the fraction's low digit must be from 0 to 9223372036854775807: -9223372036854775808",
        "55 |  -65 | the scale must be finite and not negative: -1.0",
        "55 |  127 | the scale must be finite and not negative: Infinity",
        "56 |    2 | the pause flag must be from 0 to 1: 2"})
    void aClockMustBePossible(int offset, byte value, String cause) {
        byte[] plain = Snapshots.unseal(Snapshots.save(new GameClock()::writeTo));
        plain[offset] = value;
        assertRefused(SavedClass.GAME_CLOCK, new ByteArrayInputStream(Snapshots.seal(plain)), cause);
    }

    private static void refused(SavedClass saved, String cause, Consumer<Forgery> content) {
        Forgery file = new Forgery(saved);
        content.accept(file);
        assertRefused(saved, file.stream(), cause);
    }

    private static void assertRefused(SavedClass saved, InputStream in, String cause) {
        assertEquals("snapshot is invalid: " + cause,
                assertThrows(IOException.class, () -> saved.loadAndCheck(in, 4)).getMessage());
    }
}
