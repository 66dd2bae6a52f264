package dev.roadtest.cli;

import dev.roadtest.engine.suite.Suite;
import dev.roadtest.spi.InputProblem;
import java.io.PrintWriter;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(name = "list", description = "Prints one case id a line.")
final class ListCommand extends Subcommand {
    @Mixin
    private CaseSelectionOptions selection = new CaseSelectionOptions();

    @Override
    public Integer call() {
        Suite suite = selection.suite();
        // The command's writer would flush after each line.
        PrintWriter lines = new PrintWriter(out());
        suite.ids().forEach(lines::println);
        lines.flush();
        suite.scenarios().forEach(scenarioCases -> scenarioCases.leftOut().ifPresent(err()::println));
        List<InputProblem> problems = suite.scenarios().stream()
                .flatMap(scenarioCases -> scenarioCases.problems().stream())
                .toList();
        problems.forEach(err()::println);
        return problems.isEmpty() ? 0 : Main.BAD_INPUT;
    }
}
