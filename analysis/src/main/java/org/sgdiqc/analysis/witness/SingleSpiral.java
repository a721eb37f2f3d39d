package org.sgdiqc.analysis.witness;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.Optional;
import java.util.function.BiPredicate;
import org.sgdiqc.analysis.Spiral;
import org.sgdiqc.analysis.upper.Loop;
import org.sgdiqc.core.FunctionClass;
import org.sgdiqc.core.Numbers;
import org.sgdiqc.core.StateSpace;

/**
 * The quick search for divergence. One spiral that closes after K steps is a witness, with a = b,
 * if |arg((h − m) conj(l − h))| ≤ π / K.
 */
public final class SingleSpiral {
  private static final int MAX_PERIOD = 2000;

  /** The least ρ − 1, which sets how many lags the check takes. */
  private static final double LEAST_GROWTH = 2e-6;

  private SingleSpiral() {}

  /** The fastest growing one that is found, checked. */
  public static Optional<Spiral> diverging(FunctionClass functions, StateSpace method) {
    Response response =
        new Response(Loop.exact(method, functions, functions, Optional.empty()).transfer());
    double m = Numbers.toDouble(functions.m());
    double l = Numbers.toDouble(functions.l());
    BiPredicate<Integer, Double> fits =
        (period, growth) ->
            Math.abs(response.term(1 + growth, 2 * Math.PI / period, m, l).getArgument())
                < Math.PI / period;
    double best = LEAST_GROWTH;
    int found = 0;
    for (int period = 3; period <= MAX_PERIOD; period++) {
      for (double factor = 2;
          factor > 1.001 && fits.test(period, best);
          factor = Math.sqrt(factor)) {
        found = period;
        while (best < 1e6 && fits.test(period, best * factor)) {
          best *= factor;
        }
      }
    }
    if (found == 0) {
      return Optional.empty();
    }
    BigDecimal rho =
        BigDecimal.ONE.add(
            new BigDecimal(0.99 * best).round(new MathContext(3, RoundingMode.FLOOR)));
    double theta = 2 * Math.PI / found;
    double half =
        response.term(rho.doubleValue(), theta, m, l).getReal()
            / response.gain(rho.doubleValue(), theta)
            / 2;
    return Optional.of(half)
        .filter(a -> a > 0 && Double.isFinite(a))
        .map(
            a ->
                new Spiral(
                    functions,
                    method,
                    Numbers.of(rho),
                    Response.decimal(a),
                    List.of(Response.plane(theta, 1))))
        .filter(spiral -> spiral.failure().isEmpty());
  }
}
