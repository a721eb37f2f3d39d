package org.sgdiqc.sdp.search;

import java.math.BigDecimal;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.sgdiqc.sdp.Accuracy;
import org.sgdiqc.sdp.Blocks;
import org.sgdiqc.sdp.SdpSolver;
import org.sgdiqc.sdp.Solution;
import org.sgdiqc.sdp.model.Lmi;
import org.sgdiqc.sdp.model.Real;
import org.sgdiqc.sdp.model.Unknowns;

/**
 * Decides whether the LMIs are strictly feasible at one ambition, zooming in while the margin is
 * too small to tell.
 */
final class Prober {
  /**
   * The solver needs the sign of the margin and two digits, as the next frame recovers the rest.
   */
  private static final Accuracy ACCURACY = new Accuracy(2e-2, 1e-7);

  /** A margin counts once it is this many times the solver's error. */
  private static final double SIGNIFICANCE = 4;

  /** A solver whose error is larger than this has not shown that the margin is near 0. */
  private static final double USELESS_ERROR = 1e-3;

  /** Relative: the rounding error of double-double, with a reserve. */
  private static final double ROUNDING = 1e-31;

  /**
   * Relative: steps of the difference quotient for the slope. Margins in a centred frame are far
   * steeper.
   */
  private static final double CENTRED_STEP = 1e-10;

  private static final double COLD_STEP = 1e-6;

  /** The share of the dual's trace that a solver's error cannot explain. */
  private static final double BLAME = 1e-4;

  private final ParametricLmis system;
  private final List<double[]> magnitudes;
  private final SdpSolver solver;

  Prober(ParametricLmis system, List<double[]> magnitudes, SdpSolver solver) {
    this.system = system;
    this.magnitudes = magnitudes;
    this.solver = solver;
  }

  /**
   * Probes one ambition.
   *
   * @param start the frame to begin in; null for a diagonal one
   * @param zooms how often to magnify a margin that looks like 0 before taking it for 0
   * @param scale the size of the ambitions of interest; 0 to skip Newton's step
   */
  Probe probe(BigDecimal ambition, @Nullable Frame start, int zooms, double scale) {
    Real at = Real.of(ambition).approximate();
    Unknowns unknowns = Unknowns.symbolic();
    List<Lmi> lmis = system.at(at, unknowns);
    return probe(ambition, at, lmis, unknowns, start, zooms, scale);
  }

  /** Starts in a neighbour's frame if that decides the matter, and leaves it a new one. */
  Probe probe(BigDecimal ambition, Neighbour neighbour, double scale) {
    Real at = Real.of(ambition).approximate();
    Unknowns unknowns = Unknowns.symbolic();
    List<Lmi> lmis = system.at(at, unknowns);
    Frame known = neighbour.frameFor(lmis);
    Probe probe =
        known == null ? new Probe.Failed() : probe(ambition, at, lmis, unknowns, known, 0, scale);
    boolean fresh = probe instanceof Probe.Failed || probe instanceof Probe.Degenerate;
    probe = fresh ? probe(ambition, at, lmis, unknowns, null, Search.COLD_ZOOMS, scale) : probe;
    if (probe instanceof Probe.Feasible feasible) {
      neighbour.remember(feasible.frame(), fresh);
    }
    return probe;
  }

  private Probe probe(
      BigDecimal ambition,
      Real at,
      List<Lmi> lmis,
      Unknowns unknowns,
      @Nullable Frame start,
      int zooms,
      double scale) {
    if (start != null) {
      return zoom(ambition, at, lmis, unknowns, start, zooms, scale);
    }
    lmis.forEach(Prober::requireHomogeneous);
    Probe probe =
        zoom(
            ambition,
            at,
            lmis,
            unknowns,
            Frame.diagonal(lmis, unknowns.count(), magnitudes),
            zooms,
            scale);
    return probe instanceof Probe.Degenerate flat && !flat.refuted() ? onFace(ambition) : probe;
  }

  private static void requireHomogeneous(Lmi lmi) {
    int n = lmi.matrix().rows();
    for (int e = 0; e < n * n; e++) {
      if (lmi.matrix().constant(e / n, e % n).signum() != 0) {
        throw new IllegalArgumentException(
            lmi.name() + " has a constant term; give it an unknown factor");
      }
    }
  }

  /** Tries again without what is forced to be 0. If that is not found, nothing is known. */
  private Probe onFace(BigDecimal ambition) {
    Function<Unknowns, List<Lmi>> exact = unknowns -> system.at(Real.of(ambition), unknowns);
    Face face = Face.of(exact, solver).orElse(null);
    Probe probe =
        face == null
            ? new Probe.Failed()
            : new Prober((unused, free) -> face.restrict(exact, free), List.of(), solver)
                .probe(ambition, null, Search.COLD_ZOOMS, 0);
    return face != null && probe instanceof Probe.Feasible feasible
        ? new Probe.OnFace(feasible.point().inside(face.subspace()), face)
        : probe;
  }

  private Probe zoom(
      BigDecimal ambition,
      Real at,
      List<Lmi> lmis,
      Unknowns unknowns,
      Frame start,
      int zooms,
      double scale) {
    Frame frame = start;
    boolean refuted = true;
    for (int round = 0; round <= zooms; round++) {
      MarginProblem problem = new MarginProblem(lmis, unknowns.count(), frame);
      if (!problem.isFinite()) {
        return new Probe.Failed();
      }
      // Where rounding has swallowed a direction, a point may still be found, but none ruled out.
      boolean whole = problem.directions() >= frame.directions();
      frame = frame.showing(problem.directions());
      if (problem.isHopeless()) {
        // Magnifying what is forced to be 0 can drown all the rest.
        return refuted && whole ? new Probe.Infeasible(Double.NaN) : new Probe.Degenerate(false);
      }
      // The program is feasible and bounded by construction, so any other answer is a failure.
      if (!(solver.solve(problem.sdp(), ACCURACY) instanceof Solution.Optimal solution)) {
        return new Probe.Failed();
      }
      Blocks blocks = problem.blocks();
      double margin = problem.margin(solution.x());
      double error = SIGNIFICANCE * solution.error() / blocks.order();
      double[] weights = problem.weights(solution.x());
      double[] matrix = problem.matrix(weights);
      List<Real> x = problem.unknowns(weights);
      double sensitivity = problem.sensitivity(x);
      double rounding = ROUNDING * sensitivity;
      Gauge gauge = new Gauge(at, x, frame, matrix, solution.dual(), margin);
      if (margin < -error - rounding) {
        return whole ? new Probe.Infeasible(newtonStep(gauge, scale)) : new Probe.Failed();
      }
      if (margin > error + rounding) {
        if (!blocks.isPositive(shifted(blocks, matrix, -margin / 2))) {
          return new Probe.Failed();
        }
        double step = newtonStep(gauge, scale);
        problem.centre(weights);
        int digits = 3 + (int) Math.ceil(StrictMath.log10(sensitivity / margin));
        return new Probe.Feasible(
            new Proposal(ambition, problem.unknowns(weights), digits),
            frame.centredOn(problem.matrix(weights), at.doubleValue()),
            margin,
            step,
            gauge);
      }
      if (!(error < USELESS_ERROR) || (round == 0 && rounding > error)) {
        return new Probe.Failed();
      }
      refuted = whole && bindsStrictly(lmis, solution.dual());
      if (rounding > error) {
        break;
      }
      frame =
          frame.centredOn(shifted(blocks, matrix, Math.abs(margin) - margin + error), Double.NaN);
    }
    return new Probe.Degenerate(refuted);
  }

  /** Whether the dual blames a strict LMI for the margin of 0. Without a dual that is assumed. */
  private static boolean bindsStrictly(List<Lmi> lmis, double[] dual) {
    double strict = 0;
    double all = 0;
    int at = 0;
    for (Lmi lmi : lmis) {
      int n = lmi.matrix().rows();
      for (int i = 0; i < n && dual.length > 0; i++) {
        all += dual[at + i * n + i];
        strict += lmi.strict() ? dual[at + i * n + i] : 0;
      }
      at += n * n;
    }
    return strict >= BLAME * all;
  }

  /** How far the largest ambition moves for each of some systems very near this one. */
  double[] shifts(Gauge gauge, List<ParametricLmis> nearby) {
    double h = CENTRED_STEP * gauge.ambition.doubleValue();
    double base = gauge.change(system, 0);
    double slope = (gauge.change(system, h) - base) / h;
    return nearby.stream()
        .mapToDouble(other -> slope < 0 ? (base - gauge.change(other, 0)) / slope : Double.NaN)
        .toArray();
  }

  private static double[] shifted(Blocks blocks, double[] matrix, double shift) {
    double[] result = matrix.clone();
    blocks.addIdentity(shift, result);
    return result;
  }

  /**
   * In a centred frame the margin t is also known to be 1 at the centre; the step goes to the root
   * of the Möbius function through both.
   */
  private double newtonStep(Gauge gauge, double scale) {
    if (scale == 0) {
      return Double.NaN;
    }
    boolean cold = Double.isNaN(gauge.frame.centre());
    double h = (cold ? COLD_STEP : CENTRED_STEP) * scale;
    double t = gauge.margin;
    double slope = gauge.change(system, h) / h;
    double inverse =
        cold
            ? -slope / t
            : -slope / (t * (1 - t)) - 1 / (gauge.ambition.doubleValue() - gauge.frame.centre());
    return inverse * t > 0 ? 1 / inverse : Double.NaN;
  }
}
