package org.sgdiqc.sdp.search;

import java.math.BigDecimal;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.sgdiqc.sdp.SdpSolver;
import org.sgdiqc.sdp.model.Real;

/**
 * Finds the largest ambition at which LMIs are strictly feasible: Newton's method on their margin
 * inside a bisection bracket, each probe in a frame centred on the last feasible point.
 */
public final class Search {
  private static final int MAX_PROBES = 150;

  /** Each zoom gains about six digits. A diagonal frame may need all that double-double has. */
  static final int COLD_ZOOMS = 4;

  private static final int WARM_ZOOMS = 1;

  /** Ambitions below this share of the ceiling count as 0. */
  private static final double NEGLIGIBLE = 1e-18;

  private final Prober prober;

  /**
   * What a search found.
   *
   * @param proposals the feasible points, best first
   * @param closed whether the best is within the tolerance of the optimum or, if there is none,
   *     whether none exists; false where the solver gave up
   */
  public record Result(List<Proposal> proposals, boolean closed) {
    Result inside(Subspace outer) {
      return new Result(proposals.stream().map(point -> point.inside(outer)).toList(), closed);
    }
  }

  /** Takes the typical size of each coordinate of the first few LMIs, for the first frame. */
  public Search(ParametricLmis system, List<double[]> magnitudes, SdpSolver solver) {
    this(new Prober(system, magnitudes, solver));
  }

  Search(Prober prober) {
    this.prober = prober;
  }

  /** Tries one ambition. */
  public Result at(BigDecimal ambition) {
    Probe probe = prober.probe(ambition, null, COLD_ZOOMS, 0);
    return new Result(probe.found().stream().toList(), !(probe instanceof Probe.Failed));
  }

  /**
   * Searches (0, ceiling].
   *
   * @param first the ambition to try first
   * @param tolerance relative to the ambition
   */
  public Result maximise(double first, double ceiling, double tolerance) {
    return maximise(first, ceiling, tolerance, null, null);
  }

  /**
   * About the largest ambition up to the ceiling, starting just under a neighbour's; 0 if there is
   * none.
   */
  public double estimate(double ceiling, double tolerance, Neighbour neighbour) {
    double first =
        Math.min(0.9 * ceiling, neighbour.ambition > 0 ? 0.95 * neighbour.ambition : ceiling);
    List<Proposal> found = maximise(first, ceiling, tolerance, null, neighbour).proposals();
    neighbour.ambition = found.isEmpty() ? 0 : found.get(0).ambition().doubleValue();
    return neighbour.ambition;
  }

  /**
   * After an estimate above 0: how far it moves for each of some systems very near this one, with
   * no further SDP. NaN if the solver gives no dual.
   */
  public double[] shifts(Neighbour neighbour, List<ParametricLmis> nearby) {
    return prober.shifts(Objects.requireNonNull(neighbour.gauge), nearby);
  }

  /**
   * One probe: the ambition itself if it is feasible, else Newton's estimate from the dual, or 0.
   */
  public double reach(double ambition, Neighbour neighbour) {
    Probe probe = prober.probe(Real.approximately(ambition).toDecimal(12), neighbour, ambition);
    double step = probe instanceof Probe.Infeasible infeasible ? infeasible.step() : Double.NaN;
    return probe.found().isPresent()
        ? ambition
        : step > -ambition ? Math.min(Math.nextDown(ambition), ambition + step) : 0;
  }

  Result maximise(
      double first,
      double ceiling,
      double tolerance,
      @Nullable Frame start,
      @Nullable Neighbour neighbour) {
    Bracket bracket = new Bracket(ceiling, tolerance);
    int digits = digits(tolerance);
    Deque<Proposal> proposals = new ArrayDeque<>();
    Frame frame = start;
    double failedAt = Double.NaN;
    double trial = first;
    for (int count = 0; count < MAX_PROBES && !bracket.isClosed(); count++) {
      BigDecimal ambition = Real.approximately(trial).toDecimal(digits);
      double tried = ambition.doubleValue();
      double scale = bracket.wouldClose(tried) ? 0 : tried > 0 ? tried : bracket.bad();
      Probe probe =
          frame == null && neighbour != null
              ? prober.probe(ambition, neighbour, scale)
              : prober.probe(ambition, frame, frame == null ? COLD_ZOOMS : WARM_ZOOMS, scale);
      probe.found().filter(point -> tried > 0).ifPresent(proposals::push);
      if (probe instanceof Probe.Feasible feasible) {
        frame = feasible.frame();
        if (neighbour != null) {
          neighbour.gauge = feasible.gauge();
        }
        bracket.feasible(tried, feasible.margin(), feasible.step());
      } else if (probe instanceof Probe.OnFace) {
        bracket.feasible(tried, 1, Double.NaN);
      } else {
        failedAt = probe instanceof Probe.Failed ? tried : failedAt;
        bracket.infeasible(
            tried,
            probe instanceof Probe.Infeasible infeasible ? infeasible.step() : Double.NaN,
            probe instanceof Probe.Infeasible);
      }
      if (bracket.bad() < NEGLIGIBLE * ceiling) {
        return new Result(List.of(), frame == null && failedAt != bracket.bad());
      }
      trial = bracket.next();
    }
    return new Result(List.copyOf(proposals), bracket.isClosed() && failedAt != bracket.bad());
  }

  /** The significant digits of the ambitions that a search to this tolerance tries. */
  private static int digits(double tolerance) {
    return 2 + (int) Math.ceil(-StrictMath.log10(tolerance));
  }
}
