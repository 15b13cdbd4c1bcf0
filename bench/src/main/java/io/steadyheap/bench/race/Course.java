package io.steadyheap.bench.race;

import io.steadyheap.bench.cli.Shared;
import io.steadyheap.bench.contender.Contender;
import io.steadyheap.bench.contender.timer.WheelShape;
import io.steadyheap.bench.workload.CallTimes;
import io.steadyheap.bench.workload.Driver;

/** The work of a race. Each lane makes its own copy, through the one public constructor. */
@Shared
public interface Course {
    /** Returns a driver of this work on a contender. Only a wheel looks at the shape. */
    Driver on(Contender contender, WheelShape shape);

    /** Does the same calls a few times over, times each on its own, and returns a checksum of the work. */
    long timeCalls(Contender contender, WheelShape shape, CallTimes times);
}
