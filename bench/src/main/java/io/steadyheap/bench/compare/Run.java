package io.steadyheap.bench.compare;

import io.steadyheap.bench.cli.CommandException;
import io.steadyheap.bench.compare.measure.Referee;
import io.steadyheap.bench.compare.report.Report;
import io.steadyheap.bench.compare.report.Store;
import io.steadyheap.bench.compare.result.Result;
import io.steadyheap.bench.contender.Contender;
import io.steadyheap.bench.workload.Task;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Carries out one form of the command, and tells the user how it goes. */
final class Run {
    private final PrintWriter out;
    private final @Nullable Path docs;

    /** Takes the manual's directory, or null to leave the manual alone. */
    Run(PrintWriter out, @Nullable Path docs) {
        this.out = out;
        this.docs = docs;
    }

    /** Stores each task's results as they come, so that a run that is stopped loses only its last task. */
    void measure(Map<Task, List<Contender>> plan, Referee referee, int forks, Path directory)
            throws IOException, InterruptedException {
        Store store = new Store(Files.createDirectories(directory));
        List<Result> results = new ArrayList<>();
        long start = System.nanoTime();
        int done = 0;
        for (Map.Entry<Task, List<Contender>> entry : plan.entrySet()) {
            long seconds = TimeUnit.NANOSECONDS.toSeconds(System.nanoTime() - start);
            System.err.printf(Locale.ROOT, "[%d/%d, %d:%02d] %s%n",
                    ++done, plan.size(), seconds / 60, seconds % 60, entry.getKey().title());
            List<Result> measured = referee.measure(entry.getKey(), entry.getValue(), forks);
            results.addAll(measured);
            store.replace(measured);
        }
        finish(results, store, directory);
    }

    void report(Path directory) throws IOException {
        Store store = new Store(directory);
        if (store.results().isEmpty()) {
            throw new CommandException(directory + " has no stored results");
        }
        finish(store.results(), store, directory);
    }

    /** Checks every task in this JVM, and then that a fork gives the first task the same checksum. */
    void smoke(Map<Task, List<Contender>> plan) throws IOException, InterruptedException {
        boolean forked = false;
        for (Map.Entry<Task, List<Contender>> entry : plan.entrySet()) {
            Task task = entry.getKey();
            long checksum = Referee.check(task, entry.getValue());
            if (!forked && !task.workload().isLatency()) {
                forked = true;
                Referee brief = new Referee(TimeUnit.MILLISECONDS.toNanos(5));
                if (brief.measure(task, entry.getValue().subList(0, 1), 1).get(0).checksum() != checksum) {
                    throw new CommandException("A fork gave another checksum on " + task.title());
                }
            }
            out.printf(Locale.ROOT, "%-42s %2d agree on %016x%n", task.title(), entry.getValue().size(), checksum);
        }
        out.flush();
    }

    private void finish(List<Result> shown, Store store, Path directory) throws IOException {
        Report report = new Report(store.results());
        report.write(directory);
        if (docs != null) {
            report.publish(docs);
        }
        // Not every terminal's character set has these signs.
        out.println(new Report(shown).tables().replace(" ± ", " +-").replace('÷', '/').replace('µ', 'u'));
        out.println("results.json, results.md, headline.md and overview.svg are in " + directory);
        out.flush();
    }
}
