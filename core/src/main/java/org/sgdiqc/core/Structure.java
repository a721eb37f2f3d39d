package org.sgdiqc.core;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.apache.commons.math3.fraction.BigFraction;
import org.apache.commons.math3.fraction.BigFractionField;
import org.apache.commons.math3.linear.FieldMatrix;
import org.apache.commons.math3.linear.MatrixUtils;
import org.sgdiqc.core.algebra.Arithmetic;
import org.sgdiqc.core.algebra.Kernel;
import org.sgdiqc.core.algebra.Transfer;
import org.sgdiqc.core.text.Refusal;

/**
 * The exact structural conditions without which a method cannot find a minimiser (Section IV of the
 * paper).
 */
public final class Structure {
  private Structure() {}

  /**
   * Requires a unique fixed point for each minimiser, an integrator that the gradient drives, and
   * detectability.
   *
   * @throws InvalidInputException naming the condition that fails
   */
  public static void require(Method method) {
    StateSpace system = method.stateSpace();
    if (isPlainMomentum(system)) {
      return;
    }
    fixedPoint(system);
    gradientSum(system);
    if (!isDetectable(system)) {
      throw Refusal.of(
          "(A, C) is not detectable: a mode that does not decay is invisible in the query point,"
              + " for A = {} and C = {}",
          shown(system.a()),
          shown(List.of(system.c())));
    }
  }

  /**
   * The realization of a {@link Momentum} with α ≠ 0 and |β| &lt; 1, which meets all three
   * conditions.
   */
  private static boolean isPlainMomentum(StateSpace system) {
    List<BigFraction> top = system.a().get(0);
    if (system.states() > 2
        || !top.get(0).equals(BigFraction.ONE)
        || !system.c().get(0).equals(BigFraction.ONE)
        || Numbers.signum(system.b().get(0)) == 0) {
      return false;
    }
    return system.states() == 1
        || (system.a().get(1).equals(List.of(BigFraction.ZERO, top.get(1)))
            && system.b().get(0).equals(system.b().get(1))
            && top.get(1).getNumerator().abs().compareTo(top.get(1).getDenominator()) < 0);
  }

  /**
   * * The state at rest in the query point 1: the unique x with A x = x and C x = 1.
   *
   * @throws InvalidInputException if there is none, or more than one
   */
  public static List<BigFraction> fixedPoint(Method method) {
    StateSpace system = method.stateSpace();
    if (isPlainMomentum(system)) {
      return List.of(BigFraction.ONE, BigFraction.ZERO).subList(0, system.states());
    }
    return unitEigenvector(matrix(system.a()), system.c())
        .orElseThrow(
            () ->
                Refusal.of(
                    "the method has no integrator: A x = x, C x = 1 needs exactly one solution, for"
                        + " A = {} and C = {} (entries are read exactly, so rounding can be the"
                        + " cause)",
                    shown(system.a()),
                    shown(List.of(system.c()))));
  }

  /** The row w with w A = w and w B = 1, so that w x sums the gradients. */
  static List<BigFraction> gradientSum(StateSpace system) {
    return unitEigenvector(matrix(system.a()).transpose(), system.b())
        .orElseThrow(
            () ->
                new InvalidInputException(
                    "the method has no integrator that the gradient drives, for B = "
                        + shown(List.of(system.b()))));
  }

  /** Whether every mode that the query point does not show lies inside the unit circle. */
  public static boolean isDetectable(Method method) {
    StateSpace system = method.stateSpace();
    if (Residues.isSurelyObservable(system)) {
      return true;
    }
    FieldMatrix<BigFraction> a = matrix(system.a());
    List<List<BigFraction>> observability = new ArrayList<>();
    BigFraction[] row = system.c().toArray(BigFraction[]::new);
    for (int i = 0; i < system.states(); i++) {
      observability.add(List.of(row));
      row = a.preMultiply(row);
    }
    Kernel hidden = Kernel.of(observability);
    if (hidden.basis().isEmpty()) {
      return true;
    }
    // A maps the kernel to itself, and a kernel vector's coordinates are its free entries.
    List<List<BigFraction>> restricted = new ArrayList<>();
    for (List<BigFraction> vector : hidden.basis()) {
      BigFraction[] image = a.operate(vector.toArray(BigFraction[]::new));
      restricted.add(hidden.free().stream().map(i -> image[i]).toList());
    }
    List<BigFraction> none = Collections.nCopies(restricted.size(), BigFraction.ZERO);
    return Transfer.of(Arithmetic.fractions(), restricted, none, none)
        .squaredNorm(BigFraction.ZERO, BigFraction.ONE)
        .isPresent();
  }

  private static Optional<List<BigFraction>> unitEigenvector(
      FieldMatrix<BigFraction> a, List<BigFraction> weight) {
    FieldMatrix<BigFraction> shifted =
        a.subtract(
            MatrixUtils.createFieldIdentityMatrix(BigFractionField.getInstance(), weight.size()));
    List<List<BigFraction>> basis =
        Kernel.of(Arrays.stream(shifted.getData()).map(Arrays::asList).toList()).basis();
    if (basis.size() != 1) {
      return Optional.empty();
    }
    BigFraction gain = matrix(basis).operate(weight.toArray(BigFraction[]::new))[0];
    return Numbers.signum(gain) == 0
        ? Optional.empty()
        : Optional.of(basis.get(0).stream().map(v -> v.divide(gain)).toList());
  }

  static FieldMatrix<BigFraction> matrix(List<List<BigFraction>> rows) {
    return MatrixUtils.createFieldMatrix(
        rows.stream().map(row -> row.toArray(BigFraction[]::new)).toArray(BigFraction[][]::new));
  }

  private static String shown(List<List<BigFraction>> rows) {
    return InvalidInputException.quote(
        rows.stream()
            .map(row -> row.stream().map(Numbers::format).collect(Collectors.joining(" ")))
            .collect(Collectors.joining("; ", "[", "]")));
  }
}
