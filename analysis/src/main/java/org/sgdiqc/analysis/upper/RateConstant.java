package org.sgdiqc.analysis.upper;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.apache.commons.math3.fraction.BigFraction;
import org.sgdiqc.core.FunctionClass;
import org.sgdiqc.core.StateSpace;
import org.sgdiqc.core.Structure;
import org.sgdiqc.sdp.model.Lmi;
import org.sgdiqc.sdp.model.Matrix;
import org.sgdiqc.sdp.model.Real;
import org.sgdiqc.sdp.model.Unknowns;
import org.sgdiqc.sdp.search.Ratio;
import org.sgdiqc.sdp.search.RatioSearch;
import org.sgdiqc.sdp.search.Search;

/**
 * The constant in E‖z_t‖² ≤ (C 0) P⁻¹ (C 0)ᵀ · ρ²ᵗ χ₀ᵀ P χ₀, for a start at rest: χ₀ = (x z₀, 0)
 * with the fixed point x.
 */
public final class RateConstant {
  /** Relative: how near its least value a constant should be. */
  public static final double TOLERANCE = 2e-3;

  private RateConstant() {}

  /** Proposes proofs of a rate with about the least constant. The last unknown is the gain. */
  static Search.Result search(Subject subject, BigDecimal rho) {
    Function<Unknowns, Ratio> system =
        unknowns -> {
          Theorems theorems = subject.theorems(Real.of(rho).approximate(), unknowns);
          Matrix gain = unknowns.scalar();
          return new Ratio(
              theorems.rate(gain),
              Lmi.positive("the gain", gain),
              Lmi.positive("the cost", theorems.storage(subject.start())));
        };
    return RatioSearch.maximise(
        new Ratio.Problem(system, subject::magnitudes), subject.options().solver(), TOLERANCE);
  }

  /** χ₀ᵀ P χ₀ for a start at rest in a point of norm 1. */
  public static BigFraction startStorage(StateSpace method, List<List<BigFraction>> entries) {
    List<BigFraction> rest = Structure.fixedPoint(method);
    BigFraction sum = BigFraction.ZERO;
    for (int i = 0; i < rest.size(); i++) {
      for (int j = 0; j < rest.size(); j++) {
        sum = sum.add(entries.get(i).get(j).multiply(rest.get(i)).multiply(rest.get(j)));
      }
    }
    return sum;
  }

  public static BigDecimal of(
      StateSpace method,
      FunctionClass functions,
      List<List<BigFraction>> entries,
      BigFraction rate,
      BigFraction firstStepGain) {
    Loop loop = Loop.exact(method, functions, functions, Optional.empty());
    int size = entries.size();
    Matrix p = Matrix.of(size, size, (i, j) -> Real.of(entries.get(i).get(j)));
    Matrix filterRest = Matrix.zero(size - loop.states(), 1);
    List<BigFraction> fixedPoint = Structure.fixedPoint(method);
    Matrix start =
        Matrix.stack(Matrix.of(loop.states(), 1, (i, j) -> Real.of(fixedPoint.get(i))), filterRest);
    Matrix output = Matrix.stack(loop.c().transpose(), filterRest);
    Real reach = output.transpose().times(p.solve(output)).get(0, 0);
    Real storage = p.congruence(start).get(0, 0);
    if (!firstStepGain.equals(BigFraction.ONE)) {
      // The proof starts afresh after one step. The storage there is convex in the first gradient,
      // so it is largest where that is m z₀ or l z₀.
      Real rho = Real.of(rate);
      for (Real curvature : List.of(loop.m(), loop.l())) {
        Matrix step =
            Matrix.stack(loop.b().times(curvature.times(Real.of(firstStepGain))), filterRest);
        Real later = p.congruence(start.plus(step)).get(0, 0).over(rho.times(rho));
        storage = later.compareTo(storage) > 0 ? later : storage;
      }
    }
    return reach.times(storage).round(new MathContext(3, RoundingMode.CEILING));
  }
}
