package org.sgdiqc.analysis.upper;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.fraction.BigFraction;
import org.sgdiqc.analysis.Certificate;
import org.sgdiqc.core.InvalidInputException;
import org.sgdiqc.core.Numbers;
import org.sgdiqc.core.Structure;
import org.sgdiqc.iqc.Iqc;
import org.sgdiqc.sdp.model.Lmi;
import org.sgdiqc.sdp.model.Matrix;
import org.sgdiqc.sdp.model.Real;
import org.sgdiqc.sdp.model.Unknowns;

/** The exact check. Every bound that the library returns has passed it. */
public final class Verifier {
  private Verifier() {}

  public static Optional<String> failure(Certificate certificate) {
    try {
      Structure.require(certificate.method());
    } catch (InvalidInputException e) {
      return Optional.of("the integrator structure: " + e.getMessage());
    }
    List<List<BigFraction>> p = certificate.p();
    List<Real> values = new ArrayList<>();
    certificate.parameters().forEach(value -> values.add(Real.of(value)));
    for (int i = 0; i < p.size(); i++) {
      for (int j = i; j < p.size(); j++) {
        if (!p.get(i).get(j).equals(p.get(j).get(i))) {
          return Optional.of("the symmetry of P, in row " + (i + 1) + " and column " + (j + 1));
        }
        values.add(Real.of(p.get(i).get(j)));
      }
    }
    Loop loop =
        Loop.exact(certificate.method(), certificate.functions(), certificate.effectiveBatch());
    Real rho =
        certificate.claim() instanceof Certificate.Rate rate ? Real.of(rate.rho()) : Real.ONE;
    if (certificate.claim() instanceof Certificate.Rate rate
        && (rho.signum() <= 0 || rho.compareTo(Real.ONE) >= 0)) {
      return Optional.of("the claim 0 < rate < 1, as the rate is " + Numbers.format(rate.rho()));
    }
    int size =
        loop.states()
            + certificate
                .iqc()
                .multiplier(loop.m(), loop.l(), rho, Unknowns.at(values))
                .filter()
                .states();
    if (p.size() != size) {
      return Optional.of("the size of P, which has " + p.size() + " rows for " + size + " states");
    }
    if (certificate.claim() instanceof Certificate.Variance variance) {
      BigFraction proved =
          certificate.effectiveBatch().map(variance.mu()::divide).orElse(BigFraction.ZERO);
      if (variance.bound().compareTo(proved) < 0) {
        return Optional.of(
            "the claim variance >= mu / effectiveBatch, as "
                + Numbers.format(variance.bound())
                + " < "
                + Numbers.format(proved));
      }
      return varianceFailure(loop, certificate.iqc(), Real.of(variance.mu()), values);
    }
    return rateFailure(loop, certificate.iqc(), rho, values);
  }

  private static Optional<String> rateFailure(Loop loop, Iqc iqc, Real rho, List<Real> values) {
    return firstFailure(iqc, new Theorems(loop, iqc, rho, Unknowns.at(values)).rate());
  }

  private static Optional<String> varianceFailure(Loop loop, Iqc iqc, Real mu, List<Real> values) {
    return firstFailure(
        iqc,
        new Theorems(loop, iqc, Real.ONE, Unknowns.at(values))
            .variance(Matrix.identity(1), Matrix.of(mu)));
  }

  private static Optional<String> firstFailure(Iqc iqc, List<Lmi> lmis) {
    // Backwards, since a wrong tap is a better explanation than the large LMI that it breaks.
    for (int i = lmis.size() - 1; i >= 0; i--) {
      try {
        if (!lmis.get(i).holdsExactly()) {
          return Optional.of(lmis.get(i).name());
        }
      } catch (ArithmeticException e) {
        throw new InvalidInputException(
            "the multiplier " + iqc + " cannot be checked exactly: " + e.getMessage(), e);
      }
    }
    return Optional.empty();
  }
}
