package io.steadyheap.bench.compare.trial;

import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;

/**
 * The work that several contenders are compared on: one row of the report.
 *
 * @param input what sets it apart beside the size, such as a file's name, or nothing
 * @param size the number of live entries, or 0 where the input decides it
 * @param file the path of the input, or nothing for seeded input
 */
public record Task(Workload workload, String input, int size, KeyOrder keys, long seed, String file) {
    /** Returns the name of the workload with its input, which tasks of different sizes share. */
    public String series() {
        return workload + (input.isEmpty() ? "" : ", " + input)
                + (keys == KeyOrder.DEFAULT ? "" : ", " + keys + " keys");
    }

    /** Returns the name of the row. */
    public String title() {
        return size == 0 ? series() : String.format(Locale.ROOT, "%s, %,d", series(), size);
    }

    Map<String, Object> fields() {
        Map<String, Object> fields = new LinkedHashMap<>();
        fields.put("workload", workload);
        fields.put("input", input);
        fields.put("size", size);
        fields.put("keys", keys);
        fields.put("seed", seed);
        return fields;
    }

    static Task of(Json fields, String file) {
        return new Task(Names.parse(Workload.class, fields.text("workload")), fields.text("input"),
                Integer.parseInt(fields.text("size")), Names.parse(KeyOrder.class, fields.text("keys")),
                Long.parseLong(fields.text("seed")), file);
    }
}
