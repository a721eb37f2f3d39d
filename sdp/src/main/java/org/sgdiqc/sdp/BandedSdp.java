package org.sgdiqc.sdp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * A program like an {@link Sdp}, of any size, in which each block holds only a few neighbouring
 * variables. It must have a strictly feasible point and an optimum. It keeps the arrays that it is
 * given.
 */
@SuppressWarnings("ArrayRecordComponent") // Too large to copy, and never compared.
public record BandedSdp(double[] objective, List<Block> blocks) {
  private static final double MARGIN = 1e-7;

  /**
   * The constraint that a constant plus a multiple of a matrix for each variable is positive
   * semidefinite. All are flat, as in {@link Sdp}.
   *
   * @param variables in rising order
   */
  @SuppressWarnings("ArrayRecordComponent")
  public record Block(int size, double[] constant, int[] variables, double[][] matrices) {}

  /** A dense program, in which every block holds every variable. */
  public static BandedSdp of(Sdp sdp) {
    double[][] f =
        IntStream.rangeClosed(0, sdp.variables()).mapToObj(sdp::matrix).toArray(double[][]::new);
    List<Block> blocks = new ArrayList<>();
    int at = 0;
    for (int n : sdp.blockSizes()) {
      int from = at;
      at += n * n;
      blocks.add(
          new Block(
              n,
              Arrays.copyOfRange(f[0], from, at),
              IntStream.range(0, sdp.variables()).toArray(),
              Arrays.stream(f)
                  .skip(1)
                  .map(matrix -> Arrays.copyOfRange(matrix, from, from + n * n))
                  .toArray(double[][]::new)));
    }
    return new BandedSdp(sdp.objective(), blocks);
  }

  /**
   * With a margin in each block, as an outside solver ends on the edge of the cone or just past it.
   */
  public BandedSdp tightened() {
    List<Block> inner = new ArrayList<>();
    for (Block block : blocks) {
      double[] constant = block.constant.clone();
      IntStream.range(0, block.size).forEach(i -> constant[i * block.size + i] -= MARGIN);
      inner.add(new Block(block.size, constant, block.variables, block.matrices));
    }
    return new BandedSdp(objective, inner);
  }

  int[] sizes() {
    return blocks.stream().mapToInt(Block::size).toArray();
  }

  SparseSdp sparse() {
    Map<SparseSdp.Place, Double> entries = new LinkedHashMap<>();
    for (int b = 0; b < blocks.size(); b++) {
      Block block = blocks.get(b);
      for (int k = -1; k < block.variables.length; k++) {
        double[] matrix = k < 0 ? block.constant : block.matrices[k];
        for (int e = 0; e < matrix.length; e++) {
          if (matrix[e] != 0 && e / block.size <= e % block.size) {
            entries.put(
                new SparseSdp.Place(
                    k < 0 ? 0 : block.variables[k] + 1, b, e / block.size, e % block.size),
                k < 0 ? -matrix[e] : matrix[e]);
          }
        }
      }
    }
    return new SparseSdp(sizes(), objective, entries);
  }
}
