package dev.roadtest.cli;

import dev.roadtest.engine.run.Plugins;
import dev.roadtest.spi.BrokenException;
import dev.roadtest.spi.InputException;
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
            SafetyCaseCommand.class,
            ReplayCommand.class,
            MergeCommand.class,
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

    private Main() {}

    public static void main(String[] arguments) {
        System.exit(commandLine().execute(arguments));
    }

    static CommandLine commandLine() {
        CommandLine line = new CommandLine(new Main()).setExpandAtFiles(false);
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
