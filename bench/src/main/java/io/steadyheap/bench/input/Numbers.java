package io.steadyheap.bench.input;

import java.math.BigDecimal;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Parses the numbers of one file exactly. Each error names the field and the line last read. */
public final class Numbers {
    private static final Pattern DECIMAL = Pattern.compile("[-+]?(\\d*+[.,]\\d++|\\d++\\.?)([eE][-+]?\\d{1,2})?");
    private static final Pattern DIGITS = Pattern.compile("[-+]?\\d++");
    /** Data frames write 18 as 18.0. Three zeros might be thousands, and sixteen digits might have been rounded. */
    private static final Pattern WHOLE_FLOAT = Pattern.compile("[-+]?\\d{1,15}[.,]00?");
    /** Has the mark between its thousands in group 1, any further thousands in 2, and any decimals in 3. */
    private static final Pattern GROUPED =
            Pattern.compile("[-+]?[1-9]\\d{0,2}([,. '])\\d{3}((?:\\1\\d{3}){1,6})?((?!\\1)[.,]\\d++)?");
    private static final int LONGEST_DECIMAL = 100;

    private final TextFile file;
    private boolean seenPoint;
    private boolean seenComma;

    /** Takes the file that errors should name. */
    public Numbers(TextFile file) {
        this.file = file;
    }

    /** Returns whether the text is a number, with any marks for its decimals and thousands. */
    public static boolean isNumber(String text) {
        return text.length() <= LONGEST_DECIMAL && (DECIMAL.matcher(text).matches() || GROUPED.matcher(text).matches());
    }

    /** Parses a whole number from {@code min} to {@code max}. */
    public long whole(String name, String text, long min, long max) {
        try {
            String plain = ungrouped(text, seenPoint ? "." : seenComma ? "," : ".,");
            long value = Long.parseLong(withoutZeroFraction(plain));
            if (value >= min && value <= max) {
                return value;
            }
        } catch (NumberFormatException e) {
            if (!DIGITS.matcher(text).matches()) {
                throw file.error(name + " " + TextFile.quote(text) + " is not a whole number in plain digits");
            }
        }
        throw file.error(name + " " + TextFile.quote(text) + " is not between " + min + " and " + max);
    }

    /** Parses a decimal number, whose mark has to be the same throughout the file. */
    public BigDecimal decimal(String name, String text) {
        String plain = ungrouped(text, ".,");
        if (!isNumber(plain)) {
            throw file.error(name + " " + TextFile.quote(text) + " is not a plain decimal number such as 34200.25");
        }
        seenPoint |= plain.indexOf('.') >= 0;
        seenComma |= plain.indexOf(',') >= 0;
        if (seenPoint && seenComma) {
            throw file.error(name + " " + TextFile.quote(text) + " has another decimal mark than the lines before it");
        }
        return new BigDecimal(plain.replace(',', '.'));
    }

    /** Takes out the marks between thousands, unless the only mark is one of those that might be decimal. */
    private static String ungrouped(String text, String decimalMarks) {
        Matcher grouped = GROUPED.matcher(text);
        if (!grouped.matches()) {
            return text;
        }
        String mark = grouped.group(1);
        boolean mayBeDecimal = grouped.group(2) == null && grouped.group(3) == null && decimalMarks.contains(mark);
        return mayBeDecimal ? text : text.replace(mark, "");
    }

    private static String withoutZeroFraction(String text) {
        int mark = Math.max(text.indexOf('.'), text.indexOf(','));
        return mark > 0 && WHOLE_FLOAT.matcher(text).matches() ? text.substring(0, mark) : text;
    }
}
