package org.sgdiqc.synthesis;

import org.sgdiqc.analysis.ErrorResult;
import org.sgdiqc.core.Momentum;

/** A method, and the bound that is certified for the average of its first steps. */
public record Averaged(Momentum method, ErrorResult error) {}
