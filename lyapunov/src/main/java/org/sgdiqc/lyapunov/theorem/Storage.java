package org.sgdiqc.lyapunov.theorem;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.sgdiqc.lyapunov.symbols.Combination;
import org.sgdiqc.lyapunov.symbols.Form;
import org.sgdiqc.lyapunov.symbols.Run;
import org.sgdiqc.lyapunov.symbols.Space;
import org.sgdiqc.lyapunov.symbols.Span;
import org.sgdiqc.lyapunov.symbols.Stage;
import org.sgdiqc.sdp.model.Real;

/**
 * The function V. Its terms are products of the means of two vectors, products of their deviations,
 * and function values.
 *
 * @param monomials each a kind, and the names of its vectors or of its call
 */
record Storage(String group, boolean isLong, List<List<String>> monomials) {
  /** Leaves out each vector and value that follows from those before it in this run. */
  static Storage of(String group, boolean isLong, Stage stage) {
    List<List<String>> monomials = new ArrayList<>();
    Map<String, Combination> vectors = isLong ? stage.run.vectors : stage.run.early;
    for (String kind : List.of("mean", "spread", "value")) {
      Span span = new Span();
      List<String> kept = new ArrayList<>();
      for (String name : vectors.keySet()) {
        if (span.add(part(kind, name, stage.space, stage.run))) {
          kept.add(name);
          if (kind.equals("value")) {
            monomials.add(List.of(kind, name));
          } else {
            kept.forEach(other -> monomials.add(List.of(kind, other, name)));
          }
        }
      }
    }
    return new Storage(group, isLong, monomials);
  }

  private static Combination part(String kind, String name, Space space, Run run) {
    Combination found =
        (kind.equals("value") ? run.values : run.vectors).getOrDefault(name, Combination.ZERO);
    return kind.equals("mean")
        ? space.mean(found)
        : kind.equals("spread") ? space.spread(found) : found;
  }

  /** V at a stage's own step. */
  List<Term> now(Stage stage, boolean discounted) {
    return terms(stage.space, List.of(stage.run), List.of(Real.ONE), discounted);
  }

  /** −E V over the runs that follow these places. */
  List<Term> spent(Space space, List<Run> runs, List<Run.Place> places) {
    return terms(
        space, runs, places.stream().map(place -> place.chance().negate()).toList(), false);
  }

  private List<Term> terms(Space space, List<Run> runs, List<Real> weights, boolean discounted) {
    List<Term> terms = new ArrayList<>();
    for (List<String> monomial : monomials) {
      Form sum = Form.ZERO;
      for (int k = 0; k < runs.size(); k++) {
        Combination first = part(monomial.get(0), monomial.get(1), space, runs.get(k));
        sum =
            monomial.size() == 2
                ? sum.plus(weights.get(k), Form.of(first))
                : sum.plus(
                    weights.get(k),
                    first,
                    part(monomial.get(0), monomial.get(2), space, runs.get(k)));
      }
      terms.add(new Term(group, String.join(" ", monomial), false, discounted, sum));
    }
    return terms;
  }
}
