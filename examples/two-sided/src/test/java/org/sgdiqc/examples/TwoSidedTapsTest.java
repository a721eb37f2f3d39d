package org.sgdiqc.examples;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;

import org.junit.jupiter.api.Test;
import org.sgdiqc.iqc.MultiplierContract;

class TwoSidedTapsTest {
  @Test
  void keepsTheContract() {
    assertDoesNotThrow(() -> MultiplierContract.check(new TwoSidedTaps()));
  }
}
