package org.sgdiqc.analysis.reduced;

import java.util.List;
import org.sgdiqc.sdp.model.Matrix;

/**
 * What the storage V = χᵀ P χ + meanᵢ δᵢᵀ Q δᵢ + s · values is a function of. Each part is a stack
 * of rows in some coordinates.
 */
record State(Matrix chi, Matrix delta, Matrix values) {
  /** The means at a point: itself, its gradient, and the subgradient of the step from it. */
  record Visit(Matrix point, Matrix gradient, Matrix subgradient) {
    static Visit next(Axes means) {
      return new Visit(means.next(), means.next(), means.next());
    }
  }

  /** The deviations of a table's point, and of the gradients at the anchor and the point before. */
  record Spread(Matrix row, Matrix atAnchor, Matrix before) {}

  /** The values of f at the anchor and the point before, and of ψ. */
  record Values(Matrix atAnchor, Matrix before, Matrix term) {}

  /** Which of y, g(y), u at the last refresh, z⁻, g⁻ and u⁻ follow x in χ. */
  static boolean[] inChi(Plant plant) {
    boolean anchor = plant.storesAnchor();
    boolean before = plant.remembers();
    boolean prox = plant.scheme().prox();
    return new boolean[] {
      anchor, anchor, anchor && prox && !plant.hasTable(), before, before, before && prox
    };
  }

  /** Which of yᵢ − y, δ(y) and δ(z⁻) are in δ. */
  static boolean[] inDelta(Plant plant) {
    return new boolean[] {
      plant.isNoisy() && plant.hasTable(), plant.isNoisy(), plant.isNoisy() && plant.remembers()
    };
  }

  /** Which of f(y), f(z⁻) and ψ(v) are among the values. */
  static boolean[] inValues(Plant plant) {
    return new boolean[] {plant.storesAnchor(), plant.remembers(), plant.scheme().prox()};
  }

  /** Takes a row for everything that a state could hold. */
  static State of(Plant plant, Matrix x, Visit anchor, Visit before, Spread spread, Values values) {
    List<Matrix> chi =
        List.of(
            anchor.point,
            anchor.gradient,
            anchor.subgradient,
            before.point,
            before.gradient,
            before.subgradient);
    return new State(
        Matrix.stack(x, kept(chi, inChi(plant))),
        delta(plant, spread),
        kept(List.of(values.atAnchor, values.before, values.term), inValues(plant)));
  }

  static Matrix delta(Plant plant, Spread spread) {
    return kept(List.of(spread.row, spread.atAnchor, spread.before), inDelta(plant));
  }

  private static Matrix kept(List<Matrix> rows, boolean[] present) {
    Matrix stack = Matrix.zero(0, rows.get(0).columns());
    for (int k = 0; k < present.length; k++) {
      stack = present[k] ? Matrix.stack(stack, rows.get(k)) : stack;
    }
    return stack;
  }
}
