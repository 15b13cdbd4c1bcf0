package io.steadyheap.bench.replay;

import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** The units in which an order file may give its times. */
enum Unit {
    SECONDS(9, "|s|secs?|seconds?"),
    MILLISECONDS(6, "ms|msecs?|millis|milliseconds?"),
    MICROSECONDS(3, "[u\u00b5\u03bc]s|usecs?|micros|microseconds?"),
    NANOSECONDS(0, "ns|nsecs?|nanos|nanoseconds?");

    /** How many of a time's decimals are whole nanoseconds. */
    final int decimals;
    private final Pattern names;

    Unit(int decimals, String names) {
        this.decimals = decimals;
        this.names = Pattern.compile(heading(names));
    }

    /** Tells whether a heading is empty, or names the time and no unit. */
    static boolean isLeftOut(String heading) {
        return Header.letters(heading).matches(heading(""));
    }

    /** Returns the unit of a heading such as {@code Time (ms)} or {@code ts_ns}. With none given, it is seconds. */
    static Optional<Unit> of(String heading) {
        String name = Header.letters(heading);
        return Stream.of(values()).filter(unit -> unit.names.matcher(name).matches()).findFirst();
    }

    /** Reads the value of an option, such as {@code ms} or {@code millis}. */
    static final class Converter implements ITypeConverter<Unit> {
        @Override
        public Unit convert(String text) {
            return of(text).filter(unit -> !isLeftOut(text))
                    .orElseThrow(() -> new TypeConversionException("'" + text + "' is not s, ms, us or ns"));
        }
    }

    private static String heading(String unit) {
        return "(time|timestamp|ts)?(in)?(" + unit + ")((after|since|from)(midnight|epoch))?";
    }
}
