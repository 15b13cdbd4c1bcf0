package io.steadyheap.bench.compare.report;

import java.math.BigDecimal;
import java.math.MathContext;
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

    /** Writes a ratio with two decimals, or with two digits if it is smaller than a tenth. */
    static String ratio(double ratio) {
        return ratio >= 0.095 ? fixed(ratio, 2) : BigDecimal.valueOf(ratio).round(new MathContext(2)).toPlainString();
    }

    /** Writes zero only for no allocation at all. */
    static String bytes(double value) {
        return value > 0 && value < 1 ? "under 1" : of(value);
    }

    /** Writes a time with a decimal only if it is small. */
    static String withError(double value, double error) {
        int decimals = value < 100 ? 1 : 0;
        return fixed(value, decimals) + (error == 0 ? "" : " ± " + fixed(error, decimals));
    }

    static String percentile(double percentile) {
        return percentile == 100 ? "max" : BigDecimal.valueOf(percentile).stripTrailingZeros().toPlainString() + "%";
    }

    /** Writes nanoseconds in the unit that suits it. */
    static String duration(double nanos) {
        int unit = Math.max(0, Math.min(UNITS.size() - 1, (int) (Math.log10(nanos) / 3 + 1e-9)));
        double value = nanos / Math.pow(1000, unit);
        return fixed(value, value < 10 ? 1 : 0) + " " + UNITS.get(unit);
    }
}
