package org.sgdiqc.data.table;

import org.sgdiqc.core.InvalidInputException;
import org.sgdiqc.core.text.Refusal;

/** The limits on data, and the check that they fit in memory. */
public final class Capacity {
  public static final int MAX_FEATURES = 2_000_000;
  public static final int MAX_TABLE_COLUMNS = 10_000;
  public static final int MAX_CATEGORIES = 100_000;
  public static final int MAX_CLASSES = 1000;

  /** The most stored numbers, where each row counts as ten more. */
  public static final long MAX_NUMBERS = 250_000_000;

  /** The most features × classes. */
  private static final long MAX_WEIGHTS = 10_000_000;

  /** The share of the heap that data may take; the collector needs the rest. */
  private static final double SHARE = 0.55;

  private static final long HEAP = Runtime.getRuntime().maxMemory();

  private Capacity() {}

  public static void requireFeatures(long features, int most) {
    if (features > most) {
      throw Refusal.of(
          "the data have {} features, more than the limit of {}{}",
          features,
          most,
          most < MAX_FEATURES ? " for a table; pass them as a LIBSVM file or an array" : "");
    }
  }

  /** Takes what has been read so far. A sparse number also takes an index. */
  public static void require(long rows, long stored, boolean sparse) {
    if (stored + 10.0 * rows > MAX_NUMBERS) {
      throw Refusal.of(
          "the data have {} rows or more, with {} numbers; the limit is {} numbers, where each row"
              + " counts as 10 more",
          rows,
          stored,
          MAX_NUMBERS);
    }
    requireBytes((sparse ? 12.0 : 8.0) * stored + 120.0 * rows);
  }

  public static void requireModel(long rows, long dimension, long classes) {
    if (dimension * classes > MAX_WEIGHTS || rows * classes > MAX_NUMBERS) {
      throw Refusal.of(
          "the model has {} classes with {} weights and {} rows; the limits are {} for classes x"
              + " weights and {} for classes x rows",
          classes,
          dimension,
          rows,
          MAX_WEIGHTS,
          MAX_NUMBERS);
    }
    // The search for the minimiser holds about this many vectors.
    requireBytes(8.0 * classes * (14 * dimension + 2 * rows));
  }

  public static void requireBytes(double bytes) {
    if (bytes > SHARE * HEAP) {
      throw exhausted();
    }
  }

  public static InvalidInputException exhausted() {
    return exhausted("the data are");
  }

  /** Takes what does not fit, with its verb. */
  public static InvalidInputException exhausted(String subject) {
    return Refusal.of(
        "{} past the limit of what fits in the {} MB that Java may use; give it more, as with"
            + " SGD_IQC_OPTS=-Xmx{}g",
        subject,
        HEAP >> 20,
        Math.max(2, HEAP >> 28));
  }
}
