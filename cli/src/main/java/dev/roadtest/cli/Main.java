package dev.roadtest.cli;

import dev.roadtest.engine.suite.Plugins;
import dev.roadtest.spi.BrokenException;
import dev.roadtest.spi.InputException;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** Parses the arguments, calls a command and turns faults into exit codes. */
@Command(
        name = "roadtest",
        description = "Runs OpenSCENARIO files as tests of a driving planner.",
        mixinStandardHelpOptions = true,
        scope = CommandLine.ScopeType.INHERIT,
        subcommands = {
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
            CalibrateCommand.class
        },
        footer =
                "%nExit codes: 0 all passed; 1 a case failed; 2 bad input or usage; 3 a simulator, planner or disk broke.")
public final class Main {
    static final int FAILED = 1;
    static final int BAD_INPUT = 2;
    static final int BROKEN = 3;

    @SuppressWarnings("SystemConsoleNull")
    public static void main(String[] arguments) {
        CommandLine line = commandLine(new Main());
        // A pipe or a CI log takes UTF-8, though the locale there often says ASCII.
        if (System.console() == null) {
            line.setOut(new PrintWriter(System.out, true, StandardCharsets.UTF_8));
            line.setErr(new PrintWriter(System.err, true, StandardCharsets.UTF_8));
        }
        System.exit(line.execute(arguments));
    }

    /** A command with Roadtest's version, and its way of turning faults into exit codes. */
    public static CommandLine commandLine(Object root) {
        CommandLine line = new CommandLine(root).setExpandAtFiles(false);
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
