package dev.roadtest.cli;

import dev.roadtest.engine.suite.Plugins;
import dev.roadtest.engine.xosc.ScenarioLoader;
import dev.roadtest.spi.BrokenException;
import dev.roadtest.spi.InputException;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Set;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** Parses the arguments, calls a command and turns faults into exit codes. */
@Command(
        name = "roadtest",
        description = "Runs OpenSCENARIO files as tests of a driving planner.",
        mixinStandardHelpOptions = true,
        scope = CommandLine.ScopeType.INHERIT,
        footer =
                "%nExit codes: 0 all passed; 1 a case failed; 2 bad input or usage; 3 a simulator, planner or disk broke.")
public final class Main {
    static final int FAILED = 1;
    static final int BAD_INPUT = 2;
    static final int BROKEN = 3;

    private static final List<Class<?>> SUBCOMMANDS = List.of(
            RunCommand.class,
            ListCommand.class,
            CheckCommand.class,
            PlayCommand.class,
            BaselineCommand.class,
            GateCommand.class,
            TrendsCommand.class,
            SafetyCaseCommand.class,
            AuditCommand.class,
            ReplayCommand.class,
            ReportCommand.class,
            DiffCommand.class,
            MergeCommand.class,
            SearchCommand.class,
            CoverCommand.class,
            InitCommand.class,
            ImportCommand.class,
            picocli.AutoComplete.GenerateCompletion.class,
            CompareCommand.class,
            OpenLoopCommand.class,
            DoctorCommand.class,
            RecordCommand.class,
            CalibrateCommand.class);

    /** Those that are often run, and whose first work is to load scenarios. */
    private static final Set<String> LOADING = Set.of("run", "list", "check", "play");

    public static void main(String[] arguments) {
        if (arguments.length > 0 && LOADING.contains(arguments[0])) {
            Thread preparing = new Thread(ScenarioLoader::prepare, "roadtest start-up");
            preparing.setDaemon(true);
            preparing.start();
        }
        System.exit(execute(arguments));
    }

    /** Sets up only the command that is named, as setting up all takes a tenth of a second. */
    @SuppressWarnings("SystemConsoleNull")
    static int execute(String... arguments) {
        List<Class<?>> named = SUBCOMMANDS.stream()
                .filter(type -> arguments.length > 0
                        && Subcommand.class.isAssignableFrom(type)
                        && type.getAnnotation(Command.class).name().equals(arguments[0]))
                .toList();
        CommandLine line = commandLine(new Main(), named.isEmpty() ? SUBCOMMANDS : named);
        // A pipe or a CI log takes UTF-8, though the locale there often says ASCII.
        if (System.console() == null) {
            line.setOut(new PrintWriter(System.out, true, StandardCharsets.UTF_8));
            line.setErr(new PrintWriter(System.err, true, StandardCharsets.UTF_8));
        }
        return line.execute(arguments);
    }

    /** A command with Roadtest's version, and its way of turning faults into exit codes. */
    public static CommandLine commandLine(Object root) {
        return commandLine(root, root instanceof Main ? SUBCOMMANDS : List.of());
    }

    private static CommandLine commandLine(Object root, List<Class<?>> subcommands) {
        CommandLine line = new CommandLine(root);
        subcommands.forEach(line::addSubcommand);
        line.setExpandAtFiles(false);
        line.getCommandSpec().version("roadtest " + Plugins.version());
        return line.setExecutionExceptionHandler((fault, command, parsed) -> {
            if (fault instanceof InputException) {
                command.getErr().println(fault.getMessage());
                return BAD_INPUT;
            }
            command.getErr()
                    .println("error: "
                            + (fault instanceof BrokenException
                                    ? fault.getMessage()
                                    : "a defect in Roadtest: " + fault));
            return BROKEN;
        });
    }
}
