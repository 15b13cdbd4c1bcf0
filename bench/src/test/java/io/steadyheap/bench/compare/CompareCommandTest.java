package io.steadyheap.bench.compare;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.steadyheap.bench.Main;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CompareCommandTest {
    private final StringWriter output = new StringWriter();

    @TempDir
    Path directory;

    @ParameterizedTest
    @CsvSource(delimiter = '|', value = {
        "hol | Unknown workload 'hol'",
        "--sizes 1 | --sizes must be from 2",
        "--forks 0 | --forks must be at least 1",
        "--iteration 5us | --iteration must be at least",
        "--data no-such-directory | --data is not a directory",
        "--publish no-such-directory | has a place for the headline table",
        "--contenders tree | 'tree' is not one of",
        "hold --contenders scheduler-no-flag | No contender is left for [hold]",
        "--quick --smoke | exclude each other",
        "hold --contenders wheel | No contender is left for [hold]"})
    void refusesBadArgumentsInOneLine(String arguments, String cause) {
        assertEquals(2, compare(arguments.split(" ")));
        assertOneLineWith(cause);
    }

    @Test
    void refusesADataDirectoryWithoutInput() {
        assertEquals(1, compare("orders", "--data", directory.toString()));
        assertOneLineWith("has no file for the orders workload");
    }

    @Test
    void refusesTwoInputsOfOneName() throws IOException {
        Files.createFile(directory.resolve("orders.csv"));
        Files.createFile(Files.createDirectory(directory.resolve("older")).resolve("orders.csv"));
        assertEquals(1, compare("orders", "--data", directory.toString()));
        assertOneLineWith("has two files of one name");
    }

    @Test
    void hasNothingToReportOfAnEmptyDirectory() {
        assertEquals(1, compare("--report", "--out", directory.toString()));
        assertOneLineWith("has no stored results");
    }

    @Test
    void aReportMakesNoDirectory() {
        Path absent = directory.resolve("absent");
        assertEquals(1, compare("--report", "--out", absent.toString()));
        assertFalse(Files.exists(absent));
    }

    @Test
    void refusesAFileAsTheDirectoryForResults() throws IOException {
        assertEquals(2, compare("hold", "--out", Files.createFile(directory.resolve("file")).toString()));
        assertOneLineWith("--out is not a directory");
    }

    @Test
    void leavesAForeignFileAloneAndMeasuresNothing() throws IOException {
        Path file = Files.writeString(directory.resolve("results.json"), "[{\"other\": 1}]");
        assertEquals(1, compare("hold", "--out", directory.toString()));
        assertOneLineWith("does not hold results");
        assertEquals("[{\"other\": 1}]", Files.readString(file));
    }

    private int compare(String... arguments) {
        PrintWriter writer = new PrintWriter(output, true);
        return Main.commandLine().setOut(writer).setErr(writer)
                .execute(Stream.concat(Stream.of("compare"), Stream.of(arguments)).toArray(String[]::new));
    }

    private void assertOneLineWith(String cause) {
        assertTrue(output.toString().contains(cause), output.toString());
        assertEquals(1, output.toString().lines().count());
    }
}
