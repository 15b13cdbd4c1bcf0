package io.steadyheap.bench.replay;

import java.util.List;
import java.util.regex.Pattern;

/** LOBSTER's columns, in their usual order, and the names that a header may give them. */
enum Column {
    TIME("time", "time|timestamp|ts"),
    TYPE("type", "type|event|eventtype|messagetype|msgtype"),
    ID("order id", "id|order|order(id|ref|reference|number|no)"),
    SIZE("size", "size|quantity|qty|shares|volume|amount"),
    PRICE("price", "price"),
    DIRECTION("direction", "direction|side");

    static final List<Column> ALL = List.of(values());

    final String label;
    private final Pattern names;

    Column(String label, String names) {
        this.label = label;
        this.names = Pattern.compile(names);
    }

    /** Ignores case, punctuation and what stands in brackets. A time may be named by its unit, or end in it. */
    boolean isNamed(String heading) {
        String name = Header.letters(heading.replaceAll("[(\\[].*", ""));
        return names.matcher(name).matches() || (this == TIME && !name.isEmpty() && Unit.of(name).isPresent());
    }

    /** Tells whether the replay needs it. */
    boolean isNeeded() {
        return this != PRICE && this != DIRECTION;
    }
}
