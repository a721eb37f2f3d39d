package org.sgdiqc.sdp;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The triangular factor R of a banded matrix G, by Householder's reflections. It solves Gᵀ G x = v
 * without forming Gᵀ G, which would square the condition number.
 */
final class BandedQr {
  /** Row i, from its diagonal to the last column that it can reach. */
  private final double[][] factor;

  private double[][] columns = new double[0][];

  /** The last column of any rows so far. */
  private int reached;

  /** Takes the first column in which each row of Gᵀ G can differ from 0. */
  BandedQr(int[] first) {
    factor = new double[first.length][];
    int[] last = IntStream.range(0, first.length).toArray();
    for (int i = 0; i < first.length; i++) {
      last[first[i]] = Math.max(last[first[i]], i);
    }
    for (int i = 0, end = 0; i < first.length; i++) {
      end = Math.max(end, last[i]);
      factor[i] = new double[end + 1 - i];
    }
  }

  /** Starts anew, from a diagonal G. */
  void start(double[] diagonal) {
    reached = 0;
    for (int i = 0; i < factor.length; i++) {
      Arrays.fill(factor[i], 0);
      factor[i][0] = diagonal[i];
    }
  }

  /** Adds rows, given by their columns at some places. These should rise from call to call. */
  void add(int[] places, double[][] given) {
    int from = places[0];
    reached = Math.max(reached, places[places.length - 1]);
    if (columns.length <= reached - from) {
      columns = new double[reached - from + 1][];
    }
    Arrays.fill(columns, null);
    for (int k = 0; k < places.length; k++) {
      columns[places[k] - from] = given[k];
    }
    for (int i = from; i <= reached; i++) {
      if (columns[i - from] != null) {
        reflect(factor[i], i - from, Math.min(factor[i].length, reached + 1 - i));
      }
    }
  }

  /** Moves one column of the new rows into the diagonal of a row of R. */
  private void reflect(double[] row, int column, int width) {
    double[] v = columns[column];
    double square = Blocks.dot(v, v);
    if (square == 0) {
      return;
    }
    double norm = Math.copySign(Math.sqrt(square + row[0] * row[0]), row[0]);
    double head = row[0] + norm;
    double scale = 1 / (head * norm);
    row[0] = -norm;
    for (int j = 1; j < width; j++) {
      if (columns[column + j] == null) {
        if (row[j] == 0) {
          continue;
        }
        columns[column + j] = new double[v.length];
      }
      double share = scale * (head * row[j] + Blocks.dot(v, columns[column + j]));
      row[j] -= share * head;
      Blocks.addScaled(-share, v, columns[column + j]);
    }
  }

  /** Overwrites v with (Gᵀ G)⁻¹ v. */
  void solve(double[] v) {
    for (int i = 0; i < factor.length; i++) {
      double[] row = factor[i];
      v[i] /= row[0];
      for (int j = 1; j < row.length; j++) {
        v[i + j] -= row[j] * v[i];
      }
    }
    for (int i = factor.length - 1; i >= 0; i--) {
      double[] row = factor[i];
      double sum = v[i];
      for (int j = 1; j < row.length; j++) {
        sum -= row[j] * v[i + j];
      }
      v[i] = sum / row[0];
    }
  }
}
