package org.sgdiqc.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/**
 * Prints the figures of docs/performance.md. Run it in the project's root. Arguments choose among
 * the parts; the default is all.
 */
public final class Report {
  private static final List<String> PARTS =
      List.of(
          "csdp",
          "extensions",
          "growth",
          "cold",
          "plugin",
          "estimator",
          "recipes",
          "data",
          "map",
          "long");

  private Report() {}

  public static void main(String[] args) throws IOException, InterruptedException, RunnerException {
    List<String> parts = args.length == 0 ? PARTS : List.of(args);
    if (!PARTS.containsAll(parts)) {
      System.err.println("error: the parts are " + PARTS + ", not " + parts);
      System.exit(2);
    }
    Shell shell =
        new Shell(Files.createDirectories(Path.of("benchmarks/target/scratch").toAbsolutePath()));
    System.out.println(
        "Java " + Runtime.version() + ", " + Runtime.getRuntime().availableProcessors() + " cores");
    if (parts.contains("csdp")) {
      besideCsdp(new CsdpBaseline(Path.of("benchmarks/csdp").toAbsolutePath(), shell));
    }
    if (parts.contains("extensions")) {
      new Runner(options("ExtensionsBenchmark", 6, 4).build())
          .run()
          .forEach(result -> print(result, ""));
    }
    if (parts.contains("growth")) {
      new Runner(options("GrowthBenchmark", 4, 2).build())
          .run()
          .forEach(result -> print(result, ""));
    }
    WholeRuns runs = new WholeRuns(shell, Path.of("").toAbsolutePath());
    if (parts.contains("cold")) {
      runs.cold();
    }
    if (parts.contains("plugin")) {
      runs.plugin();
    }
    if (parts.contains("estimator")) {
      runs.estimator();
    }
    if (parts.contains("recipes")) {
      runs.recipes();
    }
    if (parts.contains("data")) {
      new DataRuns(shell, Path.of("").toAbsolutePath()).run();
    }
    if (parts.contains("map")) {
      runs.map();
    }
    if (parts.contains("long")) {
      runs.sustained();
    }
  }

  /** CSDP is timed just before and just after each case, since a machine's speed drifts. */
  private static void besideCsdp(CsdpBaseline csdp)
      throws IOException, InterruptedException, RunnerException {
    for (String task : List.of("synthesize", "rate", "variance")) {
      for (String kappa : List.of("100", "10000")) {
        double before = csdp.millis(kappa);
        RunResult result =
            new Runner(options("BoundsBenchmark." + task, 12, 6).param("kappa", kappa).build())
                .runSingle();
        double baseline = (before + csdp.millis(kappa)) / 2;
        print(
            result,
            String.format(
                Locale.ROOT,
                "  CSDP %.1f ms, %.0f times as long",
                baseline,
                baseline / result.getPrimaryResult().getScore()));
      }
    }
  }

  private static void print(RunResult result, String more) {
    BenchmarkParams params = result.getParams();
    System.out.printf(
        Locale.ROOT,
        "%-40s %-10s %9.3f ms%s%n",
        params.getBenchmark().substring(Report.class.getPackageName().length() + 1),
        params.getParamsKeys().stream().map(params::getParam).toList(),
        result.getPrimaryResult().getScore(),
        more);
  }

  private static ChainedOptionsBuilder options(String name, int warmUpSeconds, int seconds) {
    return new OptionsBuilder()
        .include(name)
        .mode(Mode.AverageTime)
        .timeUnit(TimeUnit.MILLISECONDS)
        .forks(1)
        .threads(1)
        .warmupIterations(warmUpSeconds)
        .warmupTime(TimeValue.seconds(1))
        .measurementIterations(seconds)
        .measurementTime(TimeValue.seconds(1))
        .shouldFailOnError(true)
        .verbosity(VerboseMode.SILENT);
  }
}
