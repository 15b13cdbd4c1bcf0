package io.steadyheap;

import io.steadyheap.testing.ChildJvm;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;

/** When native memory is taken and given back. Each test is a program that asserts in a JVM of its own. */
@Tag("slow")
class LifetimeTest {
    private static final String TRACKING = "-XX:NativeMemoryTracking=summary";

    @Test
    void closedAndForgottenObjectsGiveBackAllThatTheyReport() throws Exception {
        ChildJvm.with(TRACKING).run(MemoryPrograms.GiveBack.class);
    }

    @Test
    void aLiveHeapKeepsItsArenaAlive() throws Exception {
        ChildJvm.with(TRACKING).run(MemoryPrograms.HeapOutlivesArena.class);
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void residentMemoryFollowsUseAndNotCapacityOrHistory() throws Exception {
        ChildJvm.with("-XX:TieredStopAtLevel=1").run(MemoryPrograms.Resident.class);
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void aRefusedReservationGivesAClearErrorAndLeaksNothing() throws Exception {
        ChildJvm.with(TRACKING).limitedTo(900).run(MemoryPrograms.Refused.class);
    }

    @Test
    void theCleanerWaitsForACompiledCallThatIsTheLastUse() throws Exception {
        ChildJvm.with("-Xbatch", "-XX:-TieredCompilation", "-XX:CompileThreshold=2000").run(LastUse.class);
    }
}
