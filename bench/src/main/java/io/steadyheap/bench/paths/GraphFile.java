package io.steadyheap.bench.paths;

import io.steadyheap.bench.input.Fields;
import io.steadyheap.bench.input.Numbers;
import io.steadyheap.bench.input.TextFile;
import java.nio.file.Path;
import java.util.List;

/** Parses the DIMACS shortest-path format: {@code a from to weight}, comments, and an optional problem line. */
final class GraphFile {
    /** Two new nodes for each arc still fit the largest heap. */
    private static final int MAX_ARCS = 1 << 26;

    private final TextFile file;
    private final Numbers numbers;
    private final Graph.Builder arcs = new Graph.Builder();
    private long largestId = Integer.MAX_VALUE;
    private long statedArcs = -1;

    private GraphFile(TextFile file) {
        this.file = file;
        numbers = new Numbers(file);
    }

    static Graph read(Path path) {
        return TextFile.read(path, file -> new GraphFile(file).parse());
    }

    private Graph parse() {
        for (String line = file.nextLine(); line != null; line = file.nextLine()) {
            List<String> fields = Fields.split(line, Fields.WHITE_SPACE);
            String kind = fields.get(0);
            if (kind.equals("a") && fields.size() == 4) {
                addArc(fields);
            } else if (kind.equals("p") && fields.size() == 4 && statedArcs < 0 && arcs.size() == 0) {
                largestId = numbers.whole("node count", fields.get(2), 0, Integer.MAX_VALUE);
                statedArcs = numbers.whole("arc count", fields.get(3), 0, MAX_ARCS);
            } else if (!kind.equals("c")) {
                throw file.error("expected 'a from to weight' but found " + TextFile.quote(line));
            }
        }
        if (arcs.size() == 0) {
            throw file.fileError("the file holds no arcs");
        }
        if (statedArcs >= 0 && statedArcs != arcs.size()) {
            throw file.fileError("the 'p' line states " + statedArcs + " arcs, but the file holds " + arcs.size());
        }
        return arcs.build();
    }

    private void addArc(List<String> fields) {
        if (arcs.size() == MAX_ARCS) {
            throw file.error("the file holds more than " + MAX_ARCS + " arcs");
        }
        arcs.add((int) numbers.whole("node", fields.get(1), 0, largestId),
                (int) numbers.whole("node", fields.get(2), 0, largestId),
                (int) numbers.whole("weight", fields.get(3), 0, Integer.MAX_VALUE));
    }
}
