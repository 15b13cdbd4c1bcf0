package io.steadyheap.bench.compare.trial;

import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A flat JSON object of strings, numbers and arrays of numbers, which is all that trials and results need. */
final class Json {
    private static final Pattern FIELD =
            Pattern.compile("\"(\\w+)\"\\s*:\\s*(?:\"([^\"]*)\"|\\[([^\\]]*)]|([^,}\\s]+))");
    private static final Pattern TO_ESCAPE = Pattern.compile("[^ -~]|[\"\\\\{}]", Pattern.DOTALL);
    private static final Pattern ESCAPED = Pattern.compile("\\\\u(\\p{XDigit}{4})");

    private final Map<String, String> fields = new HashMap<>();

    private Json() {}

    static String write(Map<String, Object> fields) {
        StringJoiner json = new StringJoiner(", ", "{", "}");
        fields.forEach((name, value) -> json.add("\"" + name + "\": "
                + (value instanceof Number || value instanceof List<?> ? value : quote(value.toString()))));
        return json.toString();
    }

    static Json read(String text) {
        Json json = new Json();
        Matcher field = FIELD.matcher(text);
        while (field.find()) {
            String value = field.group(2) != null ? field.group(2) : field.group(field.group(3) != null ? 3 : 4);
            json.fields.put(field.group(1), ESCAPED.matcher(value).replaceAll(
                    unit -> Matcher.quoteReplacement(Character.toString(HexFormat.fromHexDigits(unit.group(1))))));
        }
        return json;
    }

    String text(String name) {
        String value = fields.get(name);
        if (value == null) {
            throw new IllegalArgumentException("no field \"" + name + "\"");
        }
        return value;
    }

    List<Double> numbers(String name) {
        return text(name).isBlank() ? List.of() : Stream.of(text(name).split(",")).map(Double::valueOf).toList();
    }

    private static String quote(String text) {
        return "\"" + TO_ESCAPE.matcher(text).replaceAll(special -> special.group().chars()
                .mapToObj(unit -> "\\\\u" + HexFormat.of().toHexDigits((char) unit))
                .collect(Collectors.joining())) + "\"";
    }
}
