package org.sgdiqc.report.plot;

import java.util.DoubleSummaryStatistics;
import java.util.stream.DoubleStream;
import org.sgdiqc.core.Numbers;

/** One axis with its range. */
public record Axis(Label label, boolean logarithmic, double min, double max) {
  public static Axis linear(Label label, double min, double max) {
    return new Axis(label, false, min, max);
  }

  public static Axis log(Label label, double min, double max) {
    return new Axis(label, true, min, max);
  }

  /** A logarithmic axis that holds the positive values. */
  public static Axis decades(Label label, DoubleStream values) {
    DoubleSummaryStatistics range =
        values
            .filter(v -> v > 0 && Double.isFinite(v))
            .flatMap(v -> DoubleStream.of(v / 1.05, v * 1.05))
            .map(StrictMath::log10)
            .summaryStatistics();
    double least = range.getCount() == 0 ? 0 : range.getMin();
    double most = range.getCount() == 0 ? 1 : range.getMax();
    // With two labelled decades inside, the axis need not run on to the next ones.
    if (Math.floor(most) > Math.ceil(least)) {
      return log(label, rounded(least - 0.2), rounded(most + 0.2));
    }
    return log(label, StrictMath.pow(10, Math.floor(least)), StrictMath.pow(10, Math.ceil(most)));
  }

  private static double rounded(double exponent) {
    return Double.parseDouble(Numbers.format(StrictMath.pow(10, exponent), 2));
  }
}
