package org.sgdiqc.benchmarks;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The packaged command from a cold start, as a user times it. */
final class WholeRuns {
  private final Shell shell;
  private final Path jar;

  WholeRuns(Shell shell, Path jar) {
    this.shell = shell;
    this.jar = jar;
  }

  /** Seconds for each command line. */
  Map<String, Double> measure() throws IOException, InterruptedException {
    writeData();
    Map<String, Double> times = new LinkedHashMap<>();
    for (String line :
        List.of(
            "analyze --kappa 100 --batch 25 --method nagd",
            "synthesize --kappa 1e4 --batch 25",
            "tune --kappa 100 --batch 5 --rate 0.96",
            "tune --kappa 100 --batch 5 --rate 0.980198",
            "reproduce")) {
      double[] runs = {time("256m", line), time("256m", line), time("256m", line)};
      Arrays.sort(runs);
      times.put(line, runs[1]);
    }
    for (int rows : new int[] {10_000, 100_000, 400_000}) {
      writeCases(rows);
      for (int threads = 1; threads <= 2; threads++) {
        String line = "sweep " + rows + ".csv --threads " + threads;
        times.put(line, time("256m", line));
      }
    }
    for (String loss : List.of("squared", "logistic")) {
      String line =
          "simulate 100000x50.csv --target y --l2 0.1 --standardize --batch 32 --loss " + loss;
      times.put(line, time("512m", line));
    }
    return times;
  }

  private double time(String heap, String line) throws IOException, InterruptedException {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    return shell.run(
        Stream.concat(
                Stream.of(java, "-Xmx" + heap, "-jar", jar.toString()),
                Stream.of(line.split(" ", -1)))
            .toList());
  }

  /** The three tasks in turn, with κ from 10 to 1e6 and batches from 1 to 1e4. */
  private void writeCases(int rows) throws IOException {
    SplittableRandom random = new SplittableRandom(1);
    StringBuilder text = new StringBuilder("task,method,m,l,batch\n");
    for (int i = 0; i < rows; i++) {
      text.append(List.of("rate,nagd", "variance,gd", "synthesize,").get(i % 3))
          .append(",1,")
          .append((long) Math.pow(10, random.nextDouble(1, 6)))
          .append(',')
          .append((long) Math.pow(10, random.nextDouble(4)))
          .append('\n');
    }
    Files.writeString(shell.file(rows + ".csv"), text);
  }

  private void writeData() throws IOException {
    SplittableRandom random = new SplittableRandom(2);
    try (Writer out = Files.newBufferedWriter(shell.file("100000x50.csv"))) {
      out.write(
          IntStream.range(0, 50)
              .mapToObj(j -> "x" + j)
              .collect(Collectors.joining(",", "", ",y\n")));
      for (int i = 0; i < 100_000; i++) {
        double[] row = DoubleStream.generate(random::nextGaussian).limit(50).toArray();
        for (double value : row) {
          out.write(value + ",");
        }
        out.write(row[0] - row[1] + random.nextGaussian() > 0 ? "1\n" : "0\n");
      }
    }
  }
}
