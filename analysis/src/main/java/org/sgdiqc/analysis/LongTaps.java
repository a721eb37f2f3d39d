package org.sgdiqc.analysis;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.commons.math3.fraction.BigFraction;
import org.sgdiqc.analysis.file.ProofJson;
import org.sgdiqc.analysis.statement.Algorithm;
import org.sgdiqc.analysis.statement.Stated;
import org.sgdiqc.analysis.statement.Statement;
import org.sgdiqc.analysis.upper.TapsCheck;
import org.sgdiqc.analysis.upper.Verifier;
import org.sgdiqc.core.FunctionClass;
import org.sgdiqc.core.InvalidInputException;
import org.sgdiqc.core.StateSpace;
import org.sgdiqc.core.text.Refusal;

/**
 * A proof that with σ∞² = 0, E‖z_t − z*‖² = O(ρ²ᵗ) from any start, by taps at far lags of both
 * signs. It gives no constant. docs/certificates.md states its conditions.
 *
 * @param effectiveBatch b̃; empty for full gradients
 * @param taps the components' λ_k by lag k
 * @param meanTaps the same for the mean's class
 * @param factor S₀, S₁, …, whose square leaves a dominant remainder
 * @param response R₁, R₂, …, which bound the gain of the noise
 */
public record LongTaps(
    FunctionClass functions,
    FunctionClass mean,
    Optional<BigFraction> effectiveBatch,
    StateSpace method,
    BigFraction rate,
    SortedMap<Integer, BigFraction> taps,
    SortedMap<Integer, BigFraction> meanTaps,
    List<BigFraction> factor,
    List<BigFraction> response)
    implements Proof {
  public static final int MAX_LAG = 2000;

  public LongTaps {
    Certificate.requireOracle(functions, mean, effectiveBatch);
    taps = Collections.unmodifiableSortedMap(new TreeMap<>(taps));
    meanTaps = Collections.unmodifiableSortedMap(new TreeMap<>(meanTaps));
    factor = List.copyOf(factor);
    response = List.copyOf(response);
    int most = MAX_LAG + StateSpace.MAX_STATES + 1;
    if (factor.isEmpty() || Math.max(factor.size(), response.size()) > most) {
      throw Refusal.of(
          "S needs 1 to {} entries and R at most as many, but they have {} and {}",
          most,
          factor.size(),
          response.size());
    }
    for (int lag : Stream.concat(taps.keySet().stream(), meanTaps.keySet().stream()).toList()) {
      requireLag(lag);
    }
  }

  private static void requireLag(long lag) {
    if (Math.abs(lag) > MAX_LAG) {
      throw new InvalidInputException("a lag must be within +-" + MAX_LAG + ", but is " + lag);
    }
  }

  @Override
  public Optional<String> failure() {
    return Verifier.structureFailure(method)
        .or(
            () ->
                new TapsCheck(functions, mean, effectiveBatch, method, rate)
                    .failure(taps, meanTaps, factor, response));
  }

  /**
   * Not supported API.
   *
   * @hidden
   */
  @Override
  public Statement describe() {
    return new Statement(
        "long-taps",
        new Algorithm.Linear(method),
        new Statement.Assumptions(functions, mean, effectiveBatch),
        this::stated,
        List.of("long-taps"),
        this::symbols,
        () -> ProofJson.of(this));
  }

  private <R> R stated(Stated.Forms<R> forms) {
    return forms.rate(rate, Optional.empty());
  }

  private Statement.Symbols symbols() {
    Statement.Symbols symbols = new Statement.Symbols();
    taps.forEach((k, tap) -> symbols.scalar("\\lambda_{" + k + "}", tap));
    meanTaps.forEach((k, tap) -> symbols.scalar("\\bar\\lambda_{" + k + "}", tap));
    return symbols.vector("S", factor, 0).vector("R", response, 1);
  }
}
