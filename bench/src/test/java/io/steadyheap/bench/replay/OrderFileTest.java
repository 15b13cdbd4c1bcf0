package io.steadyheap.bench.replay;

import static io.steadyheap.bench.cli.Samples.ORDERS;
import static io.steadyheap.bench.cli.Samples.ORDER_TOTALS;
import static io.steadyheap.bench.cli.Samples.gzip;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.steadyheap.bench.cli.Outcome;
import io.steadyheap.bench.input.TextFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class OrderFileTest {
    private static final String HEADER = "Time (s),Type,Order ID,Size,Price,Direction\n";

    @TempDir
    Path directory;

    static Stream<String> forms() {
        String decimalCommas = (HEADER + ORDERS).replace(',', ';').replace('.', ',');
        String indexed = ORDERS.replaceAll("(?m)^", "0,");
        String sides = ORDERS.replace(",-1\n", ",S\n").replace(",1\n", ",B\n");
        String four = ORDERS.replaceAll(",5853.*", "");
        return Stream.of(ORDERS, ORDERS.strip(), ORDERS.replace("\n", "\r\n"), ORDERS.replace('\n', '\r'),
                HEADER + ORDERS,
                "a,b,c,d,e,f\n" + ORDERS,
                "AAPL orders, 21 June 2012\n-----\n\n" + HEADER + ORDERS,
                "2012-06-21 AAPL,,,,,\n" + ORDERS,
                "\n" + ORDERS.replace("\n", "\n \n,,,,,\n"),
                ORDERS.replace(",", " ,\u00a0"),
                ORDERS.replace(",", ",\t"),
                ORDERS.replace('-', '\u2212'),
                ORDERS.replaceAll("5853.*", ","),
                (HEADER + ORDERS).replaceAll("[^,\n]+", "\"$0\""),
                ORDERS.replaceAll("[^,\n]+", " '$0' "),
                ORDERS.replace("\n", ",null,\"a; b, c\",5\" disk\n"),
                ORDERS.replace("\n", ",a;b;c;d;e;f;g\n"),
                ORDERS.replace(',', '\t'),
                (HEADER.replace(" (s)", "") + ORDERS).replace(",", "  "),
                (HEADER + ORDERS).replace(',', ' '),
                decimalCommas, decimalCommas.replace(';', '\t'), "sep=;\n" + decimalCommas,
                ORDERS.replaceAll("(\\d+)\\.(\\d+)", "\"$1,$2\""),
                ORDERS.replace(",100,", ",100.0,").replace("34202,", "3.4202e4,"),
                (HEADER + ORDERS).replaceAll("(?m)^([^,]*,[^,]*),([^,]*),([^,]*)", "$1,$3,$2"),
                "," + HEADER + ORDERS.replaceAll("(?m)^", "7,"),
                "0,1,2,3,4,5\n" + ORDERS,
                "V1,V2,V3,V4,V5,V6\n" + ORDERS,
                ",0,1,2,3,4,5\n" + indexed,
                (",0,1,2,3,4,5\n" + indexed).replace(',', '\t'),
                ("," + HEADER + indexed).replace(',', '\t'),
                HEADER + indexed,
                HEADER + ORDERS.replace(',', ';'),
                "Messages of AAPL on a day in June\n" + ORDERS.replace(',', ' '),
                "time,type,id,size\n" + ORDERS.replaceAll(",5853.*", ""),
                "time,type,id,size,px,buy\n" + ORDERS,
                sides, sides.replace(",B", ",buy").replace(",S", ",sell"), ORDERS.replace(",-1\n", ",2\n"),
                HEADER + sides.replaceAll("(?m)^", "0,"),
                ORDERS.replaceAll("5853\\d+", "\\$585.33"), ORDERS.replaceAll("5853\\d+", "n/a"),
                "```csv\n" + ORDERS + "```\n",
                ORDERS.replace("34202,", "34202.0,").replaceAll("(?m)^34([^,]*)", "\"34,$1\""),
                ORDERS.replace("34202,", "34202.0,").replace(',', ';').replace('.', ',').replaceAll("(?m)^34", "34."),
                four, four.replace(',', ' '), HEADER + four, "0,1,2,3\n" + four, "V1,V2,V3,V4\n" + four,
                "time,type,id,size\n" + four.replaceAll("(?m)^", "1,"),
                ORDERS.replaceAll(",-?1\n", "\n"));
    }

    @ParameterizedTest
    @MethodSource("forms")
    void everyFormGivesTheSameTotals(String text) throws IOException {
        replay(text).assertPrints(ORDER_TOTALS);
    }

    @ParameterizedTest
    @CsvSource({"UTF-8,true", "UTF-16LE,true", "UTF-16BE,true", "UTF-16LE,false", "UTF-16BE,false", "UTF-32LE,true"})
    void readsEncodingsPlainAndGzipped(String charset, boolean marked) throws IOException {
        byte[] bytes = ((marked ? "\uFEFF" : "") + ORDERS).getBytes(charset);
        replay(bytes).assertPrints(ORDER_TOTALS);
        replay(gzip(bytes)).assertPrints(ORDER_TOTALS);
    }

    @Test
    void aTitleMayBeInAnyCodePage() throws IOException {
        replay(("Auftr\u00e4ge\n" + ORDERS).getBytes(ISO_8859_1)).assertPrints(ORDER_TOTALS);
    }

    @Test
    void readsEveryMemberOfAGzipFile() throws IOException {
        Path file = Files.write(directory.resolve("joined.gz"), gzip(ORDERS.substring(0, 90).getBytes(UTF_8)));
        Files.write(file, gzip(ORDERS.substring(90).getBytes(UTF_8)), StandardOpenOption.APPEND);
        assertEquals(9, OrderFlow.read(file).rows());
    }

    @ParameterizedTest
    @CsvSource({"1777689380.521000001,1777689380521000001", "1.9999999999999,1999999999", "-.5,-500000000",
        "1e-05,10000", "9223372036.854775807,9223372036854775807"})
    void timesAreExact(String text, long nanos) throws IOException {
        Path file = Files.writeString(directory.resolve("one.csv"), text + ",1,1,1,1,1");
        assertEquals(nanos, OrderFlow.read(file).time(0));
    }

    @ParameterizedTest
    @CsvSource({"-9223372036854775808,8000000000000000", "9223372036854775807,7fffffffffffffff", "-1,ffffffffffffffff"})
    void idsSpanAllOfLong(String id, String checksum) throws IOException {
        replay("1,1," + id + ",1,1,1").assertPrints("expired 1", "checksum " + checksum);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', value = {
        "3420x.1,1,7,100,5853300,1|time '3420x.1'",
        "time,1,7,100,5853300,1|time 'time'",
        "x34200.1 1 7 100 5853300 1|time 'x34200.1'",
        ",1,7,100,5853300,1|time ''",
        "9:30:00,1,7,100,5853300,1|time '9:30:00'",
        "9223372037,1,7,100,5853300,1|too large",
        "34200.1,new,seven,many,high,buy|type 'new'",
        "34200.1,1,9223372036854775808,100,5853300,1|order id",
        "34200.1,1,2.00235E+15,100,5853300,1|order id",
        "34200.1,1,7,1.000,5853300,1|size '1.000'",
        "34200.1,1,7,-5,5853300,1|size '-5'",
        "34200.1,1,7,1,000,5853300,B|direction '5853300'",
        "34200,1,1,7,100,5853300,1|direction '5853300'",
        "34200.1,1,7|found 3",
        "34200.1|found 1",
        "3420x|found 1"})
    void aDamagedFirstRowIsNotTakenForAHeading(String row, String cause) throws IOException {
        replay(row + "\n" + ORDERS).assertFails("orders.csv: line 1: ", cause);
        replay(HEADER + row + "\n" + ORDERS).assertFails("orders.csv: line 2: ", cause);
    }

    @ParameterizedTest
    @ValueSource(strings = {"\n", "\r\n", "\r"})
    void errorsCountEveryLine(String lineEnd) throws IOException {
        replay((ORDERS + "\n34206,3,1,1,1,1\n").replace("\n", lineEnd))
                .assertFails("line 11: time goes backwards, from 34206.000000001 to 34206");
    }

    @Test
    void refusesWhatCouldBeMisread() throws IOException {
        replay(ORDERS + HEADER + ORDERS).assertFails("line 10: time 'Time (s)'");
        replay("time,type,size,ref,price,direction\n" + ORDERS).assertFails("line 2", "named 'order id'", "'ref'");
        replay("1.5;1;1;1;1;1\n34,200;1;1;1;1;1").assertFails("line 2", "decimal mark");
        replay(ORDERS + "34207,\"1,1,1,1,1\n34208,1\",1,1,1,1").assertFails("line 10", "found 2");
        replay("34,200;1;1;1\n34,202.5;3;1;1").assertFails("line 2", "decimal mark");
        replay("34200;1;1;1,000").assertFails("size '1,000'");
        replay(ORDERS + "34207,3,14,10").assertFails("line 10", "expected 6 fields", "found 4");
        replay("34200,1,7,100\n34200,5,3,7,100").assertFails("line 2", "4 fields (time, type, order id, size)");
        replay("Zeit,Art,Menge,Nummer\n34200,1,100,7").assertFails("line 2: the header", "Menge");
        replay("34200,25,1,7,100").assertPrints("ignored 1 of them, whose type is not 1 to 7");
    }

    @ParameterizedTest
    @CsvSource({"time (ms),1500000", "Time [\u00b5s],1500", "timestamp_ns,1", "Time in milliseconds,1500000",
        "micros,1500", "Time (seconds after midnight),1500000000", "time,1500000000"})
    void aHeaderGivesTheUnitOfTime(String heading, long nanos) throws IOException {
        Path file = Files.writeString(directory.resolve("one.csv"),
                heading + ",type,id,size,price,direction\n1.5,1,7,100,5,1");
        assertEquals(nanos, OrderFlow.read(file).time(0));
    }

    @ParameterizedTest
    @ValueSource(strings = {
        "time (ms),type,id,size,price,direction\n34200000,1,7,100,5,1\n34201000,3,7,100,5,1",
        "time,type,id,size,price,direction\nms,,,shares,USD,\n34200000,1,7,100,5,1\n34201000,3,7,100,5,1",
        "type\ttime\tid\tsize\n\tms\t\tshares\n1\t34200000\t7\t100\n3\t34201000\t7\t100",
        "time (ms),type,id,size\ntime,,,\n34200000,1,7,100\n34201000,3,7,100",
        "time,type,id,size,px,venue\n0,1,2,3,4,5\n1,3,2,3,4,5",
        "time,type,amount,order_ref,price,direction\n1,1,100,7,5,1\n2,3,40,7,5,1"})
    void followsTheHeader(String text) throws IOException {
        replay(text).assertPrints("cancelled 1", "expired 0");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', value = {
        "time (min),type,id,size,price,direction|'time (min)'",
        "time,type,lots,ticket,price,direction|'lots, ticket'",
        "Zeit,Art,Menge,Nummer,Preis,Richtung|'Zeit, Art, Menge, Nummer, Preis, Richtung'",
        "time,type,id,order,size,price|'id, order'",
        "time_days,type,id,size,price,direction|'time_days'"}, quoteCharacter = '`')
    void refusesAHeaderWithThePartThatItDoesNotUnderstand(String header, String part) throws IOException {
        replay(header + "\n" + ORDERS).assertFails("line 2: the header", part);
    }

    @Test
    void refusesARowOfUnitsThatIsUnknownOrContradictsTheHeader() throws IOException {
        replay("time,type,id,size,price,direction\nmin,,,shares,USD,\n" + ORDERS).assertFails("line 3", "'min'");
        replay(HEADER + "ms,,,shares,USD,\n" + ORDERS).assertFails("line 3", "'ms'", "also in seconds");
    }

    @ParameterizedTest
    @ValueSource(strings = {"34,200.5;1;16,113,575;1,000\n34,202.0;4;16113575;999",
        "34.200,5;1;16.113.575;1.000\n34.202,0;4;16113575;999", "34 200,5;1;16 113 575;1 000\n34 202;4;16113575;999"})
    void readsThousandsWhereTheirMarkIsCertain(String text) throws IOException {
        replay(text).assertPrints("time span 1.5s", "expired 1", "checksum 0000000000f5dfa7");
    }

    @Test
    void takesFourColumnsForMessagesAlthoughAnIdIsJustBelowItsTime() throws IOException {
        replay("34200,1,34000,100").assertPrints("scheduled 1");
    }

    @Test
    void refusesUnknownNamesBetweenSpacesToo() throws IOException {
        replay("Zeit Art Menge Nummer Preis Richtung\n" + ORDERS.replace(',', ' ')).assertFails("line 2", "Menge");
    }

    @ParameterizedTest
    @ValueSource(strings = {"2239500,100,2231800,100,2239900,100,2230700,200", "5859400,200,5853300,18",
        "ask_price,ask_size,bid_price,bid_size,ask2,size2,bid2,size2\n5859400,200,5853300,18,5859800,200,5853000,150"})
    void pointsFromAnOrderBookToTheMessageFile(String text) throws IOException {
        replay(text).assertFails("order-book file", "message file");
    }

    @Test
    void refusesFilesWithoutRows() throws IOException {
        Outcome.of("replay", directory.resolve("absent.csv")).assertFails("absent.csv: no such file");
        Outcome.of("replay", directory).assertFails(directory.toString());
        replay("").assertFails("orders.csv: the file is empty");
        replay("\uFEFF\r\n").assertFails("orders.csv: the file is empty");
        replay(HEADER).assertFails("orders.csv: no line has the form");
        replay("PK\3\4").assertFails("zip archive");
        replay(new byte[100]).assertFails("not a text file");
    }

    @Test
    void refusesAGzipFileThatIsCutShort() throws IOException {
        byte[] packed = gzip(ORDERS.getBytes(UTF_8));
        for (int length : new int[] {5, packed.length / 2, packed.length - 1}) {
            replay(Arrays.copyOf(packed, length)).assertFails("orders.csv", "cut short");
        }
    }

    @Test
    void limitsTheLengthOfALine() throws IOException {
        String longest = "1,1,1,1,1,1," + "x".repeat(TextFile.MAX_LINE - 12);
        replay(longest).assertPrints("scheduled 1");
        replay("\n" + longest + "x").assertFails("line 2: the line is longer than 65536");
    }

    private Outcome replay(String text) throws IOException {
        return replay(text.getBytes(UTF_8));
    }

    private Outcome replay(byte[] bytes) throws IOException {
        return Outcome.of("replay", Files.write(directory.resolve("orders.csv"), bytes), "--for", "0s");
    }
}
