package io.steadyheap.bench.input;

import io.steadyheap.bench.cli.CommandException;
import io.steadyheap.bench.cli.Progress;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.function.Function;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;

/** The lines of a text file, plain or gzipped, in UTF-8, UTF-16 or UTF-32, with any of the usual line ends. */
public final class TextFile {
    /** The most characters that a line may have. */
    public static final int MAX_LINE = 65_536;

    private static final char BYTE_ORDER_MARK = '\uFEFF';
    private static final char MINUS_SIGN = '\u2212';
    private static final int LONGEST_QUOTE = 60;

    private final Path path;
    private final Reader reader;
    private final char[] buffer = new char[1 << 14];
    private final char[] line = new char[MAX_LINE];
    private int position;
    private int limit;
    private boolean afterCarriageReturn;
    private long lineNumber;

    private TextFile(Path path, Reader reader) {
        this.path = path;
        this.reader = reader;
    }

    /** Returns what the parser makes of the file, or throws a {@link CommandException} that says why not. */
    public static <T> T read(Path path, Function<TextFile, T> parser) {
        try (InputStream in = Files.newInputStream(path);
                Progress progress = new Progress("reading", Files.size(path));
                Reader reader = Decoding.open(new ProgressStream(in, progress))) {
            return parser.apply(new TextFile(path, reader));
        } catch (IOException e) {
            throw new CommandException(path + ": " + describe(e));
        } catch (OutOfMemoryError e) {
            throw new CommandException(path + ": " + CommandException.OUT_OF_MEMORY);
        }
    }

    /** Returns the next line that is not blank, without the white space around it, or null at the end. */
    public @Nullable String nextLine() {
        try {
            for (int length = readLine(); length >= 0; length = readLine()) {
                String text = new String(line, 0, length).strip();
                if (!text.isEmpty()) {
                    return text;
                }
            }
            return null;
        } catch (IOException e) {
            throw error(describe(e));
        }
    }

    /** Returns the number of the line last read, from 1. */
    public long lineNumber() {
        return lineNumber;
    }

    /** Returns an error about the line last read. */
    public CommandException error(String cause) {
        return error(lineNumber, cause);
    }

    /** Returns an error about an earlier line. */
    public CommandException error(long number, String cause) {
        return new CommandException(path + ": line " + number + ": " + cause);
    }

    /** Returns an error about the whole file. */
    public CommandException fileError(String cause) {
        return new CommandException(path + ": " + cause);
    }

    /** Returns a piece of the file, cut short and in quotes, for an error. */
    public static String quote(String text) {
        return "'" + (text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text) + "'";
    }

    private int readLine() throws IOException {
        lineNumber++;
        int length = 0;
        while (position < limit || fill()) {
            char c = buffer[position++];
            boolean secondHalfOfLineEnd = c == '\n' && afterCarriageReturn;
            afterCarriageReturn = c == '\r';
            if (secondHalfOfLineEnd || (c == BYTE_ORDER_MARK && length == 0)) {
                continue;
            }
            if (c == '\n' || c == '\r') {
                return length;
            }
            if (c == 0) {
                throw error("it holds a NUL character, so this is not a text file");
            }
            if (length == MAX_LINE) {
                throw error("the line is longer than " + MAX_LINE + " characters");
            }
            line[length++] = c < 0x80 ? c : plain(c);
        }
        return length > 0 ? length : -1;
    }

    /** Text pasted from a page or a spreadsheet brings typographic spaces and minus signs. */
    private static char plain(char c) {
        if (Character.isSpaceChar(c)) {
            return ' ';
        }
        return c == MINUS_SIGN ? '-' : c;
    }

    private boolean fill() throws IOException {
        position = 0;
        limit = reader.read(buffer);
        return limit > 0;
    }

    private static String describe(IOException e) {
        if (e instanceof NoSuchFileException) {
            return "no such file";
        }
        if (e instanceof AccessDeniedException) {
            return "permission denied";
        }
        if (e instanceof EOFException || e instanceof ZipException) {
            return "the gzip data is damaged or cut short";
        }
        return "cannot be read: " + (e instanceof FileSystemException failure ? failure.getReason() : e.getMessage());
    }
}
