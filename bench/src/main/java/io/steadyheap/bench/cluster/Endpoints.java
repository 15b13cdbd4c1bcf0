package io.steadyheap.bench.cluster;

import io.steadyheap.bench.cli.CommandException;
import java.net.DatagramSocket;
import java.net.InetSocketAddress;
import java.net.SocketException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The nodes' UDP addresses, all on 127.0.0.1. */
final class Endpoints {
    static final int NODES = 3;
    /** Naming the interface keeps the senders' sockets off the wildcard address too. */
    static final String UDP = "aeron:udp?term-length=256k|interface=127.0.0.1";
    static final String ANY_PORT = UDP + "|endpoint=127.0.0.1:0";

    private static final String HOST = "127.0.0.1";
    /** Ingress, consensus, log, catch-up and archive, in the order of Aeron's member list. */
    private static final int PORTS_PER_NODE = 5;
    /** Below the ports that systems hand out, so that none is given away while its node is down. */
    private static final int PORT_LIMIT = 32_000;

    private final List<String> addresses = new ArrayList<>();

    Endpoints() {
        int port = ThreadLocalRandom.current().nextInt(20_000, 30_000);
        while (addresses.size() < NODES * PORTS_PER_NODE) {
            if (++port == PORT_LIMIT) {
                throw new CommandException("cannot bind UDP ports on " + HOST);
            }
            if (isFree(port)) {
                addresses.add(HOST + ":" + port);
            }
        }
    }

    String members() {
        return eachNode("|", node -> node + "," + String.join(",", of(node)));
    }

    String ingress() {
        return eachNode(",", node -> node + "=" + of(node).get(0));
    }

    String archiveChannel(int node) {
        return UDP + "|endpoint=" + of(node).get(PORTS_PER_NODE - 1);
    }

    private List<String> of(int node) {
        return addresses.subList(node * PORTS_PER_NODE, (node + 1) * PORTS_PER_NODE);
    }

    private static String eachNode(String separator, IntFunction<String> text) {
        return IntStream.range(0, NODES).mapToObj(text).collect(Collectors.joining(separator));
    }

    @SuppressWarnings("AddressSelection") // HOST is an address, not a name.
    private static boolean isFree(int port) {
        try (DatagramSocket socket = new DatagramSocket(new InetSocketAddress(HOST, port))) {
            return socket.isBound();
        } catch (SocketException taken) {
            return false;
        }
    }
}
