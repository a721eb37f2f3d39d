package org.sgdiqc.experiments;

import java.util.List;
import org.sgdiqc.report.plot.Figure;

/** Figures that share their computation, and the claims that they test. */
record Chapter(List<Figure> figures, List<Claim> claims) {}
