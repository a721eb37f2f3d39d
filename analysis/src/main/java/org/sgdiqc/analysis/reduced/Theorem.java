package org.sgdiqc.analysis.reduced;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.sgdiqc.analysis.reduced.Inequalities.Point;
import org.sgdiqc.analysis.reduced.Inequalities.Role;
import org.sgdiqc.analysis.reduced.State.Spread;
import org.sgdiqc.analysis.reduced.State.Values;
import org.sgdiqc.analysis.reduced.State.Visit;
import org.sgdiqc.core.Measure;
import org.sgdiqc.sdp.model.Lmi;
import org.sgdiqc.sdp.model.Matrix;
import org.sgdiqc.sdp.model.Real;
import org.sgdiqc.sdp.model.Unknowns;
import org.sgdiqc.sdp.search.Ratio;

/**
 * The theorem, stated once for the search and the exact check: V falls by ρ² a step in the mean,
 * lies above the error of v, and starts under k ‖z₀‖². The unknowns are P, Q and s; the weights of
 * the inequalities for the decrease, the positivity and the start; k; and the weight of the error,
 * which is 1 in a certificate.
 */
final class Theorem {
  private static final String DECREASE = "the decrease";
  private static final String POSITIVITY = "the positivity";
  private static final String START = "the start";

  private final Plant plant;
  private final Step step;

  Theorem(Plant plant) {
    this.plant = plant;
    step = new Step(plant);
  }

  /**
   * The first step has no chance in it. Its coordinates are (z₀, g₀, u₀), δ(z₀), and f(z₀), ψ(v₁).
   */
  private record Start(State state, List<Form> inequalities) {
    static Start of(Plant plant) {
      boolean prox = plant.scheme().prox();
      Visit visit = Visit.next(new Axes(0, new boolean[] {true, true, prox}));
      Axes deviations = new Axes(0, new boolean[] {plant.isNoisy()});
      Matrix deviation = deviations.next();
      Matrix none = deviations.zero();
      Axes values = new Axes(0, new boolean[] {true, prox});
      Matrix f = values.next();
      Matrix term = values.next();
      Matrix x =
          plant
              .rest()
              .times(visit.point())
              .plus(plant.b().times(visit.gradient().plus(visit.subgradient())));
      Point first = new Point(Role.PLAIN, Step.first(x), visit.subgradient(), none, none, term);
      return new Start(
          State.of(
              plant,
              x,
              visit,
              visit,
              new Spread(none, deviation, deviation),
              new Values(f, f, term)),
          Inequalities.among(
              plant,
              List.of(new Point(Role.PLAIN, visit.point(), visit.gradient(), none, deviation, f)),
              prox ? List.of(first) : List.of()));
    }
  }

  /** The rows of P and Q, then the lengths of s and of the three lists of weights. */
  List<Integer> sizes() {
    return List.of(
        step.now.chi().rows(),
        step.now.delta().rows(),
        step.now.values().rows(),
        step.during.size(),
        step.atState.size(),
        Start.of(plant).inequalities.size());
  }

  /** The conditions on the rate alone, which leave out the unknowns from the start's on. */
  List<Lmi> rate(Real rho, Unknowns unknowns) {
    Storage storage = Storage.of(step.now, unknowns);
    List<Matrix> weights = unknowns.scalars(step.during.size() + step.atState.size());
    return lmis(List.of(decrease(storage, rho, weights), positivity(storage, weights)), weights);
  }

  /** All conditions. The gain is the weight of the error, and the cost is k. */
  Ratio bound(Real rho, Measure measure, Unknowns unknowns) {
    Start start = Start.of(plant);
    Storage storage = Storage.of(step.now, unknowns);
    int used = step.during.size() + step.atState.size();
    List<Matrix> weights = unknowns.scalars(used + start.inequalities.size());
    Matrix k = unknowns.scalar();
    Matrix gain = unknowns.scalar();

    // The excess loss of v is at most l̄/2 ‖v‖² + ψ(v).
    boolean loss = measure == Measure.LOSS;
    Form above = positivity(storage, weights);
    int values = above.values().columns();
    Form error =
        new Form(
            firstSquare(above.means().rows())
                .times(loss ? plant.meanL().over(Real.of(2)) : Real.ONE),
            Matrix.zero(above.deviations().rows(), above.deviations().rows()),
            Matrix.of(
                1,
                values,
                (i, j) -> loss && plant.scheme().prox() && j == values - 1 ? Real.ONE : Real.ZERO));
    Form begin =
        storage
            .at(start.state)
            .times(Real.ONE.negate())
            .plusMeans(firstSquare(start.state.chi().columns()).weightedBy(k))
            .minus(start.inequalities, weights.subList(used, weights.size()));

    List<Lmi> lmis =
        lmis(
            List.of(
                decrease(storage, rho, weights), above.minus(List.of(error), List.of(gain)), begin),
            weights);
    return new Ratio(
        lmis, Lmi.positive("the weight of the error", gain), Lmi.positive("constant > 0", k));
  }

  private static Matrix firstSquare(int size) {
    return Matrix.of(size, size, (i, j) -> i + j == 0 ? Real.ONE : Real.ZERO);
  }

  private Form decrease(Storage storage, Real rho, List<Matrix> weights) {
    return storage
        .at(step.now)
        .times(rho.times(rho))
        .minus(step.next(storage))
        .minus(step.during, weights);
  }

  private Form positivity(Storage storage, List<Matrix> weights) {
    return storage
        .at(step.now)
        .minus(step.atState, weights.subList(step.during.size(), weights.size()))
        .leading(storage.p().rows(), storage.q().rows(), storage.s().columns());
  }

  private static List<Lmi> lmis(List<Form> forms, List<Matrix> weights) {
    List<String> names = List.of(DECREASE, POSITIVITY, START);
    List<Lmi> lmis = new ArrayList<>();
    for (int k = 0; k < forms.size(); k++) {
      lmis.addAll(forms.get(k).matrices(names.get(k)));
    }
    for (int k = 0; k < forms.size(); k++) {
      lmis.addAll(forms.get(k).scalars(names.get(k)));
    }
    weights.forEach(weight -> lmis.add(Lmi.nonNegative("the sign of a weight", weight)));
    return lmis;
  }

  /** Typical sizes of the coordinates of the first LMIs: 1 for a point, and l̄ for a gradient. */
  List<double[]> magnitudes(boolean withStart) {
    double l = plant.meanL().doubleValue();
    Matrix one = Matrix.identity(1);
    Matrix gradient = one.times(Real.approximately(l));
    Visit visit = new Visit(one, gradient, gradient);
    State sizes =
        State.of(
            plant,
            Matrix.of(plant.states(), 1, (i, j) -> Real.ONE),
            visit,
            visit,
            new Spread(one, gradient, gradient),
            new Values(one, one, one));
    List<double[]> all =
        new ArrayList<>(
            List.of(
                padded(sizes.chi(), step.now.chi().columns(), l),
                    padded(sizes.delta(), step.now.delta().columns(), l),
                padded(sizes.chi(), sizes.chi().rows(), l),
                    padded(sizes.delta(), sizes.delta().rows(), l)));
    if (withStart) {
      all.add(padded(one, plant.scheme().prox() ? 3 : 2, l));
    }
    all.removeIf(block -> block.length == 0);
    return all;
  }

  private static double[] padded(Matrix column, int length, double filling) {
    return IntStream.range(0, length)
        .mapToDouble(i -> i < column.rows() ? column.get(i, 0).doubleValue() : filling)
        .toArray();
  }

  int states() {
    return plant.states();
  }
}
