package org.sgdiqc.analysis.upper;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.fraction.BigFraction;
import org.sgdiqc.analysis.Certificate;
import org.sgdiqc.analysis.ProofOptions;
import org.sgdiqc.core.Method;
import org.sgdiqc.core.Methods;
import org.sgdiqc.core.Problem;
import org.sgdiqc.core.StateSpace;
import org.sgdiqc.core.Structure;
import org.sgdiqc.sdp.model.Matrix;
import org.sgdiqc.sdp.model.Real;
import org.sgdiqc.sdp.model.Unknowns;

/**
 * One method on one problem, in the numbers that searches and proofs need.
 *
 * @param magnitudes the typical sizes of the coordinates of the dissipation LMI and of P
 */
record Subject(
    Problem problem,
    ProofOptions options,
    StateSpace method,
    Loop exact,
    Loop fast,
    List<double[]> magnitudes) {
  /** The share of the tolerance that a search may use. */
  private static final double SEARCH_SHARE = 0.7;

  private static final List<Real> ZEROS =
      List.copyOf(Collections.nCopies(Verifier.MAX_ROWS * Verifier.MAX_ROWS, Real.ZERO));

  static Subject of(Problem problem, ProofOptions options, Method method) {
    Structure.require(method);
    StateSpace system = Methods.delayed(method, problem.delay()).stateSpace();
    Loop exact = Loop.exact(system, problem);
    Loop fast = exact.approximate();
    // The magnitudes do not depend on the unknowns, and zeros cost nothing.
    return new Subject(
        problem,
        options,
        system,
        exact,
        fast,
        new Theorems(fast, options.iqc(), Real.ONE, Unknowns.at(ZEROS)).magnitudes());
  }

  double tolerance() {
    return SEARCH_SHARE * options.tolerance();
  }

  Theorems theorems(Real rho, Unknowns unknowns) {
    return new Theorems(fast, options.iqc(), rho, unknowns);
  }

  /** The state at rest in 1. */
  Matrix start() {
    List<BigFraction> rest = Structure.fixedPoint(method);
    return Matrix.of(rest.size(), 1, (i, j) -> Real.of(rest.get(i)));
  }

  /** The unknowns of all multipliers. */
  Layout taps() {
    int count = options.iqc().parameterCount();
    return Layout.EMPTY.vector("taps", count).vector("mean's taps", exact.twoClasses() ? count : 0);
  }

  /** The unknowns of {@link Theorems}. */
  Layout unknowns() {
    return taps().symmetric("P", magnitudes.get(1).length);
  }

  Certificate certificate(Layout.Values values, Certificate.Claim claim) {
    return new Certificate(
        problem.functions(),
        problem.sampling().effectiveBatch(),
        method,
        options.iqc(),
        values.vector("taps"),
        values.symmetric("P"),
        claim,
        problem.mean(),
        values.vector("mean's taps"),
        Optional.of(new Certificate.AddedNoise(problem.noise(), problem.gradientNoise()))
            .filter(added -> problem.hasGradientNoise() && !(claim instanceof Certificate.Rate)));
  }
}
