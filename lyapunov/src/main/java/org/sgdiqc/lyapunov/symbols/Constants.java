package org.sgdiqc.lyapunov.symbols;

import java.util.LinkedHashMap;
import java.util.Map;
import org.sgdiqc.recipe.step.Op;
import org.sgdiqc.sdp.model.Real;

/**
 * The minimiser z*, and the mean g* and the deviation δ* of the gradients there. One that is 0 has
 * been shifted away, or is absent.
 */
public record Constants(Combination minimiser, Combination gradient, Combination noise) {
  public static final String MINIMISER = "z*";
  public static final String GRADIENT = "g*";
  public static final String NOISE = "d*";

  /** Each is a new basis vector. Without a proximal term, g* is 0. */
  public static Constants fresh(Space space, boolean noisy) {
    return new Constants(
        space.fresh(0, false, 1),
        space.plan.recipe().outline().calls("prox")
            ? space.fresh(0, false, space.slope())
            : Combination.ZERO,
        noisy ? space.fresh(0, true, space.slope()) : Combination.ZERO);
  }

  public static Constants of(Map<String, Combination> named) {
    return new Constants(
        named.getOrDefault(MINIMISER, Combination.ZERO),
        named.getOrDefault(GRADIENT, Combination.ZERO),
        named.getOrDefault(NOISE, Combination.ZERO));
  }

  /** Those that are not 0. */
  public Map<String, Combination> named() {
    Map<String, Combination> named = new LinkedHashMap<>();
    named.put(NOISE, noise);
    named.put(MINIMISER, minimiser);
    named.put(GRADIENT, gradient);
    named.values().removeIf(Combination::isZero);
    return named;
  }

  /** The gradient of each row at the minimiser. */
  Combination rows() {
    return gradient.plus(noise);
  }

  /** The argument at which a call rests. */
  Combination resting(Op op) {
    return op.kind() == Op.Kind.GRADS
        ? minimiser
        : minimiser.plus(
            Real.of(op.number()),
            op.kind() == Op.Kind.PROX ? Combination.ZERO.minus(gradient) : rows());
  }
}
