package io.steadyheap.bench.compare.result;

import io.steadyheap.bench.contender.Contender;
import io.steadyheap.bench.contender.Names;
import io.steadyheap.bench.contender.timer.WheelShape;
import io.steadyheap.bench.workload.KeyOrder;
import io.steadyheap.bench.workload.Task;
import io.steadyheap.bench.workload.Trial;
import io.steadyheap.bench.workload.Workload;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A flat JSON object of strings, numbers, booleans and arrays of numbers: all that trials and results need. */
public final class Json {
    private static final Pattern FIELD =
            Pattern.compile("\"(\\w+)\"\\s*:\\s*(?:\"([^\"]*)\"|\\[([^\\]]*)]|([^,}\\s]+))");
    private static final Pattern TO_ESCAPE = Pattern.compile("[^ -~]|[\"\\\\{}]", Pattern.DOTALL);
    private static final Pattern ESCAPED = Pattern.compile("\\\\u(\\p{XDigit}{4})");

    private final Map<String, String> fields = new HashMap<>();

    private Json() {}

    /** Returns the form in which a trial is handed to another JVM. */
    public static String of(Trial trial) {
        Map<String, Object> fields = fields(trial);
        fields.put("file", trial.task().file());
        return write(fields);
    }

    /** Reads what {@link #of(Trial)} wrote. */
    public static Trial trialOf(String text) {
        Json json = read(text);
        return json.trial(json.text("file"));
    }

    static Map<String, Object> fields(Trial trial) {
        Map<String, Object> fields = new LinkedHashMap<>();
        fields.put("workload", trial.task().workload());
        fields.put("input", trial.task().input());
        fields.put("size", trial.task().size());
        fields.put("keys", trial.task().keys());
        fields.put("seed", trial.task().seed());
        fields.put("contender", trial.contender());
        fields.put("tick", trial.shape().tick());
        fields.put("spokes", trial.shape().spokes());
        return fields;
    }

    static String write(Map<String, Object> fields) {
        StringJoiner json = new StringJoiner(", ", "{", "}");
        fields.forEach((name, value) -> json.add("\"" + name + "\": "
                + (value instanceof String || value instanceof Enum<?> ? quote(value.toString()) : value)));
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

    Trial trial(String file) {
        Task task = new Task(Names.parse(Workload.class, text("workload")), text("input"),
                Integer.parseInt(text("size")), Names.parse(KeyOrder.class, text("keys")),
                Long.parseLong(text("seed")), file);
        return new Trial(task, Contender.named(text("contender")),
                new WheelShape(Long.parseLong(text("tick")), Integer.parseInt(text("spokes"))));
    }

    String text(String name) {
        String value = fields.get(name);
        if (value == null) {
            throw new IllegalArgumentException("no field \"" + name + "\"");
        }
        return value;
    }

    String text(String name, String ifAbsent) {
        return fields.getOrDefault(name, ifAbsent);
    }

    /** An array that is absent counts as empty. */
    List<Double> numbers(String name) {
        String array = fields.getOrDefault(name, "");
        return array.isBlank() ? List.of() : Stream.of(array.split(",")).map(Double::valueOf).toList();
    }

    private static String quote(String text) {
        return "\"" + TO_ESCAPE.matcher(text).replaceAll(special -> special.group().chars()
                .mapToObj(unit -> "\\\\u" + HexFormat.of().toHexDigits((char) unit))
                .collect(Collectors.joining())) + "\"";
    }
}
