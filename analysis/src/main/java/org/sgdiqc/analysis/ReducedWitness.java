package org.sgdiqc.analysis;

import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import org.apache.commons.math3.fraction.BigFraction;
import org.sgdiqc.analysis.file.ReducedJson;
import org.sgdiqc.analysis.reduced.Conditions;
import org.sgdiqc.analysis.reduced.Instance;
import org.sgdiqc.analysis.statement.Algorithm;
import org.sgdiqc.analysis.statement.Stated;
import org.sgdiqc.analysis.statement.Statement;
import org.sgdiqc.core.Estimator;
import org.sgdiqc.core.FunctionClass;
import org.sgdiqc.core.Numbers;
import org.sgdiqc.core.Sampling;
import org.sgdiqc.core.Scheme;
import org.sgdiqc.core.StateSpace;
import org.sgdiqc.core.algebra.Recursion;
import org.sgdiqc.sdp.model.Real;

/**
 * Scalar quadratic components on which the state of a {@link Scheme} decays no faster than a rate,
 * in mean square. A share of them has the curvature l and the rest m; among N of them, one may lie
 * in between.
 *
 * @param effectiveBatch b̃; empty for full gradients
 * @param samples N, where batches are drawn without replacement
 */
public record ReducedWitness(
    FunctionClass functions,
    FunctionClass mean,
    Optional<BigFraction> effectiveBatch,
    OptionalLong samples,
    Scheme scheme,
    BigFraction shareOfL,
    BigFraction rate)
    implements Proof {
  public ReducedWitness {
    Certificate.requireOracle(functions, mean, effectiveBatch);
    QuadraticWitness.requireSamples(samples);
  }

  /** The method as it acts where every step is a refresh; {@link #scheme} says all of it. */
  @Override
  public StateSpace method() {
    return Recursion.withFullGradients(scheme.method());
  }

  @Override
  public Optional<String> failure() {
    Conditions conditions = new Conditions(scheme, functions, mean, effectiveBatch, 1);
    BigFraction h = functions.m().add(shareOfL.multiply(functions.l().subtract(functions.m())));
    if (Numbers.signum(shareOfL) < 0
        || shareOfL.compareTo(BigFraction.ONE) > 0
        || Numbers.signum(h) <= 0
        || !mean.contains(new FunctionClass(h, h))) {
      return Optional.of("a share from 0 to 1 with a positive mean curvature in the mean's class");
    }
    if (scheme.estimator() == Estimator.SAGA && !scheme.alwaysRefreshes() && !isOneSampling()) {
      return Optional.of("refresh = b / N and effectiveBatch = b (N - 1) / (N - b) for a whole b");
    }
    return Numbers.signum(rate) > 0
            && !new Instance(conditions, samples, shareOfL, true).isFasterThan(Real.of(rate))
        ? Optional.empty()
        : Optional.of("the claim that the rate is at least " + Numbers.format(rate));
  }

  private boolean isOneSampling() {
    BigFraction batch = scheme.refresh().multiply(samples.orElse(1));
    return batch.getDenominator().equals(BigInteger.ONE)
        && Sampling.withoutReplacement(batch.getNumeratorAsLong(), samples.orElse(1))
            .effectiveBatch()
            .equals(effectiveBatch);
  }

  /**
   * Not supported API.
   *
   * @hidden
   */
  @Override
  public Statement describe() {
    return new Statement(
        "reduced-quadratic",
        new Algorithm.Estimated(scheme),
        new Statement.Assumptions(functions, mean, effectiveBatch),
        new Stated.Slow(rate, shareOfL),
        List.of("reduced-quadratic"),
        () -> new Statement.Symbols().scalar("\\pi", shareOfL).count("N", samples),
        () -> ReducedJson.of(this));
  }
}
