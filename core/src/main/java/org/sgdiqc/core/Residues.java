package org.sgdiqc.core;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.fraction.BigFraction;

/** A quick test modulo a prime, where exact elimination on long fractions would take seconds. */
final class Residues {
  private static final long PRIME = Integer.MAX_VALUE;
  private static final BigInteger MODULUS = BigInteger.valueOf(PRIME);

  private Residues() {}

  /** A determinant that is not 0 modulo a prime is not 0. False says nothing. */
  static boolean isSurelyObservable(StateSpace system) {
    int n = system.states();
    long[][] a;
    long[][] seen = new long[n][n];
    try {
      a = system.a().stream().map(Residues::of).toArray(long[][]::new);
      seen[0] = of(system.c());
    } catch (ArithmeticException primeDividesADenominator) {
      return false;
    }
    for (int k = 1; k < n; k++) {
      for (int e = 0; e < n * n; e++) {
        seen[k][e % n] = (seen[k][e % n] + seen[k - 1][e / n] * a[e / n][e % n]) % PRIME;
      }
    }
    for (int k = 0; k < n; k++) {
      long[] top = seen[k];
      int pivot = IntStream.range(0, n).filter(j -> top[j] != 0).findFirst().orElse(-1);
      if (pivot < 0) {
        return false;
      }
      for (int i = k + 1; i < n; i++) {
        long[] row = seen[i];
        long factor = row[pivot];
        Arrays.setAll(row, j -> Math.floorMod(row[j] * top[pivot] - factor * top[j], PRIME));
      }
    }
    return true;
  }

  private static long[] of(List<BigFraction> values) {
    return values.stream()
        .mapToLong(
            value ->
                value
                    .getNumerator()
                    .multiply(value.getDenominator().modInverse(MODULUS))
                    .mod(MODULUS)
                    .longValue())
        .toArray();
  }
}
