package io.steadyheap.bench.compare.trial;

import java.util.Map;

/**
 * One contender on one task.
 *
 * @param tick the length of a wheel's tick in nanoseconds, a power of two, or 0 for other contenders
 * @param spokes the number of a wheel's ticks, or 0 where the workload derives it from the tick
 */
public record Trial(Task task, Contender contender, long tick, int spokes) {
    /** Makes a trial of a contender that has no settings. */
    public Trial(Task task, Contender contender) {
        this(task, contender, 0, 0);
    }

    /** Returns the form in which a trial is handed to another JVM. */
    public String toJson() {
        Map<String, Object> fields = fields();
        fields.put("file", task.file());
        return Json.write(fields);
    }

    /** Reads what {@link #toJson()} wrote. */
    public static Trial fromJson(String json) {
        Json fields = Json.read(json);
        return of(fields, fields.text("file"));
    }

    Map<String, Object> fields() {
        Map<String, Object> fields = task.fields();
        fields.put("contender", contender);
        fields.put("tick", tick);
        fields.put("spokes", spokes);
        return fields;
    }

    static Trial of(Json fields, String file) {
        return new Trial(Task.of(fields, file), Names.parse(Contender.class, fields.text("contender")),
                Long.parseLong(fields.text("tick")), Integer.parseInt(fields.text("spokes")));
    }
}
