package released;

/**
 * With {@link NettyProgram} and the Aeron program, this uses every public member of the first release and nothing
 * newer. It stands for the programs that users have written, so the library changes to suit it and never the reverse.
 */
public final class Program {
    private Program() {}

    public static void main(String[] args) {
        Heaps.run();
        Timers.run();
        Agent.run();
        Wheel.run();
        System.out.println("done");
    }
}
