package org.sgdiqc.data.run;

import java.util.concurrent.Semaphore;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.sgdiqc.core.text.Refusal;
import org.sgdiqc.core.text.Text;
import org.sgdiqc.data.model.Objective;
import org.sgdiqc.data.table.Capacity;

/**
 * The room for runs that keep a vector for each row. Only as many go at once as fit in the heap.
 */
public final class Tables {
  /** The most numbers in one table. */
  private static final long MAX_TABLE = 50_000_000;

  private final String size;
  private final Semaphore room;

  /**
   * Takes how many tables one run holds, whose they are, and what to do in their place.
   *
   * @throws InvalidInputException with their size, if not even one run fits
   */
  public Tables(Objective objective, int each, String owner, String instead) {
    int rows = objective.rows.size();
    if ((long) rows * objective.dimension() > MAX_TABLE) {
      throw Refusal.of(
          "{}'s table would hold {} x {} numbers, more than the limit of {} for a run; {}",
          owner,
          rows,
          objective.dimension(),
          MAX_TABLE,
          instead);
    }
    size = Text.of("{}'s table of {} x {} numbers is", owner, rows, objective.dimension());
    double data = 8.0 * IntStream.range(0, rows).mapToLong(objective.rows::entries).sum();
    int runs =
        (int)
            ((0.8 * Runtime.getRuntime().maxMemory() - data)
                / ((double) each * rows * (8.0 * objective.dimension() + 24)));
    if (runs < 1) {
      throw Capacity.exhausted(size);
    }
    room = new Semaphore(runs);
  }

  public <T> T holding(Supplier<T> run) {
    room.acquireUninterruptibly();
    try {
      return run.get();
    } catch (OutOfMemoryError e) {
      throw Capacity.exhausted(size);
    } finally {
      room.release();
    }
  }
}
