package org.sgdiqc.analysis.upper;

import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.fraction.BigFraction;
import org.sgdiqc.analysis.Certificate;
import org.sgdiqc.core.InvalidInputException;
import org.sgdiqc.core.Measure;
import org.sgdiqc.core.Numbers;
import org.sgdiqc.core.StateSpace;
import org.sgdiqc.core.Structure;
import org.sgdiqc.core.text.Text;
import org.sgdiqc.iqc.Filter;
import org.sgdiqc.iqc.Iqc;
import org.sgdiqc.sdp.model.Lmi;
import org.sgdiqc.sdp.model.Matrix;
import org.sgdiqc.sdp.model.Real;
import org.sgdiqc.sdp.model.Unknowns;

/** The exact check. Every bound that the library returns has passed it. */
public final class Verifier {
  /** The most rows of P: a method and two filters. */
  public static final int MAX_ROWS = StateSpace.MAX_STATES + 2 * Filter.MAX_STATES;

  private Verifier() {}

  public static Optional<String> failure(Certificate certificate) {
    return structureFailure(certificate.method()).or(() -> lmiFailure(certificate));
  }

  /** The condition that every proof starts with. */
  public static Optional<String> structureFailure(StateSpace method) {
    try {
      Structure.require(method);
      return Optional.empty();
    } catch (InvalidInputException e) {
      return Optional.of("the integrator structure: " + e.getMessage());
    }
  }

  private static Optional<String> lmiFailure(Certificate certificate) {
    List<List<BigFraction>> p = certificate.p();
    List<Real> values = new ArrayList<>();
    certificate.parameters().forEach(value -> values.add(Real.of(value)));
    certificate.meanParameters().forEach(value -> values.add(Real.of(value)));
    for (int i = 0; i < p.size(); i++) {
      for (int j = i; j < p.size(); j++) {
        if (!p.get(i).get(j).equals(p.get(j).get(i))) {
          return Optional.of("the symmetry of P, in row " + (i + 1) + " and column " + (j + 1));
        }
        values.add(Real.of(p.get(i).get(j)));
      }
    }
    Certificate.Claim claim = certificate.claim();
    Real rho = Real.of(certificate.rho());
    boolean isRate = claim instanceof Certificate.Rate;
    if (rho.signum() <= 0 || rho.compareTo(Real.ONE) > (isRate ? -1 : 0)) {
      return Optional.of(
          (isRate ? "the claim 0 < rate < 1" : "the claim 0 < rho <= 1") + ", as it is " + rho);
    }
    Loop loop =
        Loop.exact(
            certificate.method(),
            certificate.functions(),
            certificate.mean(),
            certificate.effectiveBatch());
    int size =
        loop.states()
            + certificate
                .iqc()
                .multiplier(loop.m(), loop.l(), rho, Unknowns.at(values))
                .filter()
                .states();
    if (loop.twoClasses()) {
      size +=
          certificate
              .iqc()
              .multiplier(loop.meanM(), loop.meanL(), rho, Unknowns.at(values))
              .filter()
              .states();
    }
    if (p.size() != size) {
      return Optional.of("the size of P, which has " + p.size() + " rows for " + size + " states");
    }
    Theorems theorems = new Theorems(loop, certificate.iqc(), rho, Unknowns.at(values));
    if (claim instanceof Certificate.Variance variance) {
      return sumFailure(
          certificate,
          theorems,
          Measure.DISTANCE,
          BigFraction.ZERO,
          variance.mu(),
          variance.bound());
    }
    if (claim instanceof Certificate.LossFloor floor) {
      return sumFailure(
          certificate, theorems, Measure.LOSS, floor.theta(), floor.mu(), floor.bound());
    }
    if (claim instanceof Certificate.AfterSteps after) {
      return sumFailure(
          certificate,
          theorems,
          after.horizon().measure(),
          after.theta(),
          after.mu(),
          after.bound());
    }
    return firstFailure(certificate.iqc(), theorems.rate());
  }

  private static Optional<String> sumFailure(
      Certificate certificate,
      Theorems theorems,
      Measure measure,
      BigFraction theta,
      BigFraction mu,
      BigFraction bound) {
    if (measure == Measure.LOSS && certificate.iqc().ownClass().isPresent()) {
      return Optional.of("the class S(m, l), which a bound on the loss needs");
    }
    boolean shared = Numbers.signum(theta) != 0;
    if (shared
        && (measure == Measure.DISTANCE
            || certificate.functions().m().equals(certificate.functions().l()))) {
      return Optional.of("theta = 0, which the distance and m = l need");
    }
    if (Numbers.signum(certificate.noise()) < 0
        || Numbers.signum(certificate.gradientNoise()) < 0) {
      return Optional.of("the claim noise >= 0");
    }
    BigFraction proved = mu.multiply(certificate.noisePower());
    String claim = (measure == Measure.LOSS ? "lossFloor" : "variance") + " >= mu / effectiveBatch";
    if (certificate.claim() instanceof Certificate.AfterSteps) {
      proved = provedError(certificate);
      claim = "error >= c R^2 / S + mu noise / effectiveBatch";
    }
    if (bound.compareTo(proved) < 0) {
      return Optional.of(
          Text.of(
              "the claim {}{}, as {} < {}",
              claim,
              certificate.added().isPresent() ? " with the added noise" : "",
              bound,
              Numbers.round(proved, 20, RoundingMode.CEILING)));
    }
    return firstFailure(
        certificate.iqc(),
        theorems.sum(
            measure,
            Matrix.identity(1),
            shared ? Optional.of(Matrix.of(Real.of(theta))) : Optional.empty(),
            Matrix.of(Real.of(mu))));
  }

  /** The error that the LMIs of a certificate for T steps imply. */
  static BigFraction provedError(Certificate certificate) {
    Certificate.AfterSteps claim = (Certificate.AfterSteps) certificate.claim();
    return RateConstant.startStorage(certificate.method(), certificate.p())
        .multiply(claim.horizon().distance().pow(2))
        .multiply(Weights.inverseSum(claim.rho(), claim.horizon().steps()))
        .add(claim.mu().multiply(certificate.noisePower()));
  }

  private static Optional<String> firstFailure(Iqc iqc, List<Lmi> lmis) {
    try {
      return Certifier.failure(lmis);
    } catch (ArithmeticException e) {
      throw new InvalidInputException(
          "the multiplier " + iqc + " cannot be checked exactly: " + e.getMessage(), e);
    }
  }
}
