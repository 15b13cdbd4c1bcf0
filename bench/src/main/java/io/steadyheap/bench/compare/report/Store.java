package io.steadyheap.bench.compare.report;

import io.steadyheap.bench.cli.CommandException;
import io.steadyheap.bench.compare.result.Result;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The file {@code results.json} of a directory, which gathers the results of any number of runs. */
public final class Store {
    private static final Pattern OBJECT = Pattern.compile("\\{[^{}]*}");

    private final Path file;
    private final List<Result> results = new ArrayList<>();

    /** Reads what the directory has, if anything. */
    public Store(Path directory) throws IOException {
        file = directory.resolve("results.json");
        if (Files.exists(file)) {
            String json = Files.readString(file).strip();
            try {
                if (!json.startsWith("[") || !json.endsWith("]")) {
                    throw new IllegalArgumentException("it is not an array");
                }
                OBJECT.matcher(json).results().forEach(object -> results.add(Result.fromJson(object.group())));
            } catch (IllegalArgumentException e) {
                throw new CommandException(file + " does not hold results: " + e.getMessage());
            }
        }
    }

    public List<Result> results() {
        return List.copyOf(results);
    }

    /** Saves the results of one task in place of all its earlier ones, so that no ratio spans two runs. */
    public void replace(List<Result> ofOneTask) throws IOException {
        results.removeIf(old -> old.task().title().equals(ofOneTask.get(0).task().title()));
        results.addAll(ofOneTask);
        Path next = file.resolveSibling("results.json.new");
        Files.writeString(next,
                results.stream().map(Result::toJson).collect(Collectors.joining(",\n", "[\n", "\n]\n")));
        Files.move(next, file, StandardCopyOption.ATOMIC_MOVE);
    }
}
