package io.steadyheap.bench.replay;

import java.util.Locale;
import java.util.regex.Pattern;

/** LOBSTER's columns in their usual order, and the names that a header row may give them. */
enum Column {
    TIME("time", "time|timestamp|seconds"),
    TYPE("type", "type|event|eventtype|messagetype"),
    ID("order id", "id|order|orderid"),
    SIZE("size", "size|quantity|qty|shares|volume"),
    PRICE("price", "price"),
    DIRECTION("direction", "direction|side");

    final String label;
    private final Pattern names;

    Column(String label, String names) {
        this.label = label;
        this.names = Pattern.compile(names);
    }

    /** Ignores case, punctuation and a unit in brackets. */
    boolean isNamed(String heading) {
        return names.matcher(heading.toLowerCase(Locale.ROOT).replaceAll("[(\\[].*|[^a-z0-9]", "")).matches();
    }
}
