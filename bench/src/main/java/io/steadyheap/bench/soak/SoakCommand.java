package io.steadyheap.bench.soak;

import io.steadyheap.bench.cli.Durations;
import io.steadyheap.model.Subject;
import java.io.PrintWriter;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** {@code bench/run soak}. */
@Command(name = "soak", sortOptions = false,
        description = "Check both heaps and both schedulers against models, with random mixed calls.",
        footer = "%nAn operation is one random call or one firing. The queries that check it are not counted.")
public final class SoakCommand implements Runnable {
    private static final long DEFAULT_NANOS = TimeUnit.MINUTES.toNanos(10);

    @Spec
    CommandSpec spec;

    @Option(names = "--for", paramLabel = "TIME", converter = Durations.class,
            description = "Stop after this time, such as 30s or 2h. Default: 10m, unless --operations is given.")
    @Nullable Long nanos;

    @Option(names = "--operations", paramLabel = "N",
            description = "Stop with the episode that reaches this many operations.")
    @Nullable Long operations;

    @Option(names = "--seed", paramLabel = "N",
            description = "The first episode's seed. Each later one adds 1. Default: random.")
    long seed = ThreadLocalRandom.current().nextLong(1L << 48);

    @Option(names = "--fill", paramLabel = "N",
            description = "Instead, fill each structure in turn with N entries and drain it. It needs up to 96 bytes "
                    + "of memory for each.")
    @Nullable Integer fill;

    @Override
    public void run() {
        check(nanos == null || nanos > 0, "--for must be more than zero");
        check(operations == null || operations > 0, "--operations must be positive: " + operations);
        check(fill == null || (nanos == null && operations == null), "--fill takes neither --for nor --operations");
        check(fill == null || (fill > 0 && fill <= Fill.MAX), "--fill must be from 1 to " + Fill.MAX + ": " + fill);
        PrintWriter out = spec.commandLine().getOut();
        out.println("seed " + seed);
        out.flush();
        if (fill != null) {
            new Fill(fill, seed).run(out);
        } else {
            long defaultNanos = operations == null ? DEFAULT_NANOS : Long.MAX_VALUE;
            new Soak(Subject::play, nanos == null ? defaultNanos : nanos,
                    operations == null ? Long.MAX_VALUE : operations).run(seed, out, spec.commandLine().getErr());
        }
    }

    private void check(boolean holds, String problem) {
        if (!holds) {
            throw new ParameterException(spec.commandLine(), problem);
        }
    }
}
