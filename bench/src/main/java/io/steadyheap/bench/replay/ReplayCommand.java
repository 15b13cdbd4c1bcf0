package io.steadyheap.bench.replay;

import io.steadyheap.bench.cli.Durations;
import io.steadyheap.bench.cli.Progress;
import io.steadyheap.bench.contender.Contender;
import io.steadyheap.bench.contender.timer.WheelShape;
import io.steadyheap.bench.race.Lane;
import io.steadyheap.bench.race.Race;
import io.steadyheap.bench.workload.Driver;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code bench/run replay}. */
@Command(name = "replay", sortOptions = false,
        description = "Replay the timeouts of order flow on Scheduler, beside Agrona's wheel and a 4-ary heap.")
public final class ReplayCommand implements Runnable {
    private static final long SEED = 1;
    private static final int SEEDED_ROWS = 200_000;
    private static final long WARM_UP = TimeUnit.MILLISECONDS.toNanos(500);

    @Spec
    CommandSpec spec;

    @Parameters(arity = "0..1", paramLabel = "FILE",
            description = "Rows of time,type,order id,size[,price,direction] (LOBSTER's message format), plain or"
                    + " gzipped. Without a file, a seeded flow.")
    @Nullable Path file;

    @Option(names = "--timeout", paramLabel = "DURATION", defaultValue = "5s", converter = Durations.class,
            description = "How long an order may rest, in ns, us, ms, s, m or h. Default: ${DEFAULT-VALUE}.")
    long timeout;

    @Option(names = "--time-unit", paramLabel = "UNIT", converter = Unit.Converter.class,
            description = "The unit of the file's times: s, ms, us or ns. Default: the header's, or else s.")
    @Nullable Unit unit;

    @Option(names = "--for", paramLabel = "DURATION", converter = Durations.class,
            description = "Leave out the peers, and repeat the replay for this long, checking each pass."
                    + " With 0s, print the totals and measure nothing.")
    @Nullable Long duration;

    @Override
    public void run() {
        if (file == null && unit != null) {
            throw new ParameterException(spec.commandLine(), "--time-unit needs a file");
        }
        OrderFlow flow = file == null ? OrderFlow.generate(SEED, SEEDED_ROWS) : OrderFile.read(file, unit);
        Replay replay = new Replay(flow, timeout);
        Report report = new Report(spec.commandLine().getOut(), flow);
        try (Replayer scheduler = replay.on(Contender.SCHEDULER, WheelShape.NONE)) {
            scheduler.runBatch();
            report.totals(scheduler.totals);
            if (duration == null) {
                race(replay, report);
            } else if (duration > 0) {
                repeat(scheduler, duration, report);
            }
        }
    }

    private static void race(Replay replay, Report report) {
        Optional<WheelShape> shape = replay.bestShape(Contender.WHEEL);
        List<Lane> lanes = new ArrayList<>(List.of(new Lane(Contender.SCHEDULER, WheelShape.NONE)));
        shape.ifPresent(best -> lanes.add(new Lane(Contender.WHEEL, best)));
        lanes.add(new Lane(Contender.BASELINE, WheelShape.NONE));
        Race race = new Race(lanes, Replay.class, replay.flow, replay.timeout);
        List<Race.Result> results = race.run();
        report.allocated(results.get(0).bytes());
        report.table(results, race.latencies());
        shape.ifPresentOrElse(report::wheel, report::noWheel);
    }

    private static void repeat(Driver scheduler, long nanos, Report report) {
        scheduler.runFor(WARM_UP);
        long passes = 0;
        long allocating = 0;
        long bytes = 0;
        long busy = 0;
        try (Progress progress = new Progress("replaying", nanos)) {
            long start = System.nanoTime();
            long elapsed;
            do {
                long before = Race.allocatedBytes();
                long passStart = System.nanoTime();
                scheduler.runBatch();
                busy += System.nanoTime() - passStart;
                long allocated = Race.allocatedBytes() - before;
                passes++;
                allocating += Long.signum(allocated);
                bytes += allocated;
                elapsed = System.nanoTime() - start;
                progress.update(elapsed);
            } while (elapsed < nanos);
        }
        report.allocated(bytes);
        report.repeated(passes, allocating, busy);
    }
}
