package org.sgdiqc.synthesis;

import java.util.List;
import java.util.Optional;
import org.sgdiqc.analysis.ProofOptions;
import org.sgdiqc.analysis.Status;
import org.sgdiqc.analysis.reduced.SchemeProver;
import org.sgdiqc.sdp.search.Neighbour;

/**
 * Looks for the scheme of a family with the fewest passes for a drop of the error.
 *
 * @param rows they count only if the refresh is free
 */
record PassSearch(ProofOptions options, SchemeFamily family, long rows)
    implements SlopeSearch.Family<SchemeProver> {
  /** The value is the logarithm of the passes, or of the steps, for a drop by the factor e. */
  BundleSearch.Plane run() {
    return new SlopeSearch<>(this)
        .run(family.starts(), family.form().isPresent() ? 2 : 1)
        .orElseThrow(
            () ->
                new UnreachableTargetException(
                    Status.NOT_CERTIFIED, "no method with this estimator was certified"));
  }

  @Override
  public Optional<SchemeProver> precise(double[] point) {
    return family.precise(point).map(scheme -> new SchemeProver(family.problem(), options, scheme));
  }

  @Override
  public double costPerStep(SchemeProver prover) {
    return family.freeRefresh()
        ? prover.scheme().passesPerStep(family.problem().sampling(), rows)
        : 1;
  }

  @Override
  public double gap(SchemeProver prover, double least, double tolerance, Neighbour neighbour) {
    return prover.estimateGap(least, tolerance, neighbour);
  }

  @Override
  public double[] shifts(SchemeProver prover, Neighbour neighbour, List<SchemeProver> nearby) {
    return prover.shifts(neighbour, nearby);
  }
}
