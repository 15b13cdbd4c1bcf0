package io.steadyheap.bench.soak;

import io.steadyheap.bench.cli.Durations;
import io.steadyheap.model.Subject;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.concurrent.Callable;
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
        description = "Check the heaps and schedulers against models with random calls, and fuzz their snapshots.",
        footer = "%nAn operation is one random call or one firing. The queries that check it are not counted.")
public final class SoakCommand implements Callable<Integer> {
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
            description = "Instead, fill each structure with N entries and drain it, each in a JVM of its own. It "
                    + "needs up to 80 bytes of memory for each entry.")
    @Nullable Integer fill;

    @Option(names = "--only", paramLabel = "NAME", description = "The one to fill: ${COMPLETION-CANDIDATES}.")
    Fill.@Nullable Structure only;

    @Override
    public Integer call() throws IOException, InterruptedException {
        check(nanos == null || nanos > 0, "--for must be more than zero");
        check(operations == null || operations > 0, "--operations must be positive: " + operations);
        check(fill == null || (nanos == null && operations == null), "--fill takes neither --for nor --operations");
        check(fill == null || (fill > 0 && fill <= Fill.MAX), "--fill must be from 1 to " + Fill.MAX + ": " + fill);
        check(only == null || fill != null, "--only needs --fill");
        PrintWriter out = spec.commandLine().getOut();
        out.println("seed " + seed);
        out.flush();
        if (fill != null && only != null) {
            new Fill(fill, seed).run(only, out);
        } else if (fill != null) {
            new Fill(fill, seed).runEach(spec.root().userObject().getClass(), out);
        } else {
            long defaultNanos = operations == null ? DEFAULT_NANOS : Long.MAX_VALUE;
            new Soak(Subject::play, nanos == null ? defaultNanos : nanos,
                    operations == null ? Long.MAX_VALUE : operations).run(seed, out, spec.commandLine().getErr());
        }
        return 0;
    }

    private void check(boolean holds, String problem) {
        if (!holds) {
            throw new ParameterException(spec.commandLine(), problem);
        }
    }
}
