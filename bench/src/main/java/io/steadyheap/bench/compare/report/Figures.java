package io.steadyheap.bench.compare.report;

import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;

/** Writes numbers for people. */
final class Figures {
    private static final List<String> UNITS = List.of("ns", "µs", "ms", "s");

    private Figures() {}

    /** Writes a whole number with its thousands apart. */
    static String of(double value) {
        return fixed(value, 0);
    }

    static String fixed(double value, int decimals) {
        return String.format(Locale.ROOT, "%,." + decimals + "f", value);
    }

    /** Writes a time with a decimal only if it is small. */
    static String nanos(double value) {
        return fixed(value, value < 100 ? 1 : 0);
    }

    /** Writes zero only for no allocation at all. */
    static String bytes(double value) {
        return value > 0 && value < 1 ? "under 1" : of(value);
    }

    static String withError(double value, double error, int decimals) {
        return fixed(value, decimals) + (error == 0 ? "" : " ± " + fixed(error, decimals));
    }

    static String percentile(double percentile) {
        return percentile == 100 ? "max" : BigDecimal.valueOf(percentile).stripTrailingZeros().toPlainString() + "%";
    }

    /** Writes a round number of nanoseconds in the unit that suits it. */
    static String duration(double nanos) {
        int unit = Math.max(0, Math.min(UNITS.size() - 1, (int) (Math.log10(nanos) / 3 + 1e-9)));
        return of(nanos / Math.pow(1000, unit)) + " " + UNITS.get(unit);
    }
}
