package org.sgdiqc.sdp.search;

import java.util.List;
import org.apache.commons.numbers.core.DD;
import org.sgdiqc.sdp.Blocks;
import org.sgdiqc.sdp.model.Lmi;
import org.sgdiqc.sdp.model.Matrix;
import org.sgdiqc.sdp.model.Real;

/**
 * An upper triangular congruence T for each LMI, chosen so that Tᵀ F T is near the identity at a
 * good point. It changes no LMI's meaning, but turns a margin of 1e-20 into one that a solver in
 * doubles can see.
 */
public final class Frame {
  private final int[] sizes;
  private final double[] t;

  /** The ambition at which a feasible point is the identity in this frame; NaN if there is none. */
  private final double centre;

  /** How many independent directions the first frame showed; 0 until they are counted. */
  private final int directions;

  private Frame(int[] sizes, double[] t, double centre, int directions) {
    this.directions = directions;
    this.centre = centre;
    this.sizes = sizes;
    this.t = t;
  }

  /**
   * A diagonal frame, which makes a search independent of units.
   *
   * @param magnitudes the typical size of each coordinate of the first few LMIs; the others are
   *     scaled to match
   */
  static Frame diagonal(List<Lmi> lmis, int unknowns, List<double[]> magnitudes) {
    int[] sizes = lmis.stream().mapToInt(lmi -> lmi.matrix().rows()).toArray();
    double[] t = new double[new Blocks(sizes).length()];
    double[] weight = new double[unknowns];
    int at = 0;
    for (int b = 0; b < sizes.length; b++) {
      Matrix matrix = lmis.get(b).matrix();
      int n = sizes[b];
      double[] scale = b < magnitudes.size() ? magnitudes.get(b) : matching(matrix, weight);
      for (int i = 0; i < n; i++) {
        t[at + i * n + i] = scale[i];
        for (int k = 0; b < magnitudes.size() && k < unknowns; k++) {
          for (int j = 0; j <= i; j++) {
            weight[k] =
                Math.max(
                    weight[k],
                    Math.abs(matrix.coefficient(k, i, j).doubleValue()) * scale[i] * scale[j]);
          }
        }
      }
      for (int k = 0; b >= magnitudes.size() && k < unknowns; k++) {
        // An unknown that first occurs here takes its size from here.
        for (int i = 0; weight[k] == 0 && i < n; i++) {
          weight[k] = Math.abs(matrix.coefficient(k, i, i).doubleValue()) * scale[i] * scale[i];
        }
      }
      at += n * n;
    }
    return new Frame(sizes, t, Double.NaN, 0);
  }

  private static double[] matching(Matrix matrix, double[] weight) {
    double[] scale = new double[matrix.rows()];
    for (int i = 0; i < scale.length; i++) {
      double largest = 0;
      for (int k = 0; k < weight.length; k++) {
        if (weight[k] > 0) {
          largest =
              Math.max(largest, Math.abs(matrix.coefficient(k, i, i).doubleValue()) / weight[k]);
        }
      }
      scale[i] = largest > 0 ? 1 / Math.sqrt(largest) : 1;
    }
    return scale;
  }

  int[] sizes() {
    return sizes;
  }

  /** For other LMIs, of which no point is known to be the identity in it. */
  Frame elsewhere() {
    return new Frame(sizes, t, Double.NaN, 0);
  }

  /** Remembers the first count of the independent directions. */
  Frame showing(int count) {
    return directions > 0 ? this : new Frame(sizes, t, centre, count);
  }

  int directions() {
    return directions;
  }

  double centre() {
    return centre;
  }

  /**
   * The frame in which a matrix, given in this frame, is the identity; this one if it is not
   * positive definite.
   */
  Frame centredOn(double[] matrix, double ambition) {
    Blocks blocks = new Blocks(sizes);
    double[] factor = new double[t.length];
    if (!blocks.inverseFactor(matrix, factor)) {
      return this;
    }
    double[] product = new double[t.length];
    blocks.multiply(t, factor, product);
    return new Frame(sizes, product, ambition, directions);
  }

  /**
   * Sets out to the flat Tᵀ F T, where F multiplies one unknown, or is the constant term for index
   * −1.
   *
   * @return a bound on the terms that were summed, to which rounding errors are proportional
   */
  double transform(List<Lmi> lmis, int unknown, Wide out, Wide scratch) {
    double bound = 0;
    int at = 0;
    for (int b = 0; b < sizes.length; b++) {
      Matrix matrix = lmis.get(b).matrix();
      int n = sizes[b];
      if (unknown < 0 || matrix.dependsOn(unknown)) {
        bound += transform(matrix, unknown, at, out, scratch);
      }
      at += n * n;
    }
    return bound;
  }

  private double transform(Matrix matrix, int unknown, int at, Wide out, Wide half) {
    int n = matrix.rows();
    double bound = 0;
    for (int i = 0; i < n; i++) {
      // Row i of F T, which then adds to the rows of Tᵀ (F T) from i on.
      for (int j = 0; j < n; j++) {
        half.hi[j] = 0;
        half.lo[j] = 0;
      }
      double rowBound = 0;
      for (int k = 0; k < n; k++) {
        Real entry = unknown < 0 ? matrix.constant(i, k) : matrix.coefficient(unknown, i, k);
        if (entry.isZero()) {
          continue;
        }
        DD value = entry.toDd();
        for (int j = k; j < n; j++) {
          half.add(j, t[at + k * n + j], value.hi(), value.lo());
          rowBound += Math.abs(t[at + k * n + j] * value.hi());
        }
      }
      for (int r = i; rowBound != 0 && r < n; r++) {
        double factor = t[at + i * n + r];
        bound += Math.abs(factor) * rowBound;
        for (int j = r; j < n; j++) {
          out.add(at + r * n + j, factor, half.hi[j], half.lo[j]);
        }
      }
    }
    for (int i = 1; i < n; i++) {
      for (int j = 0; j < i; j++) {
        out.set(at + i * n + j, out, at + j * n + i);
      }
    }
    return bound;
  }

  /** The flat Tᵀ F T of LMIs without unknowns. */
  double[] view(List<Lmi> lmis) {
    Wide out = new Wide(t.length);
    transform(lmis, -1, out, new Wide(t.length));
    return out.hi;
  }
}
