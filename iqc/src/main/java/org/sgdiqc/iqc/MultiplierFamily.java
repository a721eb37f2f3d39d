package org.sgdiqc.iqc;

import java.util.List;
import java.util.Optional;
import org.sgdiqc.sdp.model.Matrix;

/**
 * A family of stochastic IQCs: the plug-in interface. List an implementation in {@code
 * META-INF/services/org.sgdiqc.iqc.MultiplierFamily}, and test it with {@link MultiplierContract}.
 *
 * <p>Its inequality is an axiom of every certificate that names it. Implementations must be
 * stateless.
 */
public interface MultiplierFamily {
  /** The name for {@code --iqc} and certificates: lower-case letters, digits and hyphens. */
  String name();

  /** How many scalar parameters the family has at an order from 0 to {@link Iqc#MAX_ORDER}. */
  int parameterCount(int order);

  /**
   * The member with the given 1 × 1 parameters, which may be unknowns. Supply, noise weight and
   * conditions must be linear in them, without a constant term, and some parameters must meet all
   * conditions strictly. Compute with {@code Real} alone, so that exact arguments give an exact
   * result.
   */
  Multiplier multiplier(Setting setting, List<Matrix> parameters);

  /**
   * For a family whose inequality is meant for another class than S(m, l): what it assumes of a
   * function, in words that follow "Every component", such as "has a gradient no longer than l |z -
   * z*|". Every output then states this class, and nothing that holds only for S(m, l) is used. The
   * class must hold the quadratics with curvatures from m to l.
   *
   * @return at most 300 printable ASCII characters, without a backslash, a double quote or an at
   *     sign
   */
  default Optional<String> ownClass() {
    return Optional.empty();
  }
}
