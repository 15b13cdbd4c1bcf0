package io.steadyheap.bench.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Runs the commands on damaged files. {@link MutationTest} starts it in a JVM with a small heap. */
final class Mutations {
    private static final int ROUNDS = 250;
    private static final Pattern NUMBER = Pattern.compile("\\d+");
    private static final List<String> PIECES = List.of("", " ", "\n", "\r", "\t", ",", ";", ".", "\"", "-", "0", "1",
            "@", "\0", "\377", "e99", "1e999999999", "NaN", "8192", "2147483647", "2147483648", "9223372036",
            "9223372036854775807", "-9223372036854775808", "9".repeat(60_000), ",".repeat(60_000), "x".repeat(70_000));

    private Mutations() {}

    public static void main(String[] args) throws IOException {
        Path orders = Path.of(args[0], "orders.csv");
        Path map = Path.of(args[0], "room.map");
        Path scenarios = Path.of(args[0], "room.map.scen");
        Path graph = Path.of(args[0], "roads.gr");
        damage(orders, "time,type,id,size,price,direction\n" + Samples.ORDERS, "replay", orders, "--for", "0s");
        damage(graph, "c roads\np sp 5 6\n" + Samples.GRAPH, "paths", graph);
        damage(graph, Samples.GRAPH, "paths", graph);
        Files.writeString(scenarios, Samples.SCENARIOS);
        damage(map, Samples.MAP, "paths", scenarios);
        damage(scenarios, Samples.SCENARIOS, "paths", scenarios);
    }

    private static void damage(Path file, String sample, Object... command) throws IOException {
        int results = 0;
        for (int seed = 0; seed < ROUNDS; seed++) {
            Files.write(file, mutate(sample, new Random(seed)));
            Outcome outcome = Outcome.of(command);
            try {
                if (outcome.status() == 0) {
                    outcome.assertPrints();
                    results++;
                } else {
                    outcome.assertFails(file.getParent().toString());
                    assertFalse(outcome.err().get(0).contains(CommandException.OUT_OF_MEMORY));
                    assertTrue(outcome.err().get(0).length() < 400 + file.toString().length());
                }
            } catch (AssertionError e) {
                throw new AssertionError(file.getFileName() + " with seed " + seed + ": " + outcome, e);
            }
        }
        assertTrue(results > 0 && results < ROUNDS, results + " results from " + file);
        Files.writeString(file, sample);
    }

    /** Damages the text, or the bytes of its gzip or UTF-16 form. One character stands for one byte throughout. */
    private static byte[] mutate(String sample, Random random) throws IOException {
        StringBuilder text = new StringBuilder(switch (random.nextInt(8)) {
            case 0 -> new String(Samples.gzip(sample.getBytes(ISO_8859_1)), ISO_8859_1);
            case 1 -> new String(sample.getBytes(UTF_16LE), ISO_8859_1);
            default -> sample;
        });
        for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
            int at = random.nextInt(text.length() + 1);
            String piece = PIECES.get(random.nextInt(PIECES.size()));
            switch (random.nextInt(7)) {
                case 0 -> text.setLength(at);
                case 1 -> text.insert(at, piece);
                case 2 -> text.delete(at, at + random.nextInt(12));
                case 3 -> text.replace(at, at + 1, Character.toString(random.nextInt(256)));
                case 4 -> text.insert(at, text.substring(random.nextInt(at + 1), at));
                default -> replaceNumber(text, piece, random);
            }
        }
        return text.toString().getBytes(ISO_8859_1);
    }

    private static void replaceNumber(StringBuilder text, String piece, Random random) {
        List<MatchResult> numbers = NUMBER.matcher(text).results().toList();
        if (!numbers.isEmpty()) {
            MatchResult number = numbers.get(random.nextInt(numbers.size()));
            text.replace(number.start(), number.end(), piece);
        }
    }
}
