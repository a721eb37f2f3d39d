package org.sgdiqc.core;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.sgdiqc.core.text.Refusal;

/** A seeded stream of independent mini-batches. Not safe for use by several threads. */
public final class Batches implements Supplier<int[]> {
  /** The largest batch that is drawn with replacement. */
  private static final int MAX_BATCH = 10_000_000;

  private final Sampling sampling;
  private final SplittableRandom random;
  private final int[] order;

  public Batches(Sampling sampling, int samples, long seed) {
    requireSamples(sampling, samples);
    if (sampling instanceof Sampling.WithReplacement draws && draws.batch() > MAX_BATCH) {
      throw new InvalidInputException(
          "a simulated batch is limited to " + MAX_BATCH + ", but is " + draws.batch());
    }
    this.sampling = sampling;
    this.random = new SplittableRandom(seed);
    this.order = IntStream.range(0, samples).toArray();
  }

  static void requireSamples(Sampling sampling, int samples) {
    if (sampling instanceof Sampling.WithoutReplacement subset && subset.samples() != samples) {
      throw Refusal.of(
          "the sampling is from {} components, but the objective has {}",
          subset.samples(),
          samples);
    }
  }

  /** The component indices of the next batch. */
  @Override
  public int[] get() {
    if (sampling instanceof Sampling.WithReplacement draws) {
      int[] batch = new int[(int) draws.batch()];
      Arrays.setAll(batch, i -> random.nextInt(order.length));
      return batch;
    }
    if (sampling instanceof Sampling.WithoutReplacement subset) {
      // A partial Fisher–Yates shuffle is uniform whatever order it starts from.
      for (int i = 0; i < subset.batch(); i++) {
        int j = random.nextInt(i, order.length);
        int swapped = order[i];
        order[i] = order[j];
        order[j] = swapped;
      }
      return Arrays.copyOf(order, (int) subset.batch());
    }
    return order.clone();
  }
}
