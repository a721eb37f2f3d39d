package org.sgdiqc.data.run;

import java.util.Arrays;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.commons.math3.random.RandomGenerator;
import org.apache.commons.math3.random.Well19937c;
import org.apache.commons.math3.util.MathArrays;

/** Batches from one shuffle of the rows after the other. The last of an epoch may be shorter. */
public final class Epochs implements Supplier<int[]> {
  private final int[] order;
  private final int size;
  private final RandomGenerator random;
  private int next;

  public Epochs(int rows, long size, long seed) {
    order = IntStream.range(0, rows).toArray();
    this.size = (int) Math.min(rows, size);
    random = new Well19937c(seed);
  }

  @Override
  public int[] get() {
    if (next == 0) {
      MathArrays.shuffle(order, random);
    }
    int[] batch = Arrays.copyOfRange(order, next, Math.min(order.length, next + size));
    next = (next + batch.length) % order.length;
    return batch;
  }
}
