package org.sgdiqc.sdp.search;

import java.math.BigDecimal;
import java.util.List;
import org.sgdiqc.sdp.model.Real;

/**
 * Values that satisfy the LMIs in floating point. They prove nothing until an exact check accepts
 * them.
 *
 * @param digits how many significant digits of each value must be kept
 */
public record Proposal(BigDecimal ambition, List<Real> values, int digits) {
  public Proposal {
    values = List.copyOf(values);
  }
}
