package org.sgdiqc.recipe.step;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.apache.commons.math3.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import org.sgdiqc.core.Numbers;
import org.sgdiqc.core.Sampling;
import org.sgdiqc.recipe.syntax.Node;
import org.sgdiqc.recipe.syntax.Source;

/** One path of a step as far as it has been walked. It turns calls into operations. */
final class Branch {
  private static final int MAX_OPERATIONS = 1000;

  final Map<String, Value> names;
  final String coins;
  final BigFraction chance;

  /** The index of the last draw so far, or −1. */
  int draw;

  private final Plan plan;
  private final Source source;

  /** Those of all paths. */
  private final List<Op> ops;

  private final Map<Integer, Integer> callsInLine;
  private final Map<Integer, List<Value>> updates;

  Branch(Plan plan, List<Op> ops) {
    this(plan, ops, null, "", BigFraction.ONE);
  }

  private Branch(Plan plan, List<Op> ops, @Nullable Branch from, String coins, BigFraction chance) {
    this.plan = plan;
    this.ops = ops;
    this.coins = coins;
    this.chance = chance;
    source = plan.recipe().outline().source();
    names = new HashMap<>(from == null ? Map.of() : from.names);
    callsInLine = new HashMap<>(from == null ? Map.of() : from.callsInLine);
    updates = from == null ? new HashMap<>() : from.updates;
    draw = from == null ? -1 : from.draw;
  }

  /** The sides of a coin that can happen, by their letters. */
  Map<String, Branch> toss(Node at, BigFraction p) {
    if (Numbers.signum(p) < 0 || p.compareTo(BigFraction.ONE) > 0) {
      throw source.error(at, "a chance must be from 0 to 1, but is {}{}", p, plan.when());
    }
    emit(Op.Kind.COIN, "coin", at, List.of(), List.of(p), Value.Vector.ZERO);
    Map<String, Branch> sides = new LinkedHashMap<>();
    sides.put("y", new Branch(plan, ops, this, coins + "y", chance.multiply(p)));
    sides.put(
        "n",
        new Branch(plan, ops, this, coins + "n", chance.multiply(BigFraction.ONE.subtract(p))));
    sides.values().removeIf(side -> Numbers.signum(side.chance) == 0);
    return sides;
  }

  void input(String name, boolean row, Node at) {
    names.put(
        name,
        emit(
            Op.Kind.INPUT,
            name,
            at,
            List.of(),
            List.of(),
            new Value.Vector(Map.of(), row, -1, false)));
  }

  /** Takes a vector whose kind and dependence the result shares. */
  private Value.Vector emit(
      Op.Kind kind,
      String name,
      Node at,
      List<Integer> operands,
      List<BigFraction> numbers,
      Value.Vector like) {
    if (ops.size() > MAX_OPERATIONS) {
      throw source.error(
          at,
          "unrolled, and on all its paths, a step has more than the limit of {} operations",
          MAX_OPERATIONS);
    }
    ops.add(
        new Op(
            ops.size(), kind, name, operands, numbers, coins, draw, like.late(), like.row(), at));
    return new Value.Vector(
        Map.of(ops.size() - 1, BigFraction.ONE), like.row(), like.draw(), like.late());
  }

  /** The operation whose result this is. */
  int index(Value.Vector vector, Node at) {
    if (vector.terms().size() != 1 || !vector.terms().containsValue(BigFraction.ONE)) {
      emit(
          Op.Kind.MIX,
          "",
          at,
          List.copyOf(vector.terms().keySet()),
          List.copyOf(vector.terms().values()),
          vector);
      return ops.size() - 1;
    }
    return vector.terms().keySet().iterator().next();
  }

  private String name(String call, Node at) {
    return call
        + "@"
        + at.line()
        + "."
        + callsInLine.merge(at.line(), 1, Integer::sum)
        + (coins.isEmpty() ? "" : "/" + coins);
  }

  private static Value.Vector as(Value.Vector vector, boolean row) {
    return new Value.Vector(vector.terms(), row, vector.draw(), vector.late());
  }

  /** For a call whose result is no number. */
  Value call(Node at, List<Value> arguments) {
    String name = name(at.text(), at);
    if (at.text().equals("batch")) {
      if (!plan.givens().isNoisy()) {
        return new Value.Batch(-1);
      }
      emit(Op.Kind.BATCH, name, at, List.of(), List.of(), Value.Vector.ZERO);
      draw = ops.size() - 1;
      return new Value.Batch(draw);
    }
    Value.Vector v = (Value.Vector) arguments.get(0);
    Value last = arguments.get(arguments.size() - 1);
    if (last instanceof Value.Scalar scalar) {
      return withNumber(name, at, v, scalar.number());
    }
    Value.Vector averaged = at.text().equals("mean") ? v : grads(name, at, v);
    if (last instanceof Value.Batch batch && batch.draw() >= 0) {
      requireEarlier(averaged, batch, at);
      return emit(
          Op.Kind.BATCH_MEAN,
          name + ".mean",
          at,
          List.of(index(averaged, at), batch.draw()),
          List.of(),
          new Value.Vector(Map.of(), false, batch.draw(), true));
    }
    return at.text().equals("grads")
        ? averaged
        : emit(Op.Kind.MEAN, "", at, List.of(index(averaged, at)), List.of(), as(averaged, false));
  }

  /** The gradients of an updated table are the same update of the gradients. */
  Value.Vector grads(String name, Node at, Value.Vector point) {
    int index = index(point, at);
    List<Value> update = updates.get(index);
    return update == null
        ? emit(Op.Kind.GRADS, name, at, List.of(index), List.of(), as(point, true))
        : update(
            name,
            at,
            grads(name + ".old", at, (Value.Vector) update.get(0)),
            (Value.Batch) update.get(1),
            grads(name + ".new", at, (Value.Vector) update.get(2)));
  }

  private Value.Vector withNumber(String name, Node at, Value.Vector v, BigFraction number) {
    if (Numbers.signum(number) < 0) {
      throw source.error(
          at.part(1),
          "the second argument of {} must not be negative, but is {}{}",
          at.text(),
          number,
          plan.when());
    }
    Op.Kind kind = Op.Kind.valueOf(at.text().toUpperCase(Locale.ROOT));
    Value.Vector like = as(v, v.row() || kind == Op.Kind.PROXES);
    if (Numbers.signum(number) == 0 && kind != Op.Kind.GOSSIP) {
      return like;
    }
    if (kind == Op.Kind.COMPRESS && v.row()) {
      requireRows(at, "compress of a row vector");
    }
    int operand = index(v, at);
    boolean exact = kind == Op.Kind.PROX || kind == Op.Kind.PROXES;
    Value.Vector result =
        emit(
            kind,
            name,
            at,
            List.of(operand),
            List.of(number),
            exact
                ? like
                : new Value.Vector(
                    Map.of(), v.row(), kind == Op.Kind.COMPRESS ? ops.size() : draw, true));
    draw = kind == Op.Kind.COMPRESS ? result.draw() : draw;
    return result;
  }

  Value.Vector update(Node at, Value.Vector table, Value.Batch batch, Value.Vector rows) {
    return update(name("update", at), at, table, batch, rows);
  }

  private Value.Vector update(
      String name, Node at, Value.Vector table, Value.Batch batch, Value.Vector rows) {
    if (batch.draw() < 0) {
      return as(rows, true);
    }
    requireRows(at, "an update of a batch's rows");
    if (plan.givens().sampling() instanceof Sampling.WithReplacement draws && draws.batch() > 1) {
      throw source.error(
          at,
          "an update of a batch's rows needs draws without replacement, or a batch of 1; give"
              + " --samples in place of --rows, or --without-replacement");
    }
    requireEarlier(table.plus(rows), batch, at);
    Value.Vector result =
        emit(
            Op.Kind.UPDATE,
            name,
            at,
            List.of(index(table, at), batch.draw(), index(rows, at)),
            List.of(),
            new Value.Vector(Map.of(), true, batch.draw(), true));
    updates.put(ops.size() - 1, List.of(table, batch, rows));
    return result;
  }

  private void requireRows(Node at, String what) {
    if (plan.givens().rows().isEmpty()) {
      throw source.error(at, "{} needs the number of rows; give --rows or --samples", what);
    }
  }

  private void requireEarlier(Value.Vector vector, Value.Batch batch, Node at) {
    if (vector.draw() >= batch.draw()) {
      throw source.error(
          at,
          "this vector depends on the batch that it is used with, or on a later draw; draw a new"
              + " batch just before this line");
    }
  }
}
