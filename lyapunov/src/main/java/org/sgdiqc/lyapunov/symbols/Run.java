package org.sgdiqc.lyapunov.symbols;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.sgdiqc.recipe.step.Op;
import org.sgdiqc.recipe.step.Step;
import org.sgdiqc.sdp.model.Real;

/** One step on symbols, along all its paths. */
public final class Run implements Step.Machine<Combination> {
  /** The constants, the states and what the calls have added to them, by their names. */
  public final Map<String, Combination> vectors = new LinkedHashMap<>();

  /** The function value at each call that has one. */
  public final Map<String, Combination> values = new LinkedHashMap<>();

  /** The part of {@link #vectors} that is a function of the states alone. */
  public final Map<String, Combination> early = new LinkedHashMap<>();

  private final Space space;
  private final Constants constants;
  private final Place from;
  private final boolean whole;
  private final Map<Integer, Draw> draws = new HashMap<>();

  /**
   * Where a run starts, or a path ends.
   *
   * @param prefix goes before the names of the calls that follow
   * @param known the states, and perhaps the results of the next step's early calls
   * @param level that of the last draw
   */
  public record Place(String prefix, Real chance, Map<String, Combination> known, int level) {
    public static Place of(Map<String, Combination> known) {
      return new Place("", Real.ONE, known, 0);
    }
  }

  /** Takes whether to make all calls, or only the early ones. */
  public Run(Space space, Constants constants, Place from, boolean whole) {
    this.space = space;
    this.constants = constants;
    this.from = from;
    this.whole = whole;
    early.putAll(constants.named());
    space
        .plan
        .recipe()
        .outline()
        .states()
        .keySet()
        .forEach(name -> early.put(name, from.known.getOrDefault(name, Combination.ZERO)));
    vectors.putAll(early);
  }

  /** Where the paths end, which means nothing unless the run is whole. */
  public List<Place> through(Step step) {
    return through(step, this);
  }

  List<Place> through(Step step, Step.Machine<Combination> machine) {
    List<Combination> results = step.run(from.known, machine);
    return step.paths().stream()
        .map(
            path ->
                new Place(
                    from.prefix + path.coins() + ">",
                    from.chance.times(Real.of(path.chance())),
                    path.of(results),
                    level(path.draw())))
        .toList();
  }

  private int level(int draw) {
    Draw known = draws.get(draw);
    return known == null ? from.level : known.level;
  }

  @Override
  public Combination apply(Op op, List<Combination> operands) {
    if (!whole && (op.late() || op.kind() == Op.Kind.BATCH)) {
      return Combination.ZERO;
    }
    String call = from.prefix + op.name();
    return switch (op.kind()) {
      case INPUT, COIN -> Combination.ZERO;
      case MIX -> mix(op, operands);
      case MEAN -> space.mean(operands.get(0));
      case BATCH -> {
        draws.put(op.index(), space.draw(call, level(op.draw())));
        yield Combination.ZERO;
      }
      case BATCH_MEAN -> listed(op, batch(op).mean(call, operands.get(0)));
      case UPDATE -> listed(op, batch(op).update(call, operands.get(0), operands.get(2)));
      case GRADS ->
          listed(
                  op,
                  grads(
                      call,
                      operands.get(0).minus(constants.minimiser()),
                      from.known.get(op.name())))
              .plus(constants.rows());
      case PROX, PROXES -> proximal(op, call, operands.get(0).minus(constants.resting(op)));
      case COMPRESS, INEXACT, GOSSIP -> listed(op, disturbed(op, call, operands.get(0)));
    };
  }

  private static Combination mix(Op op, List<Combination> operands) {
    Combination sum = Combination.ZERO;
    for (int k = 0; k < operands.size(); k++) {
      sum = sum.plus(Real.of(op.numbers().get(k)), operands.get(k));
    }
    return sum;
  }

  private Draw batch(Op op) {
    return Objects.requireNonNull(draws.get(op.operands().get(1)));
  }

  private Combination listed(Op op, Combination vector) {
    vectors.put(op.name(), vector);
    if (!op.late()) {
      early.put(op.name(), vector);
    }
    return vector;
  }

  private Combination listed(Op op, Space.Point point) {
    values.put(op.name(), point.value());
    return listed(op, point.gradient());
  }

  /** Takes the result, if the state holds it. */
  private Space.Point grads(String call, Combination at, @Nullable Combination stored) {
    for (Space.Point point : space.smooth) {
      if (point.at().isSame(at)) {
        return point;
      }
    }
    for (Space.Update update : List.copyOf(space.updates)) {
      if (update.result().minus(constants.minimiser()).isSame(at)) {
        Space.Point old = grads(call + ".old", update.old().minus(constants.minimiser()), null);
        Space.Point rows = grads(call + ".new", update.rows().minus(constants.minimiser()), null);
        Combination value =
            old.value().plus(Real.of(space.plan.givens().share()), rows.value().minus(old.value()));
        return new Space.Point(
            call,
            at,
            update.batch().update(call, old.gradient(), rows.gradient()),
            value,
            Real.ZERO);
      }
    }
    return space.add(
        space.smooth,
        call,
        at,
        stored != null ? stored : space.any(space.level(at), true, true, space.slope()),
        Real.ZERO);
  }

  private Combination proximal(Op op, String call, Combination argument) {
    boolean rows = op.kind() == Op.Kind.PROXES;
    List<Space.Point> points = rows ? space.smooth : space.convex;
    Real step = Real.of(op.number());
    Space.Point point =
        points.stream()
            .filter(
                known ->
                    known.step().compareTo(step) == 0
                        && known.at().plus(step, known.gradient()).isSame(argument))
            .findFirst()
            .orElseGet(
                () -> {
                  Combination stored = from.known.get(op.name());
                  Combination gradient =
                      stored != null
                          ? stored
                          : space.any(space.level(argument), true, rows, space.slope());
                  return space.add(
                      points, call, argument.plus(step.negate(), gradient), gradient, step);
                });
    listed(op, point);
    return point.at().plus(constants.minimiser());
  }

  private Combination disturbed(Op op, String call, Combination vector) {
    boolean gossip = op.kind() == Op.Kind.GOSSIP;
    Combination bounded = gossip ? space.spread(vector) : vector;
    Real factor =
        op.kind() == Op.Kind.COMPRESS ? Real.of(op.number()) : Real.of(op.number()).pow(2);
    Combination kept = gossip ? space.mean(vector) : vector;
    int level = level(op.draw());
    if (op.kind() == Op.Kind.COMPRESS) {
      draws.put(op.index(), space.draw(call, level));
    }
    if (bounded.isZero() || factor.isZero()) {
      return kept;
    }
    double size = Math.sqrt(factor.doubleValue()) * space.size(bounded);
    Combination error =
        op.kind() == Op.Kind.COMPRESS
            ? compression(op, call, size)
            : space.any(level, !gossip, op.row(), size);
    space.facts.add(
        new Fact(
            "error " + call,
            false,
            Form.ZERO.plus(factor, bounded, bounded).plus(Real.ONE.negate(), error, error)));
    return kept.plus(error);
  }

  /** The errors of different rows are independent, so their mean is N times smaller in square. */
  private Combination compression(Op op, String call, double size) {
    long rows = op.row() ? space.plan.givens().rows().orElseThrow() : 1;
    Combination mean = space.fresh(level(op.index()), false, size / Math.sqrt((double) rows));
    if (rows == 1) {
      return mean;
    }
    Combination spread = space.fresh(level(op.index()), true, size);
    space.facts.add(
        new Fact(
            "apart " + call, true, Form.of(spread, spread).plus(Real.of(1 - rows), mean, mean)));
    return mean.plus(spread);
  }
}
