package io.steadyheap.bench.workload.timer;

import io.steadyheap.bench.cli.CommandException;
import io.steadyheap.bench.workload.Workload;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The variant of the mixed workload: one timeout in {@code oneIn} is {@code factor} times as long as the others. */
record Mix(int oneIn, long factor) {
    /** The mix of every other workload. */
    static final Mix NONE = new Mix(1, 1);

    private static final String USUAL = Workload.TIMEOUTS_MIXED.usualVariant();
    private static final Pattern FORM = Pattern.compile("1 in ([1-9]\\d{0,3}),? ([1-6]) decades?");

    /** Reads a variant such as {@code 1 in 100, 2 decades}. An empty one is the usual one. */
    static Mix of(String variant) {
        Matcher form = FORM.matcher(variant.isEmpty() ? USUAL : variant);
        if (!form.matches()) {
            throw new CommandException("'" + variant + "' is not a mix such as '" + USUAL
                    + "', with a share down to 1 in 9999 and up to 6 decades");
        }
        return new Mix(Integer.parseInt(form.group(1)), (long) Math.pow(10, Integer.parseInt(form.group(2))));
    }

    /** Returns by how much the far timeouts lengthen the mean. */
    double meanFactor() {
        return 1 + (factor - 1.0) / oneIn;
    }
}
