package org.sgdiqc.analysis;

import java.util.Optional;
import org.sgdiqc.analysis.statement.Statement;
import org.sgdiqc.iqc.Iqc;

/**
 * A claim with its proof, about a method of any kind. Holding one proves nothing: {@link #failure}
 * decides it, without a solver.
 */
public interface Evidence {
  /**
   * The first condition that fails, in words; empty if this is a proof.
   *
   * @throws org.sgdiqc.core.InvalidInputException if the check would be past its limits of size
   */
  Optional<String> failure();

  /**
   * What every output says of this proof. It is not supported API.
   *
   * @hidden
   */
  Statement describe();

  /** The plug-in whose inequality this proof takes on trust, if it uses one. */
  default Optional<String> plugin() {
    return describe().assumptions().multiplier().flatMap(Iqc::plugin);
  }
}
