package org.sgdiqc.report;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Optional;
import org.apache.commons.math3.fraction.BigFraction;
import org.sgdiqc.analysis.Certificate;
import org.sgdiqc.analysis.ErrorResult;
import org.sgdiqc.analysis.LongTaps;
import org.sgdiqc.analysis.LowerBound;
import org.sgdiqc.analysis.Proof;
import org.sgdiqc.analysis.QuadraticWitness;
import org.sgdiqc.analysis.ReducedCertificate;
import org.sgdiqc.analysis.ReducedWitness;
import org.sgdiqc.analysis.Spiral;
import org.sgdiqc.analysis.Status;
import org.sgdiqc.analysis.file.Json;
import org.sgdiqc.analysis.file.ProofJson;
import org.sgdiqc.core.Numbers;
import org.sgdiqc.core.Scheme;

/** What a checked proof states. */
public final class ProofReport {
  private static final int DIGITS = 40;

  private ProofReport() {}

  public static Json fields(Proof proof, Optional<String> failure) {
    Json fields =
        new Json()
            .put("status", (failure.isEmpty() ? Status.CERTIFIED : Status.NOT_CERTIFIED).label())
            .put("valid", failure.isEmpty())
            .put("failedCondition", failure)
            .put("rate", Optional.empty())
            .put("variance", Optional.empty())
            .put("claim", ProofJson.name(proof))
            .put("method", Fields.method(proof.method()))
            .put("m", proof.functions().m())
            .put("l", proof.functions().l())
            .put("meanM", proof.mean().m())
            .put("meanL", proof.mean().l())
            .put("effectiveBatch", batch(proof))
            .put("trustsPlugin", proof.plugin().isPresent());
    fields.put("plugin", proof.plugin());
    scheme(proof).ifPresent(scheme -> ReducedFields.addScheme(fields, scheme));
    if (proof instanceof Certificate certificate) {
      fields.put("iqc", certificate.iqc().family().name()).put("order", certificate.iqc().order());
    }
    return failure.isPresent()
        ? fields
        : addClaim(fields, proof)
            .put("statement", claim(proof) + " " + assumptions(proof) + restsOn(proof));
  }

  private static String restsOn(Proof proof) {
    return Wording.restsOn(proof.plugin());
  }

  static Optional<String> ownClass(Proof proof) {
    return proof instanceof Certificate certificate
        ? certificate.iqc().ownClass()
        : Optional.empty();
  }

  static Optional<Scheme> scheme(Proof proof) {
    return proof instanceof ReducedCertificate upper
        ? Optional.of(upper.scheme())
        : proof instanceof ReducedWitness lower ? Optional.of(lower.scheme()) : Optional.empty();
  }

  private static Json addClaim(Json fields, Proof proof) {
    if (proof instanceof ReducedCertificate reduced) {
      reduced
          .after()
          .ifPresent(
              run -> ReducedFields.addRun(fields, run.horizon()).put("error", up(run.bound())));
      return fields
          .put("rate", up(reduced.rate()))
          .put("constant", up(reduced.constant()))
          .put("measure", reduced.measure().label());
    }
    if (proof instanceof LongTaps taps) {
      return fields.put("rate", up(taps.rate()));
    }
    if (!(proof instanceof Certificate certificate)) {
      return fields.put(
          "rateLowerBound", Numbers.round(lowerBound(proof), DIGITS, RoundingMode.FLOOR));
    }
    if (certificate.claim() instanceof Certificate.Rate rate) {
      return fields.put("rate", up(rate.rho())).put("constant", certificate.constant());
    }
    fields.put("noise", certificate.noise()).put("gradientNoise", certificate.gradientNoise());
    if (certificate.claim() instanceof Certificate.AfterSteps after) {
      return Fields.addError(fields, result(certificate, after));
    }
    return certificate.claim() instanceof Certificate.LossFloor floor
        ? fields.put("lossFloor", up(floor.bound()))
        : fields.put("variance", up(((Certificate.Variance) certificate.claim()).bound()));
  }

  private static BigDecimal up(BigFraction bound) {
    return Numbers.round(bound, DIGITS, RoundingMode.CEILING);
  }

  static BigFraction lowerBound(Proof witness) {
    return witness instanceof Spiral spiral
        ? spiral.rate()
        : witness instanceof ReducedWitness reduced
            ? reduced.rate()
            : ((QuadraticWitness) witness).rate();
  }

  /** Empty for full gradients, and for a spiral, which holds at every batch size. */
  static Optional<BigFraction> batch(Proof proof) {
    if (proof instanceof Certificate certificate) {
      return certificate.effectiveBatch();
    }
    if (scheme(proof).isPresent()) {
      return proof instanceof ReducedWitness witness
          ? witness.effectiveBatch()
          : ((ReducedCertificate) proof).effectiveBatch();
    }
    return proof instanceof LongTaps taps
        ? taps.effectiveBatch()
        : proof instanceof QuadraticWitness witness ? witness.effectiveBatch() : Optional.empty();
  }

  public static String text(Proof proof, Optional<String> failure) {
    if (failure.isPresent()) {
      return "rejected: this condition fails: " + failure.get() + "\n";
    }
    return Wording.wrap(
            "valid: every condition holds in exact arithmetic." + restsOn(proof), Wording.WIDTH)
        + "\n\n"
        + Wording.line("Proved", claim(proof))
        + Wording.line(
            "Method",
            scheme(proof)
                .map(scheme -> scheme.method().toString())
                .orElseGet(() -> Wording.method(proof.method())))
        + Wording.line("Assumes", assumptions(proof))
        + (proof instanceof Certificate certificate
            ? Wording.line("Multiplier", Wording.multiplier(certificate.iqc()))
            : "");
  }

  private static String assumptions(Proof proof) {
    return Claims.functions(proof.functions(), proof.mean(), ownClass(proof))
        + scheme(proof)
            .map(
                scheme ->
                    ReducedClaims.term(scheme)
                        + (batch(proof).isEmpty() ? "" : " " + ReducedClaims.estimator(scheme)))
            .orElse("")
        + (proof instanceof Spiral
            ? " The batch size does not matter."
            : batch(proof)
                .map(
                    size ->
                        " Batches are independent, of generalized size "
                            + Numbers.format(size)
                            + ".")
                .orElse(" Every step uses the full gradient."));
  }

  private static String claim(Proof proof) {
    if (proof instanceof ReducedCertificate reduced) {
      return ReducedClaims.of(reduced, Digits.ALL);
    }
    if (proof instanceof LongTaps taps) {
      return Claims.rate(taps);
    }
    if (!(proof instanceof Certificate certificate)) {
      BigFraction rate = lowerBound(proof);
      LowerBound bound =
          proof instanceof Spiral spiral
              ? new LowerBound(spiral)
              : new LowerBound(
                  BigDecimal.ZERO,
                  proof instanceof ReducedWitness reduced
                      ? reduced.shareOfL()
                      : ((QuadraticWitness) proof).shareOfL());
      return "The worst-case rate is at least "
          + Numbers.format(rate)
          + ", on "
          + Wording.instance(bound)
          + "."
          + (rate.compareTo(BigFraction.ONE) >= 0 ? " There the method does not converge." : "");
    }
    Certificate.Claim claim = certificate.claim();
    if (claim instanceof Certificate.Rate rate) {
      return Claims.rate(certificate.constant(), Claims.base(rate.rho()));
    }
    String noise = Claims.noise(certificate.noise(), certificate.gradientNoise());
    if (claim instanceof Certificate.AfterSteps after) {
      return "If " + noise + ", then from " + Claims.error(result(certificate, after), Digits.ALL);
    }
    return claim instanceof Certificate.LossFloor floor
        ? Claims.floors(noise, Optional.empty(), Optional.of(Numbers.format(floor.bound())))
        : Claims.floors(
            noise,
            Optional.of(Numbers.format(((Certificate.Variance) claim).bound())),
            Optional.empty());
  }

  static ErrorResult result(Certificate certificate, Certificate.AfterSteps claim) {
    return new ErrorResult(
        Status.CERTIFIED,
        Optional.of(up(claim.bound())),
        Optional.of(certificate),
        false,
        claim.horizon());
  }
}
