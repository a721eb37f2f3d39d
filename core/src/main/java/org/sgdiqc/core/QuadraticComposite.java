package org.sgdiqc.core;

import java.util.List;
import org.sgdiqc.core.text.Refusal;

/** Scalar components with gradients c_i z + e_i. The e_i sum to zero, so the minimiser is 0. */
public record QuadraticComposite(List<Double> curvatures, List<Double> gradientsAtOptimum)
    implements Composite {
  /** Relative to the sum of the |e_i|. */
  private static final double BALANCE_TOLERANCE = 1e-12;

  public QuadraticComposite {
    curvatures = List.copyOf(curvatures);
    gradientsAtOptimum = List.copyOf(gradientsAtOptimum);
    if (curvatures.isEmpty() || curvatures.size() != gradientsAtOptimum.size()) {
      throw Refusal.of(
          "each component needs a curvature and a gradient, but there are {} and {}",
          curvatures.size(),
          gradientsAtOptimum.size());
    }
    for (double curvature : curvatures) {
      if (!(curvature > 0 && Double.isFinite(curvature))) {
        throw new InvalidInputException(
            "a curvature must be positive and finite, but is " + curvature);
      }
    }
    double sum = gradientsAtOptimum.stream().mapToDouble(e -> e).sum();
    if (!Double.isFinite(sum)
        || Math.abs(sum)
            > BALANCE_TOLERANCE * gradientsAtOptimum.stream().mapToDouble(Math::abs).sum()) {
      throw new InvalidInputException(
          "the gradients at the optimum must sum to 0, but sum to " + sum);
    }
  }

  @Override
  public int samples() {
    return curvatures.size();
  }

  @Override
  public int dimension() {
    return 1;
  }

  @Override
  public void addGradient(int component, double[] z, double[] sum) {
    sum[0] += curvatures.get(component) * z[0] + gradientsAtOptimum.get(component);
  }
}
