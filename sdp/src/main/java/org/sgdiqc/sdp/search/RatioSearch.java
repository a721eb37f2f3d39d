package org.sgdiqc.sdp.search;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.sgdiqc.sdp.Accuracy;
import org.sgdiqc.sdp.SdpSolver;
import org.sgdiqc.sdp.Solution;
import org.sgdiqc.sdp.model.Lmi;
import org.sgdiqc.sdp.model.Real;
import org.sgdiqc.sdp.model.Unknowns;

/**
 * Maximises the gain of a {@link Ratio} over its cost. Each round solves one SDP within reach of
 * the last point, in a frame centred on that point. A slope too slight for a solver to see may
 * still lead far, so a probe just past the answer must fail; otherwise a {@link Search} takes over.
 */
public final class RatioSearch {
  private static final int MAX_ROUNDS = 6;

  /** For a tolerance this large the rounds suffice. */
  private static final double ROUGH = 1e-5;

  /** A search that takes over looks no further than this many times the ratio so far. */
  private static final double CEILING = 1e12;

  /** How many times larger than at the last point the LMIs may grow in a round. */
  private static final double REACH = 300;

  /** The share of the last point that the next frame keeps, so that it stays off the boundary. */
  private static final double KEPT = 0.05;

  /** Shares of the tolerance: for the solver, for moving inside, and for what lies out of reach. */
  private static final double SOLVER_SHARE = 0.1;

  private static final double INSIDE_SHARE = 0.25;
  private static final double BEYOND_SHARE = 0.1;

  private RatioSearch() {}

  /** The ambition of each proposal is its ratio, to which the tolerance is relative. */
  public static Search.Result maximise(Ratio.Problem problem, SdpSolver solver, double tolerance) {
    Search.Result found =
        maximise(problem::at, problem.magnitudes(), solver, tolerance, new Neighbour());
    return problem.equalities().map(found::inside).orElse(found);
  }

  /** About the best ratio, or 0. Near the neighbour's problem, one SDP in its frame finds that. */
  public static double estimate(
      Ratio.Problem ratio, SdpSolver solver, double tolerance, Neighbour neighbour) {
    Unknowns unknowns = Unknowns.symbolic();
    List<Lmi> lmis = ratio.at(unknowns);
    Frame known = neighbour.frameFor(lmis);
    MarginProblem problem = known == null ? null : new MarginProblem(lmis, unknowns.count(), known);
    if (problem != null
        && problem.isFinite()
        && solver.solve(problem.gainSdp(REACH), accuracy(tolerance))
            instanceof Solution.Optimal solution
        && Math.abs(StrictMath.log(-solution.objective())) < 1
        && isLast(problem, solution, 0, tolerance)) {
      return proposal(lmis, problem.unknowns(solution.x()), 0).ambition().doubleValue();
    }
    List<Proposal> found =
        maximise(ratio::at, ratio.magnitudes(), solver, tolerance, neighbour).proposals();
    return found.isEmpty() ? 0 : found.get(0).ambition().doubleValue();
  }

  private static Accuracy accuracy(double tolerance) {
    return new Accuracy(SOLVER_SHARE * tolerance, SOLVER_SHARE * tolerance);
  }

  private static Search.Result maximise(
      Function<Unknowns, List<Lmi>> system,
      Supplier<List<double[]>> magnitudes,
      SdpSolver solver,
      double tolerance,
      Neighbour neighbour) {
    Unknowns unknowns = Unknowns.symbolic();
    List<Lmi> lmis = system.apply(unknowns);
    int gain = lmis.size() - 2;
    Prober prober =
        new Prober(
            (ratio, own) -> {
              // The model is built once for all probes, unless values are to be put in.
              boolean symbolic = own.isSymbolic();
              List<Lmi> atRatio = new ArrayList<>(symbolic ? lmis : system.apply(own));
              own.scalars(symbolic ? unknowns.count() : 0);
              atRatio.set(
                  gain,
                  Lmi.positive(
                      "the ratio",
                      atRatio
                          .get(gain)
                          .matrix()
                          .minus(atRatio.get(gain + 1).matrix().times(ratio))));
              return atRatio;
            },
            magnitudes.get(),
            solver);
    Probe probe = prober.probe(BigDecimal.ZERO, null, Search.COLD_ZOOMS, 0);
    if (probe instanceof Probe.OnFace on) {
      return maximise(
              free -> on.face().restrict(system, free),
              List::of,
              solver,
              tolerance,
              new Neighbour())
          .inside(on.face().subspace());
    }
    if (!(probe instanceof Probe.Feasible start)) {
      return new Search.Result(List.of(), !(probe instanceof Probe.Failed));
    }
    List<Proposal> proposals =
        new ArrayList<>(List.of(proposal(lmis, start.point().values(), start.point().digits())));
    Frame frame = start.frame();
    Frame edge = null;
    boolean closed = false;
    for (int round = 0; round < MAX_ROUNDS && !closed; round++) {
      MarginProblem problem = new MarginProblem(lmis, unknowns.count(), frame);

      if (!problem.isFinite()
          || !(solver.solve(problem.gainSdp(REACH), accuracy(tolerance))
              instanceof Solution.Optimal solution)) {
        break;
      }
      double inside = INSIDE_SHARE * tolerance;
      double[] weights = solution.x();
      // A solver's point may lie a little outside.
      while (inside < 1
          && !problem
              .blocks()
              .isPositive(problem.matrix(problem.towardsCentre(weights, inside / 2)))) {
        inside *= 4;
      }
      List<Real> x = problem.unknowns(problem.towardsCentre(weights, inside));
      proposals.add(
          proposal(
              lmis, x, 2 + (int) Math.ceil(StrictMath.log10(problem.sensitivity(x) / inside))));
      closed = isLast(problem, solution, inside, tolerance);
      double[] nearEdge = problem.matrix(problem.towardsCentre(weights, inside));
      nearEdge[nearEdge.length - 2] *= tolerance;
      edge = frame.centredOn(nearEdge, Double.NaN);
      frame =
          frame.centredOn(
              problem.matrix(problem.towardsCentre(weights, Math.max(KEPT, inside))), Double.NaN);
    }
    neighbour.remember(frame, true);
    proposals.sort(Comparator.comparing(Proposal::ambition).reversed());
    return closed && tolerance >= ROUGH
        ? new Search.Result(proposals, true)
        : confirm(prober, proposals, closed ? edge : null, tolerance);
  }

  /** Takes a frame at the edge if the best proposal is believed to be there. */
  private static Search.Result confirm(
      Prober prober, List<Proposal> proposals, @Nullable Frame edge, double tolerance) {
    double best = proposals.get(0).ambition().doubleValue();
    Frame frame = null;
    if (edge != null) {
      best *= 1 + tolerance;
      Probe probe = prober.probe(Real.approximately(best).toDecimal(15), edge, 2, 0);
      if (probe instanceof Probe.Infeasible || probe instanceof Probe.Degenerate) {
        return new Search.Result(proposals, true);
      }
      frame = probe instanceof Probe.Feasible feasible ? feasible.frame() : null;
    }
    Search.Result further =
        new Search(prober)
            .maximise(frame == null ? best / 2 : best, CEILING * best, tolerance, frame, null);
    proposals.addAll(further.proposals());
    proposals.sort(Comparator.comparing(Proposal::ambition).reversed());
    return new Search.Result(proposals, further.closed() && !further.proposals().isEmpty());
  }

  /** The multiplier of the bound on the reach says how much a longer reach would gain. */
  private static boolean isLast(
      MarginProblem problem, Solution.Optimal solution, double inside, double tolerance) {
    double gain = -solution.objective();
    double[] dual = solution.dual();
    boolean withinReach =
        dual.length > 0
            ? dual[dual.length - 1] <= BEYOND_SHARE * tolerance * gain
            : problem.blocks().trace(problem.matrix(solution.x()))
                < 0.98 * REACH * problem.blocks().order();
    return withinReach && solution.error() / gain + inside * (1 - 1 / gain) < 0.8 * tolerance;
  }

  private static Proposal proposal(List<Lmi> lmis, List<Real> x, int digits) {
    Real ratio = value(lmis.get(lmis.size() - 2), x).over(value(lmis.get(lmis.size() - 1), x));
    return new Proposal(
        Double.isFinite(ratio.doubleValue()) ? ratio.toDecimal(15) : BigDecimal.ZERO, x, digits);
  }

  private static Real value(Lmi scalar, List<Real> x) {
    Real sum = Real.ZERO;
    for (int k = 0; k < x.size(); k++) {
      sum = sum.plus(scalar.matrix().coefficient(k, 0, 0).times(x.get(k)));
    }
    return sum;
  }
}
