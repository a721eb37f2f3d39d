package org.sgdiqc.synthesis;

import java.util.Arrays;
import org.sgdiqc.analysis.Analysis;
import org.sgdiqc.analysis.RateResult;
import org.sgdiqc.core.Methods;
import org.sgdiqc.core.Momentum;
import org.sgdiqc.core.Numbers;
import org.sgdiqc.iqc.Iqcs;

/**
 * Looks for the fastest method of a form by analysis alone, for the cases that the synthesis
 * theorem does not cover.
 */
final class RateSearch {
  /** Above the cost of any certified method. */
  private static final double PENALTY = 100;

  private static final int GRID = 6;

  private final Analysis analysis;
  private final Form form;
  private final double l;
  private Design best;

  private RateSearch(Analysis analysis, Form form) {
    this.analysis = analysis;
    this.form = form;
    l = Numbers.toDouble(analysis.problem().functions().l());
    Momentum descent = Methods.gradientDescent(analysis.problem());
    best = new Design(descent, analysis.rate(descent));
  }

  static Design fastest(Analysis analysis, Form form) {
    return new RateSearch(analysis, form).run();
  }

  /** The coordinates are log(α l), log(1 − β) and γ. */
  private Design run() {
    LocalSearch search = new LocalSearch(this::cost);
    double span = StrictMath.log(analysis.problem().functions().kappa()) / 2;
    for (int i = 0; i <= GRID; i++) {
      for (int j = 0; j <= GRID; j++) {
        double damping = -span * i / GRID;
        search.evaluate(
            form.free(
                0.4 - 0.2 * j + 1.5 * damping * j / GRID,
                damping,
                0.4 * -StrictMath.expm1(damping)));
      }
    }
    if (form == Form.GENERAL) {
      // The best method for a built-in multiplier is usually near the best for any other.
      Synthesis.of(analysis.problem(), analysis.options().with(Iqcs.componentwise(1)))
          .fastest()
          .momentum()
          .ifPresent(
              known -> {
                consider(known);
                search.evaluate(
                    new double[] {
                      StrictMath.log(Numbers.toDouble(known.alpha()) * l),
                      StrictMath.log1p(-Numbers.toDouble(known.beta())),
                      Numbers.toDouble(known.gamma())
                    });
              });
    }
    search.polish(0.3, 5);
    return best;
  }

  private double cost(double[] point) {
    if (!Arrays.stream(point).allMatch(x -> Math.abs(x) < 40)) {
      return 10 * PENALTY;
    }
    double beta = form.beta(-StrictMath.expm1(point[1]));
    RateResult rate =
        consider(
            form.method(
                StrictMath.exp(point[0]) / l, beta, form.gamma(beta, point[point.length - 1])));
    return rate.gap() > 0 ? -StrictMath.log(rate.gap()) : PENALTY + point[0];
  }

  private RateResult consider(Momentum method) {
    RateResult rate = analysis.rate(method);
    if (rate.gap() > best.rate().gap()) {
      best = new Design(method, rate);
    }
    return rate;
  }
}
