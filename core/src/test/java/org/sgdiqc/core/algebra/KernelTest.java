package org.sgdiqc.core.algebra;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.fraction.BigFraction;
import org.junit.jupiter.api.Test;

class KernelTest {
  @Test
  void theBasisOfAProductOfLowRankAnnihilatesIt() {
    Random random = new Random(27);
    for (int rank = 1; rank <= 6; rank++) {
      List<List<BigFraction>> factor =
          Stream.generate(
                  () ->
                      Stream.generate(
                              () -> new BigFraction(random.nextInt(-9, 10), random.nextInt(1, 8)))
                          .limit(12)
                          .toList())
              .limit(rank)
              .toList();
      List<List<BigFraction>> rows = new ArrayList<>(factor);
      rows.add(
          0,
          IntStream.range(0, 12)
              .mapToObj(
                  j ->
                      factor.stream()
                          .map(row -> row.get(j))
                          .reduce(BigFraction.ZERO, BigFraction::subtract))
              .toList());
      Kernel kernel = Kernel.of(rows);
      assertThat(kernel.basis()).hasSize(12 - rank);
      for (List<BigFraction> vector : kernel.basis()) {
        assertThat(rows)
            .allMatch(
                row ->
                    IntStream.range(0, 12)
                        .mapToObj(j -> row.get(j).multiply(vector.get(j)))
                        .reduce(BigFraction.ZERO, BigFraction::add)
                        .equals(BigFraction.ZERO));
      }
    }
  }
}
