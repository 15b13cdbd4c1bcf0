package io.steadyheap;

import static io.steadyheap.testing.Footprint.TRACKING;

import io.steadyheap.testing.ChildJvm;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;

/**
 * When native memory is taken and given back. Each test is a program that asserts in a JVM of its own, which takes the
 * same way to memory as this one. The profiles without the flag cover the other ways.
 */
@Tag("slow")
class LifetimeTest {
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
    @EnabledOnOs(OS.LINUX)
    void trimLeavesLittleResidentAfterABurst() throws Exception {
        ChildJvm.with().withDefaultMalloc().run(MemoryPrograms.Trim.class);
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void aHundredThousandSmallSchedulersNeedNoMappingAndUnder16KbEach() throws Exception {
        ChildJvm.with(TRACKING, "-Xmx1g", "-XX:MaxDirectMemorySize=2g", "-XX:TieredStopAtLevel=1").withDefaultMalloc()
                .run(MemoryPrograms.Crowd.class, "33334");
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void neitherTrimNorEnsureCapacityRaisesResidentMemory() throws Exception {
        ChildJvm.with("-Xms64m", "-Xmx64m", "-XX:+AlwaysPreTouch", "-XX:TieredStopAtLevel=1")
                .run(MemoryPrograms.NoRise.class);
    }

    /** Compiling what only makes and fills the objects would take half of the time. */
    @Test
    void theCleanerWaitsForACompiledCallThatIsTheLastUse() throws Exception {
        ChildJvm.with("-Xbatch", "-XX:-TieredCompilation", "-XX:CompileThreshold=2000",
                "-XX:CompileCommand=exclude,*LastUse::filled*", "-XX:CompileCommand=exclude,io.steadyheap.*::<init>")
                .run(LastUse.class);
    }
}
