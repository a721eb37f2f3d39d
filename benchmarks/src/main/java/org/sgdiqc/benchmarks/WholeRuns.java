package org.sgdiqc.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The packaged command from a cold start, as a user times it. */
final class WholeRuns {
  private final Shell shell;
  private final List<String> launcher;
  private final Path jar;
  private final Path root;

  WholeRuns(Shell shell, Path root) {
    this.shell = shell;
    launcher = List.of(root.resolve("bin/sgd-iqc").toString());
    jar = root.resolve("cli/target/sgd-iqc.jar");
    this.root = root;
  }

  private static List<String> java(Path jar, String... options) {
    return Stream.of(
            List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString()),
            List.of(options),
            List.of("-jar", jar.toString()))
        .flatMap(List::stream)
        .toList();
  }

  void cold() throws IOException, InterruptedException {
    time(launcher, "--version");
    compare("analyze --kappa 100 --batch 25 --method nagd", 31);
    compare("synthesize --kappa 1e4 --batch 25", 31);
    compare("tune --kappa 100 --batch 5 --rate 0.96", 5);
    compare("tune --kappa 100 --batch 25 --front", 3);
  }

  /** What the checks of a plug-in cost. The example must have been built. */
  void plugin() throws IOException, InterruptedException {
    Files.copy(
        root.resolve("examples/two-sided/target/two-sided.jar"),
        shell.file("plugin.jar"),
        StandardCopyOption.REPLACE_EXISTING);
    Files.writeString(
        shell.file("rates.csv"),
        "task,kappa,batch,method\n"
            + IntStream.range(0, 1000)
                .mapToObj(i -> "rate," + (10 + i) + ",500,nagd\n")
                .collect(Collectors.joining()));
    for (String question :
        List.of(
            "analyze --kappa 100 --batch 25 --method nagd",
            "analyze --kappa 1e6 --mean-l 0.5 --batch 25 --lr 0.1 --order 3",
            "sweep rates.csv")) {
      String line = question + " --plugin plugin.jar --iqc two-sided";
      shell.inTurns(
          question,
          3,
          List.of(
              Map.entry("checked", words(launcher, line)),
              Map.entry("trusted", words(launcher, line + " --trust-plugin"))));
    }
  }

  /** An estimator beside plain batches, on the data set wdbc, which lies beside the project. */
  void estimator() throws IOException, InterruptedException {
    Files.copy(
        root.resolve("../shared/data/wdbc.csv"),
        shell.file("wdbc.csv"),
        StandardCopyOption.REPLACE_EXISTING);
    time(launcher, "--version");
    for (String command : List.of("analyze --lr 0.003 --momentum 0.9 --nesterov", "synthesize")) {
      String line =
          command
              + " --data wdbc.csv --target diagnosis --loss logistic --l2 0.001 --standardize"
              + " --batch 32";
      String drawn = line + " --sampling importance";
      shell.inTurns(
          command,
          5,
          List.of(
              Map.entry("batch", words(launcher, drawn)),
              Map.entry("svrg", words(launcher, drawn + " --estimator svrg")),
              Map.entry("saga", words(launcher, line + " --estimator saga"))));
    }
    String tune =
        "tune --data wdbc.csv --target diagnosis --loss logistic --l2 1/569 --standardize --batch"
            + " 32";
    shell.inTurns(
        "tune",
        3,
        List.of(
            Map.entry("svrg", words(launcher, tune + " --steps 900 --estimator svrg")),
            Map.entry("passes", words(launcher, tune + " --passes 100"))));
  }

  /** A map of 2220 settings, beside one answer for the same problem. */
  void map() throws IOException, InterruptedException {
    time(launcher, "--version");
    Files.copy(
        root.resolve("examples/clusters.csv"),
        shell.file("clusters.csv"),
        StandardCopyOption.REPLACE_EXISTING);
    for (String problem :
        List.of(
            "--kappa 100 --batch 32",
            "--data clusters.csv --target class --loss logistic --l2 0.01 --standardize --batch"
                + " 16")) {
      String flags = " " + problem + " --lr 0.05 --momentum 0.9";
      shell.inTurns(
          problem,
          5,
          List.of(
              Map.entry("analyze", words(launcher, "analyze" + flags)),
              Map.entry("map", words(launcher, "map" + flags))));
    }
  }

  private void compare(String line, int runs) throws IOException, InterruptedException {
    shell.inTurns(
        line,
        runs,
        List.of(
            Map.entry("launcher", words(launcher, line)),
            Map.entry("jar", words(java(jar), line))));
  }

  /** Each beside one analyze without a recipe. */
  void recipes() throws IOException, InterruptedException {
    time(launcher, "--version");
    String cosine =
        "analyze --m 0.00128866 --l 1 --mean-l 0.4292 --batch 32 --noise 0.0016 --distance 1 --lr"
            + " 0.3 --momentum 0.9 --schedule cosine --steps ";
    String svrg = " --recipe loopless-svrg --kappa 1000 --batch 1 --rows ";
    for (String line :
        List.of(
            "analyze" + svrg + "10",
            "analyze" + svrg + "1e9",
            "analyze --recipe anchored --kappa 1e4 --batch 32",
            "analyze --recipe fedavg --set K=10 --kappa 10 --batch 2",
            "synthesize" + svrg + "1000 --free alpha,p",
            "synthesize --recipe page --kappa 1000 --rows 1000 --batch 30 --free alpha,p",
            "synthesize --recipe scaffnew --kappa 100 --free gamma,p",
            "synthesize --recipe diana --kappa 100 --rows 100 --free gamma,a",
            "synthesize --recipe error-feedback --set eta=0.2 --kappa 10 --free eta",
            "synthesize --recipe two-steps --set short=1 --set long=1.5 --kappa 10 --batch 8 --free"
                + " short,long",
            "analyze --recipe fista --m 0 --l 1 --distance 1 --steps 40",
            cosine + 1000)) {
      shell.inTurns(
          line,
          3,
          List.of(
              Map.entry("plain", words(launcher, "analyze --kappa 100 --batch 25 --method nagd")),
              Map.entry("recipe", words(launcher, line))));
    }
    shell.inTurns(
        "10,000 steps in 1 GB",
        1,
        List.of(Map.entry("jar", words(java(jar, "-Xmx1g", "-XX:+UseSerialGC"), cosine + 10_000))));
  }

  static List<String> words(List<String> command, String line) {
    return Stream.concat(command.stream(), Stream.of(line.split(" ", -1))).toList();
  }

  /** Each runs once. The sweep fails if any solver does. */
  void sustained() throws IOException, InterruptedException {
    time(launcher, "--version");
    String data = new DataRuns(shell, root).dense(100_000, 50);
    writeCases(100_000);
    System.out.printf(
        Locale.ROOT,
        "jar %.1f s  sweep of 100,000 rows in 256 MB%n",
        time(java(jar, "-Xmx256m"), "sweep 100000.csv"));
    for (String line :
        List.of(
            "reproduce",
            "simulate "
                + data
                + " --target y --l2 0.1 --standardize --batch 32 --loss"
                + " logistic")) {
      System.out.printf(
          Locale.ROOT,
          "launcher %.1f s  jar %.1f s  %s%n",
          time(launcher, line),
          time(java(jar), line),
          line);
    }
  }

  private double time(List<String> command, String line) throws IOException, InterruptedException {
    return shell.run(words(command, line));
  }

  /**
   * Rates, both floors and a few designs, with κ up to 1e8 and any batch. Half have two classes.
   */
  private void writeCases(int rows) throws IOException {
    SplittableRandom random = new SplittableRandom(1);
    StringBuilder text =
        new StringBuilder("task,measure,m,l,mean_m,mean_l,batch,method,alpha,beta,gamma\n");
    for (int i = 0; i < rows; i++) {
      double m = Math.pow(10, -random.nextDouble(8));
      boolean two = i % 2 == 1;
      double beta = 1 - Math.pow(10, -random.nextDouble(3));
      // A design for two classes takes a hundred times as long as the rest.
      boolean design = random.nextInt(two ? 300 : 3) == 0;
      String method =
          random.nextBoolean()
              ? List.of("gd", "hb", "nagd", "tm").get(random.nextInt(4)) + ",,,"
              : String.format(
                  Locale.ROOT,
                  ",%.3g,%.5f,%.5f",
                  Math.pow(10, random.nextDouble(-2, 0.5)) * (1 - beta),
                  beta,
                  beta * random.nextInt(3) / 2);
      text.append(
          String.format(
              Locale.ROOT,
              "%s,%.6g,1,%.6g,%.6g,%s,%s\n",
              design
                  ? "synthesize,"
                  : List.of("rate,", "rate,", "variance,distance", "variance,loss")
                      .get(random.nextInt(4)),
              two ? m * random.nextInt(3) / 2 : m,
              m,
              two ? Math.pow(m, random.nextDouble()) : 1,
              random.nextInt(10) == 0 ? "full" : (Object) (long) Math.pow(10, random.nextDouble(8)),
              design ? ",,," : method));
    }
    Files.writeString(shell.file(rows + ".csv"), text);
  }
}
