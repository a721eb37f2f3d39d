package org.sgdiqc.lyapunov.symbols;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.sgdiqc.core.Numbers;
import org.sgdiqc.core.text.Refusal;
import org.sgdiqc.recipe.step.Plan;
import org.sgdiqc.sdp.model.Real;

/**
 * The basis vectors of one run on symbols, and the calls that made them. Each basis vector belongs
 * to a level and is a mean or a deviation. Those that differ in either are orthogonal.
 */
public final class Space {
  /** Past this, the pairs of the points alone are too many unknowns. */
  private static final int MAX_POINTS = 40;

  final Plan plan;
  final List<Point> smooth = new ArrayList<>();
  final List<Point> convex = new ArrayList<>();

  /** The facts that come with one call, or with two on one batch. */
  final List<Fact> facts = new ArrayList<>();

  final List<Update> updates = new ArrayList<>();
  private final List<Atom> atoms = new ArrayList<>();
  private final List<Draw> draws = new ArrayList<>();
  private int values;

  /** A basis vector, with its typical length. */
  public record Atom(int level, boolean spread, double size) {
    /** The same number for all that are not known to be orthogonal. */
    public int block() {
      return 2 * level + (spread ? 1 : 0);
    }
  }

  /**
   * A call's point, gradient and value, all shifted to be 0 at the minimiser.
   *
   * @param step that of a proximal call; else 0
   */
  record Point(String name, Combination at, Combination gradient, Combination value, Real step) {}

  /** A table after some of its rows have taken new values. */
  record Update(Combination result, Combination old, Draw batch, Combination rows) {}

  public Space(Plan plan) {
    this.plan = plan;
    draws.add(new Draw(this, "", 0, -1));
  }

  public Atom atom(int key) {
    return atoms.get(key);
  }

  public int atoms() {
    return atoms.size();
  }

  public int values() {
    return values;
  }

  /** A new basis vector; 0 in the place of a deviation where there are none. */
  public Combination fresh(int level, boolean spread, double size) {
    if (spread && !plan.hasDeviations()) {
      return Combination.ZERO;
    }
    atoms.add(new Atom(level, spread, size));
    return Combination.unit(atoms.size() - 1);
  }

  /** Any vector that is known after a draw, with a mean or a deviation or both. */
  Combination any(int last, boolean mean, boolean spread, double size) {
    Combination sum = Combination.ZERO;
    for (int level = last; level >= 0; level = draws.get(level).parent) {
      sum =
          sum.plus(mean ? fresh(level, false, size) : Combination.ZERO)
              .plus(spread ? fresh(level, true, size) : Combination.ZERO);
    }
    return sum;
  }

  Point add(List<Point> points, String name, Combination at, Combination gradient, Real step) {
    if (points.size() >= MAX_POINTS) {
      throw Refusal.of(
          "{} is too large to prove: two of its steps take gradients or proximal steps at more than"
              + " {} points",
          plan.recipe(),
          MAX_POINTS);
    }
    points.add(new Point(name, at, gradient, Combination.unit(values++), step));
    return points.get(points.size() - 1);
  }

  /** The draw of this name, which follows that of another level. */
  Draw draw(String name, int parent) {
    for (Draw known : draws) {
      if (known.name.equals(name)) {
        return known;
      }
    }
    draws.add(new Draw(this, name, draws.size(), parent));
    return draws.get(draws.size() - 1);
  }

  Draw draw(int level) {
    return draws.get(level);
  }

  /** The level of the last draw that a vector depends on. */
  int level(Combination vector) {
    int level = 0;
    for (int i = 0; i < vector.size(); i++) {
      level = Math.max(level, atoms.get(vector.key(i)).level);
    }
    return level;
  }

  public Combination mean(Combination vector) {
    return vector.part(key -> !atoms.get(key).spread);
  }

  public Combination spread(Combination vector) {
    return vector.part(key -> atoms.get(key).spread);
  }

  /** A typical length. */
  double size(Combination vector) {
    double size = 0;
    for (int i = 0; i < vector.size(); i++) {
      size =
          Math.max(size, Math.abs(vector.factor(i).doubleValue()) * atoms.get(vector.key(i)).size);
    }
    return size;
  }

  /** That of a gradient where a point has the length 1. */
  public double slope() {
    return Numbers.toDouble(plan.givens().mean().l());
  }

  /** The value of ψ at a result of prox; empty at any other point. */
  public Optional<Combination> term(Combination at) {
    return convex.stream().filter(point -> point.at.isSame(at)).findFirst().map(Point::value);
  }

  /** All that is known of the calls so far. */
  public List<Fact> facts() {
    return new Interpolation(this).facts();
  }
}
