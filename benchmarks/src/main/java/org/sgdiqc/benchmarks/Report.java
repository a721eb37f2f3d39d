package org.sgdiqc.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/**
 * Prints every figure of docs/performance.md. Run it in the project's root; an argument names the
 * CSDP baseline.
 */
public final class Report {
  private Report() {}

  public static void main(String[] args) throws IOException, InterruptedException, RunnerException {
    Shell shell =
        new Shell(Files.createDirectories(Path.of("benchmarks/target/scratch").toAbsolutePath()));
    Map<String, Double> csdp =
        args.length == 0
            ? Map.of()
            : CsdpBaseline.measure(Path.of(args[0]).toAbsolutePath(), shell);
    System.out.println(
        "Java " + Runtime.version() + ", " + Runtime.getRuntime().availableProcessors() + " cores");
    System.out.println(
        csdp.isEmpty()
            ? "No baseline folder was given, so CSDP is not timed."
            : "CSDP in ms, by kappa: " + csdp);
    for (RunResult result : jmh()) {
      BenchmarkParams params = result.getParams();
      double millis = result.getPrimaryResult().getScore();
      String name = params.getBenchmark().substring(Report.class.getPackageName().length() + 1);
      Double baseline =
          params.getParam("kappa") == null ? null : csdp.get(params.getParam("kappa"));
      System.out.printf(
          Locale.ROOT,
          "%-28s %-24s %9.3f +- %.3f ms%s%n",
          name,
          params.getParamsKeys().stream().map(params::getParam).toList(),
          millis,
          result.getPrimaryResult().getScoreError(),
          baseline == null
              ? ""
              : String.format(Locale.ROOT, "  CSDP takes %.0f times as long", baseline / millis));
    }
    new WholeRuns(shell, Path.of("cli/target/sgd-iqc.jar").toAbsolutePath())
        .measure()
        .forEach((line, seconds) -> System.out.printf(Locale.ROOT, "%7.2f s  %s%n", seconds, line));
  }

  private static Collection<RunResult> jmh() throws RunnerException {
    return new Runner(
            new OptionsBuilder()
                .mode(Mode.AverageTime)
                .timeUnit(TimeUnit.MILLISECONDS)
                .forks(1)
                .threads(1)
                .warmupIterations(15)
                .warmupTime(TimeValue.seconds(1))
                .measurementIterations(10)
                .measurementTime(TimeValue.seconds(1))
                .shouldFailOnError(true)
                .verbosity(VerboseMode.SILENT)
                .build())
        .run();
  }
}
