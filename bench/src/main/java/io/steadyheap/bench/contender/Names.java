package io.steadyheap.bench.contender;

import java.util.EnumSet;
import java.util.Locale;
import java.util.Optional;

/** Spells enum constants as the command line and the stored results do: {@code jheaps-pairing}. */
public final class Names {
    private Names() {}

    public static String of(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    public static <E extends Enum<E>> Optional<E> find(Class<E> type, String name) {
        return EnumSet.allOf(type).stream().filter(constant -> of(constant).equals(name)).findFirst();
    }

    public static <E extends Enum<E>> E parse(Class<E> type, String name) {
        return find(type, name).orElseThrow(() -> new IllegalArgumentException("unknown name '" + name + "'"));
    }
}
