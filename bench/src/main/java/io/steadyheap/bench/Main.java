package io.steadyheap.bench;

import io.steadyheap.bench.cli.CommandException;
import io.steadyheap.bench.cluster.ClusterCommand;
import io.steadyheap.bench.compare.CompareCommand;
import io.steadyheap.bench.paths.PathsCommand;
import io.steadyheap.bench.race.RaceCommand;
import io.steadyheap.bench.replay.ReplayCommand;
import io.steadyheap.bench.soak.SoakCommand;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;

/** The entry point of {@code bench/run}. It exits with 0 on success, 1 on a failure and 2 on bad arguments. */
@Command(
        name = "bench/run",
        description = "Replays, benchmarks and checks Steadyheap.",
        synopsisSubcommandLabel = "COMMAND",
        footer = "%nJAVA_HOME picks the JDK, and JAVA_OPTS adds JVM options.",
        subcommands = {
            ReplayCommand.class,
            PathsCommand.class,
            RaceCommand.class,
            CompareCommand.class,
            ClusterCommand.class,
            SoakCommand.class,
        })
public final class Main {
    @Option(names = {"-h", "--help"}, usageHelp = true, scope = ScopeType.INHERIT, description = "Show this help.")
    boolean help;

    /** The script acts on it, since a JVM cannot give up an option. */
    @Option(names = "--no-flag", description = "Run without Agrona's --add-opens, as a new user does. It comes first.")
    boolean noFlag;

    private Main() {}

    /** Runs one subcommand and exits. */
    public static void main(String[] args) {
        int status = CommandLine.ExitCode.SOFTWARE;
        try {
            status = commandLine().execute(args.length == 0 ? new String[] {"--help"} : args);
        } catch (OutOfMemoryError e) {
            System.err.println(CommandException.OUT_OF_MEMORY + " (" + e.getMessage() + ")");
        }
        System.exit(status);
    }

    /** Returns the parser with all subcommands, which reports a user's mistake in one line. */
    public static CommandLine commandLine() {
        return new CommandLine(new Main())
                .setExpandAtFiles(false)
                .setParameterExceptionHandler((problem, args) -> reportUsage(problem))
                .setExecutionExceptionHandler((problem, command, parsed) -> reportFailure(problem, command));
    }

    private static int reportUsage(ParameterException problem) {
        CommandLine command = problem.getCommandLine();
        command.getErr().println(CommandException.oneLine(problem.getMessage())
                + " (see " + command.getCommandSpec().qualifiedName() + " --help)");
        return CommandLine.ExitCode.USAGE;
    }

    private static int reportFailure(Exception problem, CommandLine command) throws Exception {
        if (!(problem instanceof CommandException)) {
            throw problem;
        }
        command.getErr().println(problem.getMessage());
        return CommandLine.ExitCode.SOFTWARE;
    }
}
