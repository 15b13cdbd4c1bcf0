package io.steadyheap.bench.cli;

import java.math.BigDecimal;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Converts an option such as {@code 250us}, {@code 1.5s} or {@code 10m} to nanoseconds, exactly. */
public final class Durations implements ITypeConverter<Long> {
    private static final Pattern FORM = Pattern.compile("(\\d+(?:\\.\\d+)?) ?([a-z]+)");
    private static final Map<String, TimeUnit> UNITS = Map.of(
            "ns", TimeUnit.NANOSECONDS, "us", TimeUnit.MICROSECONDS, "ms", TimeUnit.MILLISECONDS,
            "s", TimeUnit.SECONDS, "m", TimeUnit.MINUTES, "h", TimeUnit.HOURS);

    @Override
    public Long convert(String text) {
        Matcher form = FORM.matcher(text.strip());
        TimeUnit unit = form.matches() ? UNITS.get(form.group(2)) : null;
        if (unit == null) {
            throw new TypeConversionException(
                    "'" + text + "' is not a number of zero or more followed by ns, us, ms, s, m or h, such as 5s");
        }
        try {
            return new BigDecimal(form.group(1)).multiply(BigDecimal.valueOf(unit.toNanos(1))).longValueExact();
        } catch (ArithmeticException e) {
            throw new TypeConversionException("'" + text + "' is not a whole number of nanoseconds below 2^63");
        }
    }
}
