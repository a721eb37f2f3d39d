package org.sgdiqc.analysis.upper;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.sgdiqc.analysis.Evidence;
import org.sgdiqc.analysis.LowerBound;
import org.sgdiqc.analysis.Status;
import org.sgdiqc.sdp.model.Lmi;
import org.sgdiqc.sdp.search.Proposal;
import org.sgdiqc.sdp.search.Search;

/**
 * The one path from a search to a bound, for any family of LMIs: each proposal, best first, is
 * rounded to a proof, and the first that passes the exact check is the answer.
 */
public final class Certifier {
  /** Below this 1 − ρ, double-double cannot tell a proof from none. */
  public static final double MIN_GAP = 1e-20;

  private Certifier() {}

  /**
   * A family of LMIs.
   *
   * @param search what is optimised, and under which equalities
   * @param claim makes a proof of a proposal's ambition and its rounded values
   */
  public record Family<P extends Evidence>(
      Layout unknowns,
      Supplier<Search.Result> search,
      BiFunction<BigDecimal, Layout.Values, P> claim) {}

  /** How a search ended, with its proof exactly if it is certified. */
  public record Outcome<P>(Status status, Optional<P> proof, boolean loose) {}

  /** Takes the lower bound on the method's rate, which may settle the matter without a search. */
  public static <P extends Evidence> Outcome<P> certify(
      Family<P> family, LowerBound rate, boolean needsGap) {
    if (rate.showsInstability() || (needsGap && rate.gap() < MIN_GAP)) {
      return new Outcome<>(
          rate.showsInstability() ? Status.UNSTABLE : Status.SOLVER_FAILED,
          Optional.empty(),
          false);
    }
    Search.Result found = family.search.get();
    boolean loose = !found.closed();
    for (Proposal proposal : found.proposals()) {
      P proof =
          family.claim.apply(
              proposal.ambition(), family.unknowns.name(proposal.rounded(family.unknowns.unit())));
      if (proof.failure().isEmpty()) {
        return new Outcome<>(Status.CERTIFIED, Optional.of(proof), loose);
      }
      loose = true;
    }
    return new Outcome<>(
        loose ? Status.SOLVER_FAILED : Status.NOT_CERTIFIED, Optional.empty(), false);
  }

  /**
   * The name of the last LMI that fails exactly, since a wrong sign explains more than the large
   * LMI before it.
   */
  public static Optional<String> failure(List<Lmi> lmis) {
    return IntStream.range(0, lmis.size())
        .mapToObj(i -> lmis.get(lmis.size() - 1 - i))
        .filter(lmi -> !lmi.holdsExactly())
        .findFirst()
        .map(Lmi::name);
  }
}
