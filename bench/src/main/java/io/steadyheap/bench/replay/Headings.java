package io.steadyheap.bench.replay;

import io.steadyheap.bench.input.Numbers;
import java.util.List;
import java.util.regex.Pattern;

/** Tells titles and header rows from rows of data, damaged ones included. In doubt a line is data, and so may fail. */
final class Headings {
    private static final Pattern FIELD = Pattern.compile("[^,;|\t\"']++");
    private static final Pattern TOKEN = Pattern.compile("[^,;|\\s\"']++");
    private static final int MOST_NUMBERS = 2;

    private Headings() {}

    /**
     * A heading numbers the columns, unless a line above has named them. Or it does not start with a number field,
     * holds few numbers, and has a word or no digit at all.
     */
    static boolean isHeading(String line, List<String> above) {
        if (Header.numbersTheColumns(line) && above.stream().noneMatch(Header::namesTheColumns)) {
            return true;
        }
        boolean startsWithNumber = FIELD.matcher(line).results().limit(1)
                .anyMatch(field -> Numbers.isNumber(field.group().strip()));
        long numbers = TOKEN.matcher(line).results().filter(token -> Numbers.isNumber(token.group())).count();
        boolean hasWord = TOKEN.matcher(line).results()
                .anyMatch(token -> Character.isLetter(token.group().codePointAt(0)));
        return !startsWithNumber && numbers <= MOST_NUMBERS && (hasWord || line.chars().noneMatch(Character::isDigit));
    }

    /** Spreadsheets write an empty row as its separators alone, and pasted rows may stand in a Markdown fence. */
    static boolean isEmptyRow(String line) {
        if (line.startsWith("```")) {
            return true;
        }
        for (int i = 0; i < line.length(); i++) {
            if (",;|\t\" ".indexOf(line.charAt(i)) < 0) {
                return false;
            }
        }
        return true;
    }
}
