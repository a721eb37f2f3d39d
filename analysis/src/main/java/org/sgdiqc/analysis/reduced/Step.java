package org.sgdiqc.analysis.reduced;

import java.util.ArrayList;
import java.util.List;
import org.sgdiqc.analysis.reduced.Inequalities.Point;
import org.sgdiqc.analysis.reduced.Inequalities.Role;
import org.sgdiqc.analysis.reduced.State.Spread;
import org.sgdiqc.analysis.reduced.State.Values;
import org.sgdiqc.analysis.reduced.State.Visit;
import org.sgdiqc.sdp.model.Matrix;
import org.sgdiqc.sdp.model.Real;

/**
 * One step, as constant rows. The means are χ, g, u after a refresh and the mean of u after a
 * batch. The deviations are δ, δ(z) and √b̃ ũ. The values are those of the storage, f(z), and ψ
 * after a refresh and after a batch.
 */
final class Step {
  private final Plant plant;
  final State now;
  private final State refreshed;
  private final State batched;

  /** √b̃ times the fluctuation of the next state over the batches. */
  private final State fluctuation;

  /** For a table: the move of a row that is drawn. */
  private final Matrix jump;

  /** The inequalities of a step, and those on the state alone. */
  final List<Form> during = new ArrayList<>();

  final List<Form> atState;

  Step(Plant plant) {
    this.plant = plant;
    boolean prox = plant.scheme().prox();
    boolean[] ahead = {true, prox && !plant.hasTable(), prox && !plant.scheme().alwaysRefreshes()};
    Axes means = new Axes(plant.states(), State.inChi(plant), ahead);
    Visit anchor = Visit.next(means);
    Visit before = Visit.next(means);
    Matrix g = means.next();
    Matrix uFresh = means.next();
    Matrix uDrawn = means.next();
    Axes deviations = new Axes(0, State.inDelta(plant), plant.isNoisy(), plant.isNoisy() && prox);
    Spread spread = new Spread(deviations.next(), deviations.next(), deviations.next());
    Matrix dz = deviations.next();
    Matrix uFluctuation = deviations.next();
    Matrix none = deviations.zero();
    Axes values = new Axes(0, State.inValues(plant), ahead);
    Values stored = new Values(values.next(), values.next(), values.next());
    Matrix fz = values.next();
    Matrix psiFresh = values.next();
    Matrix psiDrawn = values.next();
    Matrix x = Matrix.identity(g.columns()).block(0, 0, plant.states(), g.columns());
    now = State.of(plant, x, anchor, before, spread, stored);

    Visit last = plant.storesAnchor() ? anchor : before;
    Matrix y = last.point();
    Matrix gy = last.gradient();
    Matrix seen = Matrix.stack(x, y, gy.plus(last.subgradient()));
    Matrix z = plant.c().times(seen);
    Matrix smooth = plant.a().times(seen).plus(plant.b().times(g));
    Matrix xRefreshed = smooth.plus(plant.b().times(uFresh));
    Matrix xBatched = smooth.plus(plant.b().times(uDrawn));
    Matrix e = dz.minus(spread.atAnchor());
    Matrix xFluctuation = plant.b().times(e.plus(uFluctuation));

    // A table's means move by p times their distance to the new row.
    Real share = plant.hasTable() ? plant.p() : Real.ZERO;
    Visit fresh = new Visit(z, g, uFresh);
    refreshed =
        State.of(
            plant,
            xRefreshed,
            fresh,
            fresh,
            new Spread(none, dz, dz),
            new Values(fz, fz, plant.hasTable() ? psiDrawn : psiFresh));
    batched =
        State.of(
            plant,
            xBatched,
            new Visit(
                y.plus(z.minus(y).times(share)),
                gy.plus(g.minus(gy).times(share)),
                anchor.subgradient()),
            new Visit(z, g, uDrawn),
            new Spread(spread.row(), spread.atAnchor(), dz),
            new Values(stored.atAnchor(), fz, psiDrawn));
    Matrix yFluctuation = spread.row().times(share.negate());
    fluctuation =
        State.of(
            plant,
            xFluctuation,
            new Visit(yFluctuation, e.times(share), none),
            new Visit(none, none, uFluctuation),
            new Spread(yFluctuation, e.times(share), none),
            stored);
    jump = State.delta(plant, new Spread(z.minus(y), g.minus(gy), means.zero()));

    List<Point> points = storedPoints(anchor, before, spread, stored, none);
    List<Point> convex = new ArrayList<>();
    Role ofV = plant.remembers() ? Role.PLAIN : Role.WITHOUT_GRADIENT;
    addIf(prox, convex, new Point(ofV, first(x), before.subgradient(), none, none, stored.term()));
    atState = Inequalities.among(plant, points, convex);
    points.add(new Point(Role.PLAIN, z, g, none, dz, fz));
    addDuring(
        points,
        convex,
        new Point(Role.PLAIN, first(xRefreshed), uFresh, none, none, psiFresh),
        new Point(
            Role.PLAIN, first(xBatched), uDrawn, first(xFluctuation), uFluctuation, psiDrawn));
  }

  /** The anchor and the point before, as far as the storage holds them. */
  private List<Point> storedPoints(
      Visit anchor, Visit before, Spread spread, Values values, Matrix none) {
    List<Point> points = new ArrayList<>();
    addIf(
        plant.storesAnchor(),
        points,
        new Point(
            Role.ANCHOR,
            anchor.point(),
            anchor.gradient(),
            spread.row(),
            spread.atAnchor(),
            values.atAnchor()));
    addIf(
        plant.remembers(),
        points,
        new Point(
            Role.BEFORE,
            before.point(),
            before.gradient(),
            none,
            spread.before(),
            values.before()));
    return points;
  }

  /** Takes the successors of v after a refresh and after a batch. */
  private void addDuring(List<Point> points, List<Point> convex, Point fresh, Point drawn) {
    boolean prox = plant.scheme().prox();
    addIf(prox && !plant.hasTable(), convex, fresh);
    addIf(prox && !plant.scheme().alwaysRefreshes(), convex, drawn);
    during.addAll(Inequalities.among(plant, points, convex));
    addIf(prox && plant.isNoisy(), during, Inequalities.monotonicity(plant, drawn));
  }

  private static <T> void addIf(boolean condition, List<T> list, T item) {
    if (condition) {
      list.add(item);
    }
  }

  static Matrix first(Matrix rows) {
    return rows.block(0, 0, 1, rows.columns());
  }

  /** E V⁺. */
  Form next(Storage storage) {
    Real p = plant.p();
    Real q = Real.ONE.minus(p);
    Form afterBatch = storage.at(batched);
    Form mixed = storage.at(refreshed).times(p).plus(afterBatch.times(q));
    Matrix noise = storage.p().congruence(fluctuation.chi());
    if (!plant.hasTable()) {
      return mixed.plusDeviations(noise.times(q.times(plant.spread())));
    }
    // The new deviations have the table's raw second moments, less those of its new mean.
    return new Form(
            afterBatch.means().plus(storage.q().congruence(jump).times(p.times(q))),
            mixed.deviations(),
            mixed.values())
        .plusDeviations(
            noise.minus(storage.q().congruence(fluctuation.delta())).times(plant.spread()));
  }
}
