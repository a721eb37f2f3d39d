package org.sgdiqc.sdp.search;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.sgdiqc.sdp.model.Lmi;
import org.sgdiqc.sdp.model.Unknowns;

/** LMIs without constant terms, with two positive scalars whose quotient is to be maximised. */
public record Ratio(List<Lmi> conditions, Lmi gain, Lmi cost) {
  /**
   * A search for the best ratio.
   *
   * @param magnitudes as for {@link Search}
   * @param equalities what the unknowns must meet exactly
   */
  public record Problem(
      Function<Unknowns, Ratio> system,
      Supplier<List<double[]>> magnitudes,
      Optional<Subspace> equalities) {
    public Problem(Function<Unknowns, Ratio> system, Supplier<List<double[]>> magnitudes) {
      this(system, magnitudes, Optional.empty());
    }

    /** All LMIs, in the free unknowns. */
    List<Lmi> at(Unknowns free) {
      return system.apply(equalities.map(fixed -> fixed.expand(free, false)).orElse(free)).all();
    }
  }

  /** The conditions, the gain and the cost. */
  public List<Lmi> all() {
    return Stream.concat(conditions.stream(), Stream.of(gain, cost)).toList();
  }
}
