package org.sgdiqc.sdp;

import java.time.Duration;
import java.util.Optional;
import java.util.function.DoubleConsumer;

/**
 * The default back end: a primal-dual interior-point method for small dense problems, in pure Java.
 *
 * <p>It follows the central path of the homogeneous self-dual embedding (Ye, Todd and Mizuno), so
 * that it needs no feasible start and ends with a solution or a ray. Directions are HKM, with
 * Mehrotra's corrector.
 */
public final class EmbeddedSolver extends PresolvingSolver {
  private static final int MAX_ITERATIONS = 120;

  /** How far towards the boundary of the cone a step goes. */
  private static final double STEP_FRACTION = 0.98;

  private static final double MIN_STEP = 1e-8;

  private final Duration timeLimit;

  /** A solver that may spend a minute on a program. */
  public EmbeddedSolver() {
    this(Duration.ofMinutes(1));
  }

  public EmbeddedSolver(Duration timeLimit) {
    this.timeLimit = timeLimit;
  }

  @Override
  protected Solution solveRegular(Sdp sdp, Accuracy accuracy) {
    return solveRegular(sdp, accuracy, deadline());
  }

  @Override
  Deadline deadline() {
    return Deadline.after(timeLimit);
  }

  @Override
  Solution solveRegular(Sdp sdp, Accuracy accuracy, Deadline deadline) {
    Embedding point = new Embedding(sdp);
    NewtonSystem newton = new NewtonSystem(point, deadline);
    Termination termination = new Termination(point, accuracy);
    Variables predictor = point.newVariables();
    Variables corrector = point.newVariables();

    for (int iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
      point.updateResiduals();
      Optional<Solution> verdict = termination.check();
      if (verdict.isPresent()) {
        return verdict.get();
      }
      deadline.check();
      if (termination.hasStalled() || !newton.factor()) {
        return termination.giveUp("no further progress in double precision");
      }

      // The predictor aims at μ = 0; how far it gets sets the centring σ.
      newton.solve(0, null, predictor);
      double shortfall = 1 - point.longestStep(predictor, 1);
      double sigma = shortfall * shortfall * shortfall;

      // The corrector aims at σμ, and makes up for the predictor's second-order term.
      newton.solve(sigma, predictor, corrector);
      double alpha = STEP_FRACTION * point.longestStep(corrector, 1 / STEP_FRACTION);
      if (!(alpha > MIN_STEP)) {
        return termination.giveUp("the steps became too short");
      }
      point.move(alpha, corrector);
    }
    return termination.giveUp("no convergence in " + MAX_ITERATIONS + " iterations");
  }

  /** The time limit is for each 30,000 variables. */
  @Override
  public Solution solve(BandedSdp sdp, Accuracy accuracy, DoubleConsumer progress) {
    return new BandedPath(sdp)
        .solve(
            accuracy,
            Deadline.after(timeLimit.multipliedBy(1 + sdp.objective().length / 30_000)),
            progress);
  }
}
