package org.sgdiqc.lyapunov.quadratic;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.ListIterator;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.apache.commons.math3.fraction.BigFraction;
import org.sgdiqc.lyapunov.symbols.Combination;
import org.sgdiqc.lyapunov.symbols.Constants;
import org.sgdiqc.recipe.step.Givens;
import org.sgdiqc.recipe.step.Op;
import org.sgdiqc.recipe.step.Step;
import org.sgdiqc.sdp.model.Real;

/**
 * One step on the second moments of quadratic rows. A vector is, for each kind of row, a mean and a
 * deviation within the kind. Each moment is a combination of whatever the caller's moments are
 * combinations of, so that one run gives the whole linear map.
 */
final class Moments implements Step.Machine<List<Combination>> {
  private final Givens givens;
  private final Rows rows;
  private final int kinds;
  private final Function<BigFraction, Real> number;

  /** The lower triangle of the covariances of the basis vectors. */
  private final List<Map<Integer, Combination>> gram = new ArrayList<>();

  /**
   * For each batch, the operands whose noise it has added so far, with the basis vector of each.
   */
  private final Map<String, Map<Integer, List<Combination>>> drawn = new HashMap<>();

  private List<Combination> noise;

  private Moments(Givens givens, Rows rows, boolean exact) {
    this.givens = givens;
    this.rows = rows;
    kinds = rows.kinds().size();
    number = value -> exact ? Real.of(value) : Real.of(value).approximate();
    noise = parts(k -> Combination.ZERO);
  }

  /**
   * The moments of the results of a step. Either list is the lower triangle for the means of the
   * named vectors, and then that for their deviations within each kind.
   *
   * @param inputs each with whether it is a row vector, as for the outputs; δ* may be among both
   */
  static List<Combination> after(
      Givens givens,
      Rows rows,
      boolean exact,
      Step step,
      Map<String, Boolean> inputs,
      List<Combination> moments,
      Map<String, Boolean> outputs) {
    Moments machine = new Moments(givens, rows, exact);
    Map<String, List<Combination>> vectors = new LinkedHashMap<>();
    inputs.forEach(
        (name, row) -> {
          Combination shared = row ? Combination.ZERO : machine.fresh();
          vectors.put(
              name,
              machine.parts(
                  part ->
                      row ? machine.fresh() : part < machine.kinds ? shared : Combination.ZERO));
        });
    Iterator<Combination> given = moments.iterator();
    machine.pairs(
        inputs, vectors, (a, c) -> machine.gram.get(a.key(0)).put(c.key(0), given.next()));
    machine.noise = vectors.getOrDefault(Constants.NOISE, machine.noise);
    List<List<Combination>> results = step.run(vectors, machine);
    List<Combination> next =
        new ArrayList<>(Collections.nCopies(count(outputs, machine.kinds), Combination.ZERO));
    for (Step.Path path : step.paths()) {
      Map<String, List<Combination>> ends = path.of(results);
      ends.put(Constants.NOISE, machine.noise);
      ListIterator<Combination> sum = next.listIterator();
      Real chance = machine.number.apply(path.chance());
      machine.pairs(
          outputs, ends, (a, c) -> sum.set(sum.next().plus(chance, machine.product(a, c))));
    }
    return next;
  }

  static int count(Map<String, Boolean> vectors, int kinds) {
    int rows = Collections.frequency(vectors.values(), true);
    int means = vectors.size() + rows * (kinds - 1);
    return means * (means + 1) / 2 + kinds * rows * (rows + 1) / 2;
  }

  private void pairs(
      Map<String, Boolean> shape,
      Map<String, List<Combination>> vectors,
      BiConsumer<Combination, Combination> each) {
    for (int group = -1; group < kinds; group++) {
      List<Combination> members = new ArrayList<>();
      for (Map.Entry<String, Boolean> vector : shape.entrySet()) {
        List<Combination> parts = Objects.requireNonNull(vectors.get(vector.getKey()));
        members.addAll(
            group < 0
                ? parts.subList(0, vector.getValue() ? kinds : 1)
                : parts.subList(kinds + group, kinds + group + (vector.getValue() ? 1 : 0)));
      }
      for (int i = 0; i < members.size(); i++) {
        for (int j = 0; j <= i; j++) {
          each.accept(members.get(i), members.get(j));
        }
      }
    }
  }

  /** The means of the kinds, and then the deviations within them. */
  private List<Combination> parts(IntFunction<Combination> part) {
    List<Combination> parts = new ArrayList<>(2 * kinds);
    for (int k = 0; k < 2 * kinds; k++) {
      parts.add(part.apply(k));
    }
    return parts;
  }

  private Combination fresh() {
    gram.add(new HashMap<>());
    return Combination.unit(gram.size() - 1);
  }

  private Combination fresh(Combination variance) {
    Combination atom = fresh();
    gram.get(atom.key(0)).put(atom.key(0), variance);
    return atom;
  }

  private Combination product(Combination a, Combination c) {
    Combination sum = Combination.ZERO;
    for (int i = 0; i < a.size(); i++) {
      for (int j = 0; j < c.size(); j++) {
        Combination entry =
            gram.get(Math.max(a.key(i), c.key(j))).get(Math.min(a.key(i), c.key(j)));
        sum = entry == null ? sum : sum.plus(a.factor(i).times(c.factor(j)), entry);
      }
    }
    return sum;
  }

  /** The mean of u v over the rows of one kind. */
  private Combination product(int kind, List<Combination> u, List<Combination> v) {
    return product(u.get(kind), v.get(kind))
        .plus(product(u.get(kinds + kind), v.get(kinds + kind)));
  }

  private Rows.Kind kind(int part) {
    return rows.kinds().get(part % kinds);
  }

  private Real share(int part) {
    return number.apply(kind(part).share());
  }

  private Combination mean(List<Combination> v) {
    Combination sum = Combination.ZERO;
    for (int k = 0; k < kinds; k++) {
      sum = sum.plus(share(k), v.get(k));
    }
    return sum;
  }

  private List<Combination> shared(Combination mean) {
    return parts(part -> part < kinds ? mean : Combination.ZERO);
  }

  @Override
  public List<Combination> apply(Op op, List<List<Combination>> operands) {
    List<Combination> v = operands.isEmpty() ? noise : operands.get(0);
    return switch (op.kind()) {
      case INPUT, COIN, BATCH, PROX -> v;
      case MIX -> {
        List<Real> factors = op.numbers().stream().map(number).toList();
        yield parts(
            part -> {
              Combination sum = Combination.ZERO;
              for (int k = 0; k < operands.size(); k++) {
                sum = sum.plus(factors.get(k), operands.get(k).get(part));
              }
              return sum;
            });
      }
      case MEAN -> shared(mean(v));
      case BATCH_MEAN ->
          shared(mean(v).plus(noise("mean " + op.operands().get(1), v, this::ofBatch)));
      case UPDATE -> update(op.operands().get(1), v, operands.get(2));
      case GRADS ->
          parts(part -> noise.get(part).plus(number.apply(kind(part).curvature()), v.get(part)));
      case PROXES ->
          parts(
              part ->
                  v.get(part)
                      .plus(number.apply(op.number().negate()), noise.get(part))
                      .times(
                          number.apply(
                              op.number().multiply(kind(part).curvature()).add(1).reciprocal())));
      case INEXACT ->
          parts(
              part ->
                  v.get(part)
                      .times(
                          number.apply(
                              op.number().multiply(kind(op.row() ? part : 0).error()).add(1))));
      case GOSSIP -> {
        List<Combination> mean = shared(mean(v));
        yield parts(
            part ->
                mean.get(part)
                    .plus(
                        number.apply(op.number().multiply(rows.gossip())),
                        v.get(part).minus(mean.get(part))));
      }
      case COMPRESS -> compress(op, v);
    };
  }

  /**
   * A new basis vector, whose covariances with those of the same source follow from their operands.
   */
  private Combination noise(
      String source,
      List<Combination> operand,
      BiFunction<List<Combination>, List<Combination>, Combination> covariance) {
    Combination atom = fresh();
    Map<Integer, List<Combination>> known = drawn.computeIfAbsent(source, key -> new HashMap<>());
    known.put(atom.key(0), operand);
    known.forEach((key, other) -> gram.get(atom.key(0)).put(key, covariance.apply(operand, other)));
    return atom;
  }

  /** The covariance of the means of u and v over a batch. */
  private Combination ofBatch(List<Combination> u, List<Combination> v) {
    Combination sum = Combination.ZERO.minus(product(mean(u), mean(v)));
    for (int k = 0; k < kinds; k++) {
      sum = sum.plus(share(k), product(k, u, v));
    }
    return sum.times(number.apply(givens.varianceFactor()));
  }

  private List<Combination> update(int batch, List<Combination> table, List<Combination> taken) {
    Real p = number.apply(givens.share());
    return parts(
        part -> {
          int kind = part % kinds;
          Real gain = p.over(share(kind));
          List<Combination> change =
              parts(
                  other ->
                      other % kinds == kind
                          ? taken.get(other).minus(table.get(other))
                          : Combination.ZERO);
          Combination expected = table.get(part).plus(p, change.get(part));
          return part < kinds
              ? expected.plus(gain, noise("mean " + batch, change, this::ofBatch))
              : expected.plus(
                  noise(
                      part + " within " + batch,
                      change,
                      (u, v) ->
                          product(kind, u, v)
                              .times(p.times(Real.ONE.minus(p)))
                              .plus(gain.times(gain).negate(), ofBatch(u, v))));
        });
  }

  /** Each row is multiplied by an independent factor of the variance ω. */
  private List<Combination> compress(Op op, List<Combination> v) {
    Real omega = number.apply(op.number());
    if (!op.row()) {
      return shared(v.get(0).plus(fresh(product(v.get(0), v.get(0)).times(omega))));
    }
    return parts(
        part -> {
          Real one =
              number.apply(kind(part).share().multiply(givens.rows().orElseThrow()).reciprocal());
          return v.get(part)
              .plus(
                  fresh(
                      product(part % kinds, v, v)
                          .times(omega.times(part < kinds ? one : Real.ONE.minus(one)))));
        });
  }
}
