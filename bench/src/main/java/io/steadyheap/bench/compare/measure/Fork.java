package io.steadyheap.bench.compare.measure;

import io.steadyheap.bench.cli.CommandException;
import io.steadyheap.bench.cli.Jvm;
import io.steadyheap.bench.compare.result.Json;
import io.steadyheap.bench.compare.result.Result;
import io.steadyheap.bench.workload.Trial;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A JVM that measures one trial, a turn at a time. It waits between its turns, so that the forks of a task can all be
 * alive together and alternate every few dozen milliseconds. {@link ForkMain} is the other end.
 */
final class Fork implements AutoCloseable {
    /** Keeps the JIT from inlining the poll of Agrona's wheel. A fork has it only if it is started with it. */
    static final List<String> POLL_OUT_OF_LINE =
            List.of("-XX:CompileCommand=quiet", "-XX:CompileCommand=dontinline,org.agrona.DeadlineTimerWheel::poll");

    private static final int LARGE = 100_000;

    private final Trial trial;
    private final Process process;
    private final BufferedReader lines;
    private final StringBuilder output = new StringBuilder();
    private @Nullable Result result;

    /** Starts the JVM, which gets ready for its first turn. */
    Fork(Trial trial, boolean flag, List<String> moreOptions, long iterationNanos) throws IOException {
        this.trial = trial;
        List<String> command = new ArrayList<>(options(trial, flag));
        command.addAll(moreOptions);
        process = Jvm.of(command, ForkMain.class, Json.of(trial), Long.toString(iterationNanos))
                .redirectErrorStream(true).start();
        lines = process.inputReader(StandardCharsets.UTF_8);
    }

    /** Waits until the fork asks for a turn or has ended. */
    void await() throws IOException, InterruptedException {
        for (String line = lines.readLine(); line != null; line = lines.readLine()) {
            if (line.endsWith(ForkMain.WAITING)) {
                return;
            }
            int start = line.indexOf(ForkMain.RESULT);
            if (start >= 0) {
                result = Result.fromJson(line.substring(start));
            }
            output.append(line).append('\n');
        }
        if (process.waitFor() != 0 || result == null) {
            System.err.print(output);
            throw new CommandException(trial.contender().title() + " failed on " + trial.task().title());
        }
    }

    /** Lets the fork take a turn, unless it has ended. */
    void takeTurn() throws IOException, InterruptedException {
        if (!hasEnded()) {
            process.getOutputStream().write('\n');
            process.getOutputStream().flush();
            await();
        }
    }

    boolean hasEnded() {
        return result != null;
    }

    Result result() {
        return Objects.requireNonNull(result);
    }

    @Override
    public void close() {
        process.destroy();
    }

    /**
     * Returns this JVM's options after those that suit the contender. One that keeps objects gets the collector with
     * the cheapest barriers, and a heap that has already been touched. The others get G1, which starts a large array
     * on a cache line.
     */
    static List<String> options(Trial trial, boolean flag) {
        List<String> inherited = Jvm.options();
        List<String> options = new ArrayList<>(List.of("-Xmx4g"));
        if (inherited.stream().noneMatch(option -> option.matches("-XX:\\+Use\\w+GC"))) {
            options.add(trial.contender().keepsObjects() ? "-XX:+UseParallelGC" : "-XX:+UseG1GC");
        }
        if (trial.contender().keepsObjects()) {
            options.add(trial.task().size() > LARGE ? "-Xms768m" : "-Xms256m");
            options.addAll(List.of(trial.task().size() > LARGE ? "-Xmn384m" : "-Xmn128m", "-XX:+AlwaysPreTouch"));
        }
        inherited.stream().filter(option -> !POLL_OUT_OF_LINE.contains(option)).forEach(options::add);
        options.removeIf(option -> !flag && option.contains("java.base/jdk.internal.misc"));
        return options;
    }
}
