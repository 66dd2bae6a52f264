package dev.roadtest.cli;

import java.nio.file.Path;

/** Runs a few short commands, so that the launcher can archive the classes that they load. Their results do not matter. */
public final class CacheTraining {
    private CacheTraining() {}

    /** Takes the folder of our suites, and one to write to. */
    public static void main(String[] arguments) {
        String suites = arguments[0];
        String one = Path.of(suites, "cut-in", "close-cut-in.xosc").toString();
        String csv = Path.of(arguments[1], "play.csv").toString();
        String out = Path.of(arguments[1], "results").toString();
        Main.execute("play", one, "--csv", csv);
        Main.execute("list", suites);
        Main.execute("check", one);
        Main.execute("run", suites, "--planner=none", "--sample=1", "--set=reports.pictures=2", "--out", out);
        Main.execute("run", one, "--set=limits.time=0.6", "--out", out);
        Main.execute("--help");
        System.exit(0);
    }
}
