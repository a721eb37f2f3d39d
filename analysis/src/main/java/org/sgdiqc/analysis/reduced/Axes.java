package org.sgdiqc.analysis.reduced;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.sgdiqc.sdp.model.Matrix;
import org.sgdiqc.sdp.model.Real;

/** Hands out coordinates in order: a unit row for each that is present, and else a row of zeros. */
final class Axes {
  private final boolean[] present;
  private final int width;
  private int asked;
  private int place;

  /** Takes the number of coordinates that come before these. */
  Axes(int others, boolean[] stored, boolean... more) {
    present = Arrays.copyOf(stored, stored.length + more.length);
    System.arraycopy(more, 0, present, stored.length, more.length);
    width = others + (int) IntStream.range(0, present.length).filter(k -> present[k]).count();
    place = others;
  }

  Matrix next() {
    int at = present[asked++] ? place++ : -1;
    return Matrix.of(1, width, (i, j) -> j == at ? Real.ONE : Real.ZERO);
  }

  Matrix zero() {
    return Matrix.zero(1, width);
  }
}
