package org.sgdiqc.iqc.contract;

import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.sgdiqc.core.Numbers;
import org.sgdiqc.core.text.Text;
import org.sgdiqc.iqc.Multiplier;
import org.sgdiqc.iqc.Setting;
import org.sgdiqc.sdp.model.Matrix;

/** Evaluates the inequality of one member of a family on paths. */
final class Judge {
  final double rho;
  private final double m;
  private final double l;
  private final int size;
  private final Entry[] supply;
  private final Entry[] filter;
  private final double noiseWeight;

  private record Entry(int row, int column, double value) {}

  /**
   * The inequality claims {@code supply >= noise}.
   *
   * @param size the sum of the absolute values of all terms, which bounds their rounding errors
   */
  record Sides(double supply, double noise, double size) {
    /** Negative if the inequality fails. */
    double slack() {
      return (supply - noise) / size;
    }
  }

  Judge(Setting setting, Multiplier multiplier) {
    m = setting.m().doubleValue();
    l = setting.l().doubleValue();
    rho = setting.rho().doubleValue();
    size = multiplier.supply().rows();
    supply = entries(multiplier.supply());
    filter = entries(Matrix.beside(multiplier.filter().a(), multiplier.filter().b()));
    noiseWeight = multiplier.noiseWeight().get(0, 0).doubleValue();
  }

  private static Entry[] entries(Matrix matrix) {
    return IntStream.range(0, matrix.rows() * matrix.columns())
        .mapToObj(
            e ->
                new Entry(
                    e / matrix.columns(),
                    e % matrix.columns(),
                    matrix.get(e / matrix.columns(), e % matrix.columns()).doubleValue()))
        .filter(entry -> entry.value != 0)
        .toArray(Entry[]::new);
  }

  int states() {
    return size - 2;
  }

  Sides sides(SamplePath path) {
    double[][] gradients = path.gradients(m, l);
    // The signals (ξ, z, g), then bounds on them in which nothing cancels.
    double[] eta = new double[2 * size];
    double[] next = new double[2 * size];
    double total = 0;
    double noise = 0;
    double scale = Double.MIN_NORMAL;
    double weight = 1;
    for (int t = 0; t < path.queries.length; t++) {
      double mean = 0;
      for (double[] component : gradients) {
        mean += weight * component[t] / gradients.length;
      }
      // b̃ E‖w¹‖² is the variance over the components, whatever the sampling.
      for (double[] component : gradients) {
        double deviation = weight * component[t] - mean;
        noise += 2 * noiseWeight * deviation * deviation / gradients.length;
      }
      eta[size - 2] = weight * path.queries[t];
      eta[size - 1] = mean;
      eta[2 * size - 2] = Math.abs(eta[size - 2]);
      eta[2 * size - 1] = Math.abs(mean);
      scale += Math.abs(noiseWeight) * mean * mean;
      for (Entry entry : supply) {
        total += eta[entry.row] * entry.value * eta[entry.column];
        scale += eta[size + entry.row] * Math.abs(entry.value) * eta[size + entry.column];
      }
      Arrays.fill(next, 0);
      for (Entry entry : filter) {
        next[entry.row] += entry.value * eta[entry.column];
        next[size + entry.row] += Math.abs(entry.value) * eta[size + entry.column];
      }
      double[] spare = eta;
      eta = next;
      next = spare;
      weight /= rho;
    }
    return new Sides(total, noise, scale + Math.abs(noise));
  }

  /** A path on which the inequality fails, in words. */
  String describe(SamplePath path) {
    Sides sides = sides(path);
    return Text.of(
        "at the points z = {}, components with the gradients {} give a supply of {}, which should"
            + " be at least {}",
        listed(path.queries),
        Arrays.stream(path.gradients(m, l)).map(Judge::listed).collect(Collectors.joining(" and ")),
        Numbers.format(sides.supply(), 6),
        Numbers.format(sides.noise(), 6));
  }

  static String listed(double[] values) {
    return Arrays.stream(values).mapToObj(value -> Numbers.format(value, 6)).toList().toString();
  }
}
