package org.sgdiqc.core;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.fraction.BigFraction;
import org.apache.commons.math3.fraction.BigFractionField;
import org.apache.commons.math3.linear.Array2DRowFieldMatrix;
import org.apache.commons.math3.linear.FieldLUDecomposition;
import org.apache.commons.math3.linear.FieldMatrix;
import org.sgdiqc.core.algebra.Arithmetic;
import org.sgdiqc.core.algebra.MomentumForm;
import org.sgdiqc.core.text.Refusal;

/**
 * A method as the integrator y⁺ = y + w in series with the controller (A_c, B_c, C_c, D_c) from y
 * to z: equation (algorithmStructure) of the paper. The controller may have no state.
 */
public record Controller(
    List<List<BigFraction>> ac, List<BigFraction> bc, List<BigFraction> cc, BigFraction dc)
    implements Method {
  public Controller {
    int n = ac.size();
    if (bc.size() != n || cc.size() != n || ac.stream().anyMatch(row -> row.size() != n)) {
      throw Refusal.of(
          "Ac has {} rows, so they, Bc and Cc need {} entries, but they have {}, {} and {}",
          n,
          n,
          ac.stream().map(List::size).toList(),
          bc.size(),
          cc.size());
    }
    ac = ac.stream().map(List::copyOf).toList();
    bc = List.copyOf(bc);
    cc = List.copyOf(cc);
  }

  /**
   * The same method in this form, by an exact change of coordinates.
   *
   * @throws InvalidInputException if the method fails {@link Structure#require}
   */
  public static Controller of(Method method) {
    StateSpace system = method.stateSpace();
    Structure.require(system);
    int n = system.states();
    int last = n - 1;
    // The last new coordinate sums the gradients; the others are those that B does not reach.
    FieldMatrix<BigFraction> t = new Array2DRowFieldMatrix<>(BigFractionField.getInstance(), n, n);
    t.setRow(last, Structure.gradientSum(system).toArray(BigFraction[]::new));
    int pivot =
        IntStream.range(0, n)
            .filter(i -> Numbers.signum(system.b().get(i)) != 0)
            .findFirst()
            .orElseThrow();
    for (int row = 0; row < last; row++) {
      int i = row < pivot ? row : row + 1;
      t.setEntry(row, i, BigFraction.MINUS_ONE);
      t.setEntry(row, pivot, system.b().get(i).divide(system.b().get(pivot)));
    }
    FieldMatrix<BigFraction> inverse = new FieldLUDecomposition<>(t).getSolver().getInverse();
    FieldMatrix<BigFraction> a = t.multiply(Structure.matrix(system.a())).multiply(inverse);
    List<BigFraction> c = List.of(inverse.preMultiply(system.c().toArray(BigFraction[]::new)));
    return new Controller(
        IntStream.range(0, last).mapToObj(i -> List.of(a.getRow(i)).subList(0, last)).toList(),
        List.of(a.getColumn(last)).subList(0, last),
        c.subList(0, last),
        c.get(last));
  }

  @Override
  public StateSpace stateSpace() {
    List<BigFraction> integrator =
        append(Collections.nCopies(bc.size(), BigFraction.ZERO), BigFraction.ONE);
    List<List<BigFraction>> a = new ArrayList<>();
    for (int i = 0; i < bc.size(); i++) {
      a.add(append(ac.get(i), bc.get(i)));
    }
    a.add(integrator);
    return new StateSpace(a, integrator, append(cc, dc));
  }

  /**
   * The (α, β, γ) with the same transfer function, which exist if the controller has at most one
   * state.
   */
  public Optional<Momentum> momentum() {
    if (bc.size() > 1) {
      return Optional.empty();
    }
    Function<List<BigFraction>, BigFraction> only =
        row -> row.isEmpty() ? BigFraction.ZERO : row.get(0);
    MomentumForm<BigFraction> form =
        MomentumForm.of(
            Arithmetic.fractions(),
            only.apply(ac.isEmpty() ? bc : ac.get(0)),
            only.apply(bc),
            only.apply(cc),
            dc);
    return Numbers.signum(form.alpha()) == 0
        ? Optional.empty()
        : Optional.of(
            new Momentum(form.alpha(), form.beta(), form.alphaGamma().divide(form.alpha())));
  }

  private static List<BigFraction> append(List<BigFraction> head, BigFraction last) {
    return Stream.concat(head.stream(), Stream.of(last)).toList();
  }
}
