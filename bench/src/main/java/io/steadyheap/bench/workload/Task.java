package io.steadyheap.bench.workload;

import io.steadyheap.bench.cli.CommandException;
import io.steadyheap.bench.cli.Shared;
import java.util.List;
import java.util.Locale;

/**
 * The work that several contenders are compared on: one row of the report.
 *
 * @param input what sets it apart beside the size, such as a file's name, or nothing
 * @param size the number of live entries, or 0 where the input decides it
 * @param file the path of the input, or nothing for seeded input
 */
@Shared
public record Task(Workload workload, String input, int size, KeyOrder keys, long seed, String file) {
    /** The largest size that a user may ask for. */
    public static final int LARGEST = 1 << 22;
    public static final int MIDDLE = 1 << 16;
    public static final int MILLION = 1 << 20;
    /** The sizes of most published figures. */
    public static final List<Integer> MAIN_SIZES = List.of(1_000, MIDDLE, MILLION);

    /** Returns a task on seeded input with the workload's own keys. */
    public static Task of(Workload workload, String input, int size, long seed) {
        return new Task(workload, input, size, KeyOrder.DEFAULT, seed, "");
    }

    /** Returns the name of the workload with its input, which tasks of different sizes share. */
    public String series() {
        return workload + (input.isEmpty() ? "" : ", " + input)
                + (keys == KeyOrder.DEFAULT ? "" : ", " + keys + " keys");
    }

    /** Returns the name of the row. */
    public String title() {
        return size == 0 ? series() : String.format(Locale.ROOT, "%s, %,d", series(), size);
    }

    public Task withSize(int otherSize) {
        return new Task(workload, input, otherSize, keys, seed, file);
    }

    /** Returns the number in an input such as {@code sides of 8}. */
    public int inputNumber() {
        if (!input.matches("\\D*[1-9]\\d{0,3}\\D*")) {
            throw new CommandException("'" + input + "' is not a variant such as '" + workload.usualVariant() + "'");
        }
        return Integer.parseInt(input.replaceAll("\\D", ""));
    }
}
