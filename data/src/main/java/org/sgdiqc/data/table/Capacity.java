package org.sgdiqc.data.table;

import org.sgdiqc.core.InvalidInputException;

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
      throw new InvalidInputException(
          "the data have "
              + features
              + " features, more than the limit of "
              + most
              + (most < MAX_FEATURES
                  ? " for a table; pass them as a LIBSVM file or an array"
                  : ""));
    }
  }

  /** Takes what has been read so far. A sparse number also takes an index. */
  public static void require(long rows, long stored, boolean sparse) {
    if (stored + 10.0 * rows > MAX_NUMBERS) {
      throw new InvalidInputException(
          "the data have "
              + rows
              + " rows or more, with "
              + stored
              + " numbers; the limit is "
              + MAX_NUMBERS
              + " numbers, where each row counts as 10 more");
    }
    requireBytes((sparse ? 12.0 : 8.0) * stored + 120.0 * rows);
  }

  public static void requireModel(long rows, long dimension, long classes) {
    if (dimension * classes > MAX_WEIGHTS || rows * classes > MAX_NUMBERS) {
      throw new InvalidInputException(
          "the model has "
              + classes
              + " classes with "
              + dimension
              + " weights and "
              + rows
              + " rows; the limits are "
              + MAX_WEIGHTS
              + " for classes x weights and "
              + MAX_NUMBERS
              + " for classes x rows");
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
    return new InvalidInputException(
        subject
            + " past the limit of what fits in the "
            + (HEAP >> 20)
            + " MB that Java may use; give it more, as with SGD_IQC_OPTS=-Xmx"
            + Math.max(2, HEAP >> 28)
            + "g");
  }
}
