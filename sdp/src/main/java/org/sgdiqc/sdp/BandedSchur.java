package org.sgdiqc.sdp;

import java.util.Arrays;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The Schur complement M_ij = ⟨F_i, S⁻¹ F_j Z⟩ of a {@link BandedSdp}. It is formed and factored by
 * Cholesky's method until that is too coarse, and from then on factored by a {@link BandedQr}.
 */
final class BandedSchur {
  /** Relative: keeps a variable that depends on others from running away. */
  private static final double DAMPING = 1e-14;

  private final BandedSdp sdp;
  private final Blocks blocks;
  private final int[] first;
  private double[][] rows;
  private Cholesky coarse;
  private @Nullable BandedQr fine;

  BandedSchur(BandedSdp sdp, Blocks blocks) {
    this.sdp = sdp;
    this.blocks = blocks;
    first = IntStream.range(0, sdp.objective().length).toArray();
    for (BandedSdp.Block block : sdp.blocks()) {
      Arrays.stream(block.variables())
          .forEach(i -> first[i] = Math.min(first[i], block.variables()[0]));
    }
    rows = new double[first.length][];
    Arrays.setAll(rows, i -> new double[i + 1 - first[i]]);
    coarse = new Cholesky(first);
  }

  boolean isFine() {
    return fine != null;
  }

  void refine() {
    rows = new double[0][];
    coarse = new Cholesky(0);
    fine = new BandedQr(first);
  }

  /** Takes positive definite matrices. */
  void factor(double[] s, double[] inverse, double[] z) {
    if (fine != null) {
      factor(fine, s, z);
      return;
    }
    Arrays.stream(rows).forEach(row -> Arrays.fill(row, 0));
    int at = 0;
    for (BandedSdp.Block block : sdp.blocks()) {
      int[] variables = block.variables();
      double[] scaled = new double[block.constant().length];
      for (int k = 0; k < variables.length; k++) {
        product(inverse, block.matrices()[k], z, block.size(), at, scaled);
        double[] row = rows[variables[k]];
        for (int j = 0; j <= k; j++) {
          row[row.length - 1 - variables[k] + variables[j]] +=
              Blocks.dot(block.matrices()[j], scaled);
        }
      }
      at += scaled.length;
    }
    for (int i = 0; i < rows.length; i++) {
      coarse.setRow(i, rows[i]);
    }
  }

  /** With S⁻¹ = T Tᵀ and Z = U Uᵀ, column i of G is Tᵀ F_i U. */
  private void factor(BandedQr qr, double[] s, double[] z) {
    double[] left = new double[s.length];
    double[] right = new double[s.length];
    blocks.inverseFactor(z, left);
    blocks.multiply(z, left, right);
    blocks.inverseFactor(s, left);
    double[] diagonal = new double[first.length];
    eachBlock(
        left,
        right,
        (places, columns) -> {
          for (int k = 0; k < places.length; k++) {
            diagonal[places[k]] +=
                (places.length == 1 ? 1 : DAMPING * DAMPING) * Blocks.dot(columns[k], columns[k]);
          }
        });
    Arrays.setAll(diagonal, i -> diagonal[i] > 0 ? Math.sqrt(diagonal[i]) : 1);
    qr.start(diagonal);
    eachBlock(
        left,
        right,
        (places, columns) -> {
          if (places.length > 1) {
            qr.add(places, columns);
          }
        });
  }

  private void eachBlock(double[] left, double[] right, BiConsumer<int[], double[][]> each) {
    int at = 0;
    for (BandedSdp.Block block : sdp.blocks()) {
      double[][] columns = new double[block.variables().length][block.constant().length];
      for (int k = 0; k < columns.length; k++) {
        product(left, block.matrices()[k], right, block.size(), at, columns[k]);
      }
      each.accept(block.variables(), columns);
      at += block.constant().length;
    }
  }

  /** Sets out to Aᵀ F B, for the blocks of A and B that start at one place. */
  private static void product(double[] a, double[] f, double[] b, int n, int at, double[] out) {
    Arrays.fill(out, 0);
    for (int p = 0; p < n; p++) {
      for (int j = 0; j < n; j++) {
        double entry = 0;
        for (int q = 0; q < n; q++) {
          entry += f[p * n + q] * b[at + q * n + j];
        }
        for (int i = 0; entry != 0 && i < n; i++) {
          out[i * n + j] += a[at + p * n + i] * entry;
        }
      }
    }
  }

  /** Overwrites v with M⁻¹ v. */
  void solve(double[] v) {
    if (fine != null) {
      fine.solve(v);
    } else {
      coarse.solve(v);
    }
  }
}
