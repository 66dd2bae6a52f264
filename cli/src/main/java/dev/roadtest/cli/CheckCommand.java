package dev.roadtest.cli;

import dev.roadtest.engine.run.Suite;
import dev.roadtest.spi.Problem;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(name = "check", description = "Prints problems as file:line:column, without running.")
final class CheckCommand extends Subcommand {
    @Mixin
    private Selection selection = new Selection();

    @Override
    public Integer call() {
        Suite suite = selection.suite();
        List<Problem> problems = suite.cases().stream()
                .flatMap(found -> suite.check(found).stream())
                .distinct()
                .toList();
        problems.forEach(out()::println);
        long errors = problems.stream().filter(Problem::isError).count();
        err().println("cases: " + suite.cases().size() + ", errors: " + errors + ", warnings: "
                + (problems.size() - errors));
        return errors == 0 ? 0 : Main.BAD_INPUT;
    }
}
