package org.sgdiqc.analysis.tight;

import java.math.RoundingMode;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.fraction.BigFraction;
import org.apache.commons.numbers.core.DD;
import org.sgdiqc.analysis.upper.TapsCheck;
import org.sgdiqc.core.Numbers;
import org.sgdiqc.sdp.model.Real;

/**
 * For given taps, the spectral factor S of Ψ − ε and the response R that completes the square for
 * the noise, in the notation of {@link TapsCheck}.
 *
 * @param response starts with R₀ = 0
 * @param gain the least q, which 2 b̃ ν must exceed
 */
record Factorization(Polynomial factor, Polynomial response, double epsilon, double gain) {
  private static final int MAX_STEPS = 70;

  /** Wilson's method, which is Newton's and keeps S stable. Empty unless Ψ exceeds ε everywhere. */
  static Optional<Factorization> of(TapsCheck.Supply supply, double epsilon) {
    int n = supply.psi().degree() + 1;
    Polynomial psi =
        Polynomial.of(n, k -> supply.psi().get(k).toDd().subtract(k == 0 ? epsilon : 0));
    Polynomial s = Polynomial.of(n, k -> k == 0 ? psi.get(0).sqrt() : DD.ZERO);
    for (int step = 0; step < MAX_STEPS; step++) {
      Polynomial rest = psi.head(n);
      rest.add(DD.of(-1), s.correlation(s, 0, n), 0, 0, 1);
      if (rest.absoluteSum() < epsilon / 100) {
        return Optional.of(complete(s, supply.cross(), epsilon));
      }
      s.add(DD.ONE, s.solveSymmetric(rest), 0, 0, 1);
    }
    return Optional.empty();
  }

  private static Factorization complete(Polynomial s, TapsCheck.Series cross, double epsilon) {
    int top = Math.max(0, cross.degree());
    // S* R = M for the powers from 1 on, which is a division from the highest power down.
    Polynomial reversed = Polynomial.of(top, k -> cross.get(top - k).toDd()).over(s, top);
    Polynomial r = Polynomial.of(top + 1, k -> reversed.get(top - k));
    DD gain =
        cross
            .get(0)
            .toDd()
            .subtract(s.correlation(r, 0, 1).get(0))
            .multiply(2)
            .subtract(s.get(0).square())
            .add(r.correlation(r, 0, 1).get(0));
    return new Factorization(s, r, epsilon, gain.doubleValue());
  }

  /**
   * Σ_t p_t q_{t−k} for the worst answer s = (S₀ + R) / S to a unit of noise, as a dense array with
   * lag 0 in the middle. Twice this is the slope of the gain in λ_k.
   */
  double[] correlations(List<Real> low, List<Real> high, int lags) {
    Polynomial top = response.head(factor.length());
    top.set(0, factor.get(0));
    Polynomial p = Polynomial.of(low.size(), k -> low.get(k).toDd()).times(top);
    Polynomial q = Polynomial.of(high.size(), k -> high.get(k).toDd().negate()).times(top);
    p.add(DD.of(-1), factor, 0, 0, 1);
    q.add(DD.ONE, factor, 0, 0, 1);
    int reach = p.length() + lags;
    // 1 / (S* S) = X / S and its star.
    Polynomial half = factor.solveSymmetric(Polynomial.of(1, k -> DD.ONE)).over(factor, reach);
    Polynomial inverse =
        Polynomial.of(
            2 * reach - 1, k -> half.get(Math.abs(k - reach + 1)).multiply(k == reach - 1 ? 2 : 1));
    Polynomial both = q.correlation(p, 1 - p.length(), 2 * p.length() - 1);
    Polynomial sums = new Polynomial(2 * lags + 1);
    for (int i = 0; i < both.length(); i++) {
      sums.add(both.get(i), inverse, 0, i - p.length() - reach + 2 + lags, 1);
    }
    return IntStream.range(0, sums.length()).mapToDouble(k -> sums.get(k).doubleValue()).toArray();
  }

  /** As decimals whose rounding is far below ε. */
  List<BigFraction> rounded(Polynomial polynomial, int from) {
    int scale =
        (int) Math.ceil(StrictMath.log10(100.0 * factor.length() * factor.absoluteSum() / epsilon));
    return IntStream.range(from, polynomial.length())
        .mapToObj(
            k ->
                Numbers.of(
                    polynomial.get(k).bigDecimalValue().setScale(scale, RoundingMode.HALF_EVEN)))
        .toList();
  }
}
