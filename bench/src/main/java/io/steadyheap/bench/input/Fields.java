package io.steadyheap.bench.input;

import java.util.ArrayList;
import java.util.List;

/** Splits one line into fields. A field never spans lines, so a stray quote cannot swallow the rows below it. */
public final class Fields {
    /** The separator that stands for any run of white space. */
    public static final char WHITE_SPACE = ' ';

    private Fields() {}

    /** Returns the fields without the spaces and quotes around them. A separator inside double quotes is text. */
    public static List<String> split(String line, char separator) {
        List<String> fields = new ArrayList<>();
        boolean quoted = false;
        int start = 0;
        for (int i = 0; i <= line.length(); i++) {
            if (i == line.length() || (!quoted && separates(line.charAt(i), separator))) {
                if (i > start || separator != WHITE_SPACE) {
                    fields.add(unquote(line.substring(start, i).strip()));
                }
                start = i + 1;
            } else if (line.charAt(i) == '"') {
                quoted = !quoted;
            }
        }
        return fields;
    }

    private static boolean separates(char c, char separator) {
        return separator == WHITE_SPACE ? Character.isWhitespace(c) : c == separator;
    }

    private static String unquote(String field) {
        int last = field.length() - 1;
        boolean inQuotes = last > 0 && field.charAt(0) == field.charAt(last)
                && (field.charAt(0) == '"' || field.charAt(0) == '\'');
        return inQuotes ? field.substring(1, last).strip() : field;
    }
}
