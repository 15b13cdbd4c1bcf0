package io.steadyheap.bench.replay;

import java.util.Locale;
import java.util.regex.Pattern;

/** LOBSTER's columns, their usual places, and the names that a header row may give them. */
enum Column {
    TIME(0, "time", "time|timestamp|seconds"),
    TYPE(1, "type", "type|event|eventtype|messagetype"),
    ID(2, "order id", "id|order|orderid"),
    SIZE(3, "size", "size|quantity|qty|shares|volume"),
    PRICE(4, "price", "price"),
    DIRECTION(5, "direction", "direction|side");

    final int place;
    final String label;
    private final Pattern names;

    Column(int place, String label, String names) {
        this.place = place;
        this.label = label;
        this.names = Pattern.compile(names);
    }

    /** Ignores case, punctuation and a unit in brackets. */
    boolean isNamed(String heading) {
        return names.matcher(heading.toLowerCase(Locale.ROOT).replaceAll("[(\\[].*|[^a-z0-9]", "")).matches();
    }
}
