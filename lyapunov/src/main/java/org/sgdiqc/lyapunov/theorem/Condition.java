package org.sgdiqc.lyapunov.theorem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.fraction.BigFraction;
import org.sgdiqc.analysis.upper.Certifier;
import org.sgdiqc.core.InvalidInputException;
import org.sgdiqc.core.text.Text;
import org.sgdiqc.lyapunov.symbols.Combination;
import org.sgdiqc.lyapunov.symbols.Form;
import org.sgdiqc.lyapunov.symbols.Space;
import org.sgdiqc.recipe.step.Step;
import org.sgdiqc.sdp.model.Lmi;
import org.sgdiqc.sdp.model.Matrix;
import org.sgdiqc.sdp.model.Real;

/**
 * A sum of terms that must never be negative. It is so if it is positive semidefinite in each block
 * of basis vectors, and has no negative factor on a function value, which counts as a block too.
 */
public final class Condition {
  private static final Real HALF = Real.of(BigFraction.ONE_HALF);

  public final String name;
  public final List<Term> terms;

  /** For each block of basis vectors, their typical lengths. The values follow. */
  public final List<double[]> magnitudes = new ArrayList<>();

  private final Space space;

  /** For each basis vector its block, or −1 if no term holds it, and its place there. */
  private final int[] blockOf;

  private final int[] placeOf;

  /** Adds the facts of the space, each with a weight of its own. */
  Condition(String name, Space space, List<Term> own) {
    this(
        name,
        Stream.concat(
                own.stream(),
                space.facts().stream()
                    .map(
                        fact ->
                            new Term(
                                name,
                                fact.name(),
                                !fact.equality(),
                                false,
                                Form.ZERO.plus(Real.ONE.negate(), fact.form()))))
            .toList(),
        space);
  }

  private Condition(String name, List<Term> terms, Space space) {
    this.name = name;
    this.space = space;
    this.terms = terms;
    boolean[] used = new boolean[space.atoms()];
    for (Term term : terms) {
      for (Form.Product product : term.form().products()) {
        for (int i = 0; !product.factor().isZero() && i < product.left().size(); i++) {
          for (int j = 0; j < product.right().size(); j++) {
            if (space.atom(product.left().key(i)).block()
                == space.atom(product.right().key(j)).block()) {
              used[product.left().key(i)] = true;
              used[product.right().key(j)] = true;
            }
          }
        }
      }
    }
    blockOf = new int[used.length];
    placeOf = new int[used.length];
    Arrays.fill(blockOf, -1);
    Map<Integer, List<Integer>> blocks = new TreeMap<>();
    IntStream.range(0, used.length)
        .filter(key -> used[key])
        .forEach(
            key ->
                blocks
                    .computeIfAbsent(space.atom(key).block(), block -> new ArrayList<>())
                    .add(key));
    for (List<Integer> keys : blocks.values()) {
      double[] sizes = new double[keys.size()];
      for (int i = 0; i < sizes.length; i++) {
        blockOf[keys.get(i)] = magnitudes.size();
        placeOf[keys.get(i)] = i;
        sizes[i] = space.atom(keys.get(i)).size();
      }
      magnitudes.add(sizes);
    }
  }

  /**
   * Without the calls in its storage, and without the facts of a second step; the output's call
   * stays.
   */
  Condition lean() {
    return new Condition(
        name,
        terms.stream()
            .filter(
                term ->
                    Stream.of(term.name().split(" "))
                        .noneMatch(
                            call ->
                                call.contains(term.group().equals(name) ? ">" : "@")
                                    && !call.endsWith(Step.OUTPUT)))
            .toList(),
        space);
  }

  /** Whether a basis vector, or 0, is among its coordinates. */
  boolean holds(Combination atom) {
    return !atom.isZero() && blockOf[atom.key(0)] >= 0;
  }

  /** The number of blocks, those of the values too. */
  public int blocks() {
    return magnitudes.size() + space.values();
  }

  public int rows(int block) {
    return block < magnitudes.size() ? magnitudes.get(block).length : 1;
  }

  /** The typical size of a function value. */
  public double valueSize() {
    return space.slope();
  }

  /**
   * Adds a multiple of a form to flat blocks, of which one that is null stands for 0. It is exact
   * if the weight is.
   */
  public Real[][] add(Real weight, Form form, Real[][] blocks) {
    for (Form.Product product : form.products()) {
      Combination left = product.left();
      Combination right = product.right();
      Real half = weight.times(product.factor()).times(HALF);
      for (int i = 0; !half.isZero() && i < left.size(); i++) {
        int block = blockOf[left.key(i)];
        Real factor = block < 0 ? Real.ZERO : half.times(left.factor(i));
        for (int j = 0; block >= 0 && j < right.size(); j++) {
          if (blockOf[right.key(j)] == block) {
            Real entry = factor.times(right.factor(j));
            add(blocks, block, placeOf[left.key(i)], placeOf[right.key(j)], entry);
            add(blocks, block, placeOf[right.key(j)], placeOf[left.key(i)], entry);
          }
        }
      }
    }
    for (int i = 0; i < form.values().size(); i++) {
      add(
          blocks,
          magnitudes.size() + form.values().key(i),
          0,
          0,
          weight.times(form.values().factor(i)));
    }
    return blocks;
  }

  private void add(Real[][] blocks, int block, int row, int column, Real entry) {
    int n = rows(block);
    if (blocks[block] == null) {
      blocks[block] = new Real[n * n];
      Arrays.fill(blocks[block], Real.ZERO);
    }
    blocks[block][row * n + column] = blocks[block][row * n + column].plus(entry);
  }

  public Matrix matrix(int block, Real[] entries) {
    int n = rows(block);
    return Matrix.of(n, n, (i, j) -> entries[i * n + j]);
  }

  /** Decides it exactly, for weights by their groups and names. One that is missing is 0. */
  public Optional<String> failure(Map<String, Map<String, BigFraction>> weights, Real rho) {
    Real[][] sum = new Real[blocks()][];
    Map<String, Set<String>> unread =
        new HashMap<>(Map.of(name, new HashSet<>(weights.getOrDefault(name, Map.of()).keySet())));
    for (Term term : terms) {
      Map<String, BigFraction> group = weights.getOrDefault(term.group(), Map.of());
      unread
          .computeIfAbsent(term.group(), key -> new HashSet<>(group.keySet()))
          .remove(term.name());
      Real weight =
          term.isFixed() ? Real.ONE : Real.of(group.getOrDefault(term.name(), BigFraction.ZERO));
      if (term.signed() && weight.signum() < 0) {
        return Optional.of(Text.of("the sign of '{}' in '{}'", term.name(), name));
      }
      add(term.discounted() ? weight.times(rho).times(rho) : weight, term.form(), sum);
    }
    Optional<String> stranger =
        unread.values().stream().flatMap(Set::stream).min(Comparator.naturalOrder());
    if (stranger.isPresent()) {
      return Optional.of(
          Text.of(
              "'{}', for which the recipe has nothing named {}",
              name,
              InvalidInputException.quote(stranger.get())));
    }
    return Certifier.failure(
        IntStream.range(0, sum.length)
            .filter(block -> sum[block] != null)
            .mapToObj(
                block ->
                    Lmi.nonNegative(
                        "'"
                            + name
                            + "', in "
                            + (block < magnitudes.size() ? "its vectors" : "its function values"),
                        matrix(block, sum[block])))
            .toList());
  }
}
