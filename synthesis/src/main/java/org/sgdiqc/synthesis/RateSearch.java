package org.sgdiqc.synthesis;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.sgdiqc.analysis.Analysis;
import org.sgdiqc.analysis.upper.Prover;
import org.sgdiqc.core.Method;
import org.sgdiqc.core.Methods;
import org.sgdiqc.core.Momentum;
import org.sgdiqc.core.Problem;
import org.sgdiqc.iqc.Iqcs;
import org.sgdiqc.sdp.search.Neighbour;

/**
 * Looks for the fastest method of a form by analysis alone, for the cases that the synthesis
 * theorem does not cover. It moves by estimates, and proves only where it ends.
 */
final class RateSearch {
  /** Above the cost of any method with a rate. */
  private static final double PENALTY = 100;

  private static final int GRID = 6;

  private final Analysis analysis;
  private final Form form;
  private final Coordinates coordinates;
  private final double tolerance;
  private final Neighbour neighbour = new Neighbour();

  private RateSearch(Analysis analysis, Form form) {
    this.analysis = analysis;
    this.form = form;
    coordinates = new Coordinates(analysis.problem(), form);
    tolerance = Math.max(1e-4, analysis.options().tolerance());
  }

  static Design fastest(Analysis analysis, Form form) {
    return new RateSearch(analysis, form).run();
  }

  private Design run() {
    Problem problem = analysis.problem();
    LocalSearch search = new LocalSearch(this::cost, 2 * tolerance);
    List<Momentum> known = Coordinates.landmarks(problem);
    known.forEach(method -> search.evaluate(coordinates.of(method)));
    double span = StrictMath.log(problem.kappa()) / 2;
    boolean landmarksSuffice =
        form == Form.GENERAL && Iqcs.isBuiltIn(analysis.options().iqc()) && problem.delay() == 0;
    double longest = 0.4 - StrictMath.log1p(problem.delay());
    for (int i = 0; i <= GRID && !landmarksSuffice; i++) {
      for (int j = 0; j <= GRID; j++) {
        double damping = -span * i / GRID;
        search.evaluate(
            form.free(
                longest - 0.2 * j + 1.5 * damping * j / GRID,
                damping,
                0.4 * -StrictMath.expm1(damping)));
      }
    }
    // A plug-in may be for a wider class, on which only steps of about m / l² converge.
    for (int i = 1; i <= GRID && !Iqcs.isBuiltIn(analysis.options().iqc()); i++) {
      search.evaluate(form.free(longest - (2 * span + 1) * i / GRID, 0, 0));
    }
    search.polish(0.6, tolerance > 1e-3 ? 0 : 5);
    List<Method> finalists = new ArrayList<>(List.of(Methods.gradientDescent(problem)));
    if (form == Form.GENERAL && problem.delay() == 0) {
      finalists.addAll(known);
    }
    coordinates.method(search.best()).ifPresent(finalists::add);
    return finalists.stream()
        .map(method -> new Design(method, analysis.rate(method)))
        .max(Comparator.comparingDouble(design -> design.rate().gap()))
        .orElseThrow();
  }

  private double cost(double[] point) {
    double gap =
        coordinates
            .method(point)
            .map(
                method ->
                    new Prover(analysis.problem(), analysis.options(), method)
                        .estimateGap(tolerance, neighbour))
            .orElse(-1.0);
    return gap > 0 ? -StrictMath.log(gap) : gap == 0 ? PENALTY + point[0] : 10 * PENALTY;
  }
}
