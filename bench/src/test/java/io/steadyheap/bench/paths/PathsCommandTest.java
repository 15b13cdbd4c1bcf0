package io.steadyheap.bench.paths;

import static io.steadyheap.bench.cli.Samples.GRAPH;
import static io.steadyheap.bench.cli.Samples.MAP;
import static io.steadyheap.bench.cli.Samples.SCENARIOS;
import static io.steadyheap.bench.cli.Samples.gzip;
import static java.nio.charset.StandardCharsets.UTF_16;

import io.steadyheap.bench.cli.Outcome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PathsCommandTest {
    @TempDir
    Path directory;

    @Test
    void checksScenariosAgainstTheMapBesideThem() throws IOException {
        grid(MAP, SCENARIOS).assertPrints("scenarios 3");
        grid(MAP.replace("\n", "\r\n"), SCENARIOS.replace("\t", "  ").replace('/', '\\')).assertPrints("scenarios 3");
        grid(MAP.replace('@', '.'), SCENARIOS).assertFails("scen: line 2", "length is 4.0, but A* found 2.82843");
        grid(MAP, SCENARIOS + "0 maps/room.map 5 3 0 0 4 0 4").assertFails("line 5", "found no path");
    }

    @Test
    void readsScenariosAsASpreadsheetSavesThem() throws IOException {
        for (String version : new String[] {"version 1", "Version\t1,0", "version 1.0\t\t"}) {
            String text = SCENARIOS.replace("version 1", version);
            grid(MAP, text).assertPrints("scenarios 3");
            grid(MAP, text.replaceAll("[^\t\n]+", "\"$0\"")).assertPrints("scenarios 3");
            grid(MAP, text.replaceAll("[^\t\n]+", "'$0'")).assertPrints("scenarios 3");
        }
    }

    @Test
    void theNameOfAMapMayHoldSpacesBetweenTabsOrQuotes() throws IOException {
        Files.writeString(directory.resolve("big room.map"), MAP);
        grid("", SCENARIOS.replace("maps/room", "C:\\My Maps\\big room")).assertPrints("scenarios 3");
        grid("", "0 \"big room.map\" 5 3 0 0 1 0 1").assertPrints("scenarios 1");
        grid("", "0 big room.map 5 3 0 0 1 0 1").assertFails("line 1", "expected");
    }

    @Test
    void readsGzipAndUtf16() throws IOException {
        Files.write(directory.resolve("room.map.gz"), gzip(MAP.getBytes(UTF_16)));
        Path file = Files.write(directory.resolve("ROOM.SCEN.gz"), gzip(SCENARIOS.getBytes(UTF_16)));
        Outcome.of("paths", file).assertPrints("scenarios 3");
    }

    @Test
    void namesWhatIsWrongWithAMap() throws IOException {
        grid("", SCENARIOS).assertFails("room.map: the file ends before");
        grid(MAP.replace("octile", "hex"), SCENARIOS).assertFails("room.map: line 1", "octile");
        grid(MAP.replace("height 3", "height 2000000000"), SCENARIOS).assertFails("room.map: line 2", "8192");
        grid(MAP.replace("height 3", "height 4"), SCENARIOS).assertFails("room.map", "3 of its 4 rows");
        grid(MAP + ".....", SCENARIOS).assertFails("room.map: line 8", "more rows");
        grid(MAP.replace("@", ""), SCENARIOS).assertFails("room.map: line 6", "4 cells");
        grid(MAP.replace('@', '#'), SCENARIOS).assertFails("room.map: line 6", "'#' in column 2");
    }

    @Test
    void namesWhatIsWrongWithAScenario() throws IOException {
        grid(MAP, "version 1").assertFails("no scenarios");
        grid(MAP, "0 hall.map 5 3 0 0 1 0 1").assertFails("line 1", "'hall.map' is not in this file's directory");
        grid(MAP, SCENARIOS + "0 hall.map 5 3 0 0 1 0 1").assertFails("line 5", "'hall.map'");
        grid(MAP, "0 room.map 3 5 0 0 1 0 1").assertFails("line 1", "5 by 3, not 3 by 5");
        grid(MAP, "0 room.map 5 3 5 0 1 0 1").assertFails("line 1", "startX '5'");
        grid(MAP, "0 room.map 5 3 0 0 1 1 1").assertFails("line 1", "goal (1, 1) is a blocked cell");
        grid(MAP, "0 room.map 5 3 0 0 1 0 NaN").assertFails("line 1", "length 'NaN'");
        grid(MAP, "0 room.map 5 3 0 0 1 0").assertFails("line 1", "expected");
    }

    @Test
    void searchesAGraphFromItsLowestId() throws IOException {
        graph(GRAPH).assertPrints("nodes 5", "arcs 6", "source 0", "reached 4", "distance sum 16");
        graph("c roads\np sp 3 2\na 2 3 5\na 1 2 5").assertPrints("source 1", "reached 3", "distance sum 15");
        graph("a 7 2147483647 1").assertPrints("nodes 2", "source 7", "distance sum 1");
    }

    @Test
    void theSumOfDistancesMayPassTheLargestLong() throws IOException {
        String chain = IntStream.range(0, 100_000).mapToObj(i -> "a " + i + " " + (i + 1) + " 2000000000\n")
                .collect(Collectors.joining());
        graph(chain).assertPrints("distance sum 10000100000000000000");
    }

    @Test
    void namesWhatIsWrongWithAGraph() throws IOException {
        graph("c nothing").assertFails("roads.gr: the file holds no arcs");
        graph(GRAPH + "a 1 2 -1").assertFails("line 7", "weight '-1'");
        graph(GRAPH + "a 1 2").assertFails("line 7", "expected");
        graph("p sp 3 6\n" + GRAPH).assertFails("line 7", "node '4'");
        graph("p sp 5 7\n" + GRAPH).assertFails("states 7 arcs, but the file holds 6");
        Outcome.of("paths", directory.resolve("absent.gr")).assertFails("absent.gr: no such file");
        Outcome.of("paths", "room.map").assertFails("room.map", ".scen or .gr");
    }

    private Outcome grid(String map, String scenarios) throws IOException {
        Files.writeString(directory.resolve("room.map"), map);
        return Outcome.of("paths", Files.writeString(directory.resolve("room.map.scen"), scenarios));
    }

    private Outcome graph(String text) throws IOException {
        return Outcome.of("paths", Files.writeString(directory.resolve("roads.gr"), text));
    }
}
