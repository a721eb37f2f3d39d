package org.sgdiqc.lyapunov.theorem;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.fraction.BigFraction;
import org.sgdiqc.analysis.upper.Layout;
import org.sgdiqc.core.text.Refusal;
import org.sgdiqc.recipe.Recipe;
import org.sgdiqc.sdp.Sdp;
import org.sgdiqc.sdp.model.Lmi;
import org.sgdiqc.sdp.model.Matrix;
import org.sgdiqc.sdp.model.Real;
import org.sgdiqc.sdp.model.Unknowns;
import org.sgdiqc.sdp.search.Ratio;

/** Conditions as the LMIs of a search, with every unknown in its place. */
public final class Lmis {
  /** The typical lengths in the first LMIs, which are those of the vectors. */
  public final List<double[]> magnitudes = new ArrayList<>();

  private final Map<String, Map<String, Integer>> places = new LinkedHashMap<>();
  private final List<Block> blocks = new ArrayList<>();
  private final Set<Integer> signed = new TreeSet<>();
  private final int unit;

  private record Block(String name, boolean strict, List<Matrix> constants, List<Term> terms) {}

  /** Refuses more unknowns than a solver takes. */
  public Lmis(Recipe recipe, List<Condition> conditions) {
    for (Condition condition : conditions) {
      condition.terms.stream()
          .filter(term -> !term.isFixed())
          .forEach(
              term ->
                  places
                      .computeIfAbsent(term.group(), group -> new LinkedHashMap<>())
                      .put(term.name(), 0));
    }
    int count = 0;
    for (Map<String, Integer> group : places.values()) {
      for (Map.Entry<String, Integer> unknown : group.entrySet()) {
        unknown.setValue(count++);
      }
    }
    unit = count;
    long entries =
        count
            + conditions.stream()
                .flatMap(condition -> condition.magnitudes.stream())
                .mapToLong(sizes -> (long) sizes.length * sizes.length)
                .sum();
    if (count + 10 > Sdp.MAX_VARIABLES || (count + 10L) * (entries + 100) > Sdp.MAX_ENTRIES) {
      throw Refusal.of(
          "{} is too large to prove: it has {} unknowns in matrices of {} entries, and the limits"
              + " are {} unknowns and {} for the product",
          recipe,
          count,
          entries,
          Sdp.MAX_VARIABLES - 10,
          Sdp.MAX_ENTRIES);
    }
    List<Block> scalars = new ArrayList<>();
    for (Condition condition : conditions) {
      List<Block> own = blocks(condition);
      int vectors = condition.magnitudes.size();
      blocks.addAll(own.subList(0, vectors));
      own.subList(vectors, own.size()).stream()
          .filter(block -> !block.terms.isEmpty())
          .forEach(scalars::add);
      magnitudes.addAll(condition.magnitudes);
      condition.terms.stream().filter(Term::signed).forEach(term -> signed.add(place(term)));
    }
    blocks.addAll(scalars);
  }

  private static List<Block> blocks(Condition condition) {
    List<Block> own =
        IntStream.range(0, condition.blocks())
            .mapToObj(
                b ->
                    new Block(
                        condition.name,
                        b < condition.magnitudes.size(),
                        new ArrayList<>(),
                        new ArrayList<>()))
            .toList();
    for (Term term : condition.terms) {
      Real[][] entries = condition.add(Real.approximately(1), term.form(), new Real[own.size()][]);
      for (int b = 0; b < entries.length; b++) {
        if (entries[b] != null) {
          own.get(b).constants.add(condition.matrix(b, entries[b]));
          own.get(b).terms.add(term);
        }
      }
    }
    return own;
  }

  private int place(Term term) {
    return term.isFixed()
        ? unit
        : Objects.requireNonNull(places.getOrDefault(term.group(), Map.of()).get(term.name()));
  }

  public Layout layout() {
    Layout layout = Layout.EMPTY;
    for (Map.Entry<String, Map<String, Integer>> group : places.entrySet()) {
      layout = layout.vector(group.getKey(), group.getValue().size());
    }
    return layout.scalar(Layout.UNIT);
  }

  /** The values of the {@link #layout} by their groups and names. */
  public Map<String, Map<String, BigFraction>> named(Layout.Values values) {
    Map<String, Map<String, BigFraction>> named = new LinkedHashMap<>();
    places.forEach(
        (group, names) -> {
          Iterator<BigFraction> each = values.vector(group).iterator();
          names
              .keySet()
              .forEach(
                  name ->
                      named
                          .computeIfAbsent(group, key -> new LinkedHashMap<>())
                          .put(name, each.next()));
        });
    return named;
  }

  /**
   * Whether others have the same unknowns and blocks, so that a solution of these says something of
   * them.
   */
  public boolean fits(Lmis other) {
    return places.equals(other.places) && sizes().equals(other.sizes());
  }

  private List<Integer> sizes() {
    return blocks.stream().map(block -> block.constants.get(0).rows()).toList();
  }

  /** The conditions alone, with a positive unit. */
  public List<Lmi> at(Real rho, Unknowns unknowns) {
    List<Matrix> x = unknowns.scalars(unit + 1);
    List<Lmi> lmis = lmis(rho, x);
    lmis.add(Lmi.positive("the unit", x.get(unit)));
    return lmis;
  }

  private List<Lmi> lmis(Real rho, List<Matrix> x) {
    Real square = rho.times(rho);
    List<Lmi> lmis = new ArrayList<>();
    for (Block block : blocks) {
      List<Matrix> scalars =
          block.terms.stream()
              .map(
                  term -> term.discounted() ? x.get(place(term)).times(square) : x.get(place(term)))
              .toList();
      lmis.add(new Lmi(block.name, Matrix.combination(block.constants, scalars), block.strict));
    }
    signed.forEach(place -> lmis.add(Lmi.nonNegative("the sign of a weight", x.get(place))));
    return lmis;
  }

  /** The least sum of the unknowns, each at the price that its group and name have. */
  public Ratio.Problem cheapest(Real rho, ToDoubleBiFunction<String, String> price) {
    return new Ratio.Problem(
        unknowns -> {
          List<Matrix> x = unknowns.scalars(unit + 1);
          Matrix cost = Matrix.zero(1, 1);
          for (Map.Entry<String, Map<String, Integer>> group : places.entrySet()) {
            for (Map.Entry<String, Integer> unknown : group.getValue().entrySet()) {
              double each = price.applyAsDouble(group.getKey(), unknown.getKey());
              cost =
                  each == 0
                      ? cost
                      : cost.plus(x.get(unknown.getValue()).times(Real.approximately(each)));
            }
          }
          return new Ratio(
              lmis(rho, x), Lmi.positive("the unit", x.get(unit)), Lmi.positive("the cost", cost));
        },
        () -> magnitudes);
  }

  public boolean has(String group) {
    return places.containsKey(group);
  }
}
