package org.sgdiqc.sdp;

import java.time.Duration;

/** The end of the time for one program. Long loops look at it. */
record Deadline(long start, Duration limit) {
  static final Deadline NONE = new Deadline(0, Duration.ZERO);

  static Deadline after(Duration limit) {
    return new Deadline(System.nanoTime(), limit);
  }

  @SuppressWarnings("ReferenceEquality")
  void check() {
    if (this != NONE && System.nanoTime() - start > limit.toNanos()) {
      throw new SolverException(
          "the embedded solver reached its time limit of " + limit.toMillis() + " ms");
    }
  }
}
