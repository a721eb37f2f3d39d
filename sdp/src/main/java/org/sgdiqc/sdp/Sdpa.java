package org.sgdiqc.sdp;

import java.util.Arrays;
import java.util.stream.Collectors;

/**
 * The SDPA sparse format ({@code .dat-s}). It states Σ x_i F_i − F₀ ⪰ 0, so its constant is the
 * negative of ours. A diagonal block is read as that many blocks of size 1.
 */
public final class Sdpa {
  private Sdpa() {}

  /**
   * Reads a program. Comments, braces, commas, remarks after the header's numbers, Fortran
   * exponents and entries in either triangle are all accepted.
   *
   * @throws IllegalArgumentException naming the line and the value that is wrong, or the limit of
   *     {@link Sdp} that is passed
   */
  public static Sdp parse(String text) {
    return new SdpaParser(text).parse(true).dense();
  }

  /** Writes a long program, which is never made dense. */
  public static String format(BandedSdp sdp) {
    return sdp.sparse().text();
  }

  /** Writes a program so that it reads back bit for bit. */
  public static String format(Sdp sdp) {
    int[] sizes = sdp.blockSizes();
    StringBuilder text =
        new StringBuilder().append(sdp.variables()).append('\n').append(sizes.length).append('\n');
    text.append(Arrays.stream(sizes).mapToObj(Integer::toString).collect(Collectors.joining(" ")))
        .append('\n');
    text.append(
            Arrays.stream(sdp.objective())
                .mapToObj(Double::toString)
                .collect(Collectors.joining(" ")))
        .append('\n');
    for (int k = 0; k <= sdp.variables(); k++) {
      double[] matrix = sdp.matrix(k);
      int at = 0;
      for (int block = 0; block < sizes.length; block++) {
        int n = sizes[block];
        for (int e = 0; e < n * n; e++, at++) {
          if (e / n <= e % n && matrix[at] != 0) {
            text.append(k)
                .append(' ')
                .append(block + 1)
                .append(' ')
                .append(e / n + 1)
                .append(' ')
                .append(e % n + 1)
                .append(' ')
                .append(k == 0 ? -matrix[at] : matrix[at])
                .append('\n');
          }
        }
      }
    }
    return text.toString();
  }
}
