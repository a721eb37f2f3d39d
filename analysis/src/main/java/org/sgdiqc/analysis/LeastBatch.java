package org.sgdiqc.analysis;

import java.math.BigDecimal;
import java.util.HashSet;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.Function;
import java.util.function.LongPredicate;
import org.sgdiqc.core.FunctionClass;
import org.sgdiqc.core.Method;
import org.sgdiqc.core.Problem;
import org.sgdiqc.core.Sampling;

/**
 * The batch sizes between which a method turns from divergent to provably safe. Both properties are
 * monotone in the batch size, so they extend to all larger and all smaller batches.
 *
 * @param certified the least batch size with a proof; empty if there is none up to N, or up to
 *     {@link #MAX_BATCH}
 * @param unstable the largest batch size at which an instance is shown to diverge; empty if there
 *     is none
 * @param alwaysUnstable whether an instance diverges even with full gradients
 * @param loose whether the solver gave up somewhere, so that a smaller batch might have a proof
 */
public record LeastBatch(
    OptionalLong certified, OptionalLong unstable, boolean alwaysUnstable, boolean loose) {
  /** The largest batch that is tried when sampling with replacement. */
  public static final long MAX_BATCH = 1L << 50;

  /**
   * Searches over the batch size.
   *
   * @param samples N for sampling without replacement; empty for sampling with it
   * @param rate the rate to prove; empty for any convergence
   */
  public static LeastBatch of(
      FunctionClass functions,
      OptionalLong samples,
      Method method,
      Optional<BigDecimal> rate,
      ProofOptions options) {
    return of(Analysis.of(Problem.of(functions, Sampling.full()), options), samples, method, rate);
  }

  /** The same for the classes and options of an analysis, whose own batch size is not used. */
  public static LeastBatch of(
      Analysis any, OptionalLong samples, Method method, Optional<BigDecimal> rate) {
    Function<Long, Analysis> at =
        batch ->
            Analysis.of(any.problem().withSampling(Sampling.of(batch, samples)), any.options());
    Set<Status> seen = new HashSet<>();
    long most = samples.orElse(MAX_BATCH);
    OptionalLong certified =
        least(
            most,
            batch -> {
              Analysis analysis = at.apply(batch);
              Status status =
                  rate.map(rho -> analysis.proveRate(method, rho).status())
                      .orElseGet(() -> analysis.convergence(method));
              seen.add(status);
              return status == Status.CERTIFIED;
            });
    // A spiral diverges at every batch size, so it is looked for only once.
    OptionalLong stable =
        certified.isEmpty() && at.apply(most).divergence(method).isPresent()
            ? OptionalLong.empty()
            : least(most, batch -> !at.apply(batch).rateLowerBound(method).showsInstability());
    OptionalLong unstable =
        stable.isPresent() && stable.getAsLong() > 1
            ? OptionalLong.of(stable.getAsLong() - 1)
            : OptionalLong.empty();
    return new LeastBatch(
        certified, unstable, stable.isEmpty(), seen.contains(Status.SOLVER_FAILED));
  }

  private static OptionalLong least(long most, LongPredicate holds) {
    if (!holds.test(most)) {
      return OptionalLong.empty();
    }
    long failing = 0;
    long passing = most;
    while (passing - failing > 1) {
      long trial = Math.min(2 * failing + 1, failing + (passing - failing) / 2);
      if (holds.test(trial)) {
        passing = trial;
      } else {
        failing = trial;
      }
    }
    return OptionalLong.of(passing);
  }
}
