package org.sgdiqc.sdp.search;

import java.util.List;
import org.sgdiqc.sdp.model.Lmi;
import org.sgdiqc.sdp.model.Real;
import org.sgdiqc.sdp.model.Unknowns;

/**
 * LMIs that are linear in their unknowns, without constant terms, and get harder as a number, the
 * ambition, grows. For a rate it is 1 − ρ. This package serves synthesis too, but is not supported
 * API.
 */
@FunctionalInterface
public interface ParametricLmis {
  List<Lmi> at(Real ambition, Unknowns unknowns);
}
