package org.sgdiqc.report;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Optional;
import org.apache.commons.math3.fraction.BigFraction;
import org.sgdiqc.analysis.ErrorResult;
import org.sgdiqc.analysis.Evidence;
import org.sgdiqc.analysis.Horizon;
import org.sgdiqc.analysis.LowerBound;
import org.sgdiqc.analysis.ReducedCertificate;
import org.sgdiqc.analysis.statement.Stated;
import org.sgdiqc.analysis.statement.Statement;
import org.sgdiqc.core.Measure;
import org.sgdiqc.core.Numbers;
import org.sgdiqc.core.text.Text;

/** The claim of a valid proof, in words. */
record ClaimText(Voice voice, boolean components, Digits digits) implements Stated.Forms<String> {
  private static final String GRADIENT = "|grad f(z*)|^2";

  static String of(Evidence proof, Digits digits) {
    Statement statement = proof.describe();
    Voice voice = Voice.of(statement.algorithm());
    return statement
        .claim()
        .as(new ClaimText(voice, voice.hasComponents(statement.assumptions()), digits));
  }

  @Override
  public String rate(BigFraction rho, Optional<BigDecimal> constant) {
    String base = Numbers.format(rho).replaceAll(".*/.*", "($0)");
    return constant
        .map(c -> Claims.rate(components, c, base))
        .orElse(
            (components ? "If all components share their minimiser z*, then from" : "From")
                + " any start E|z_t-z*|^2 <= c * "
                + base
                + "^(2t) for some constant c.");
  }

  @Override
  public String lastIterate(
      BigFraction rho, BigFraction k, Measure measure, Optional<ReducedCertificate.After> run) {
    String error = voice.error(measure);
    return run.map(
            after ->
                Text.of(
                    "From rest within R = {} of z*, the last iterate v_t at t = {} has {} <= {}.",
                    after.horizon().distance(),
                    after.horizon().steps(),
                    error,
                    digits.up(Digits.above(after.bound()))))
        .orElse(
            Text.of(
                "From rest, {} <= {} * {}^(2t-2) * |z_0-z*|^2 for t >= 1.",
                error,
                k,
                digits.rateUp(Digits.above(rho))));
  }

  @Override
  public String floor(Measure measure, BigFraction bound, Stated.Noise noise) {
    return Text.of(
        "If {}, the long-run mean of {} is at most {}.", noise(noise), voice.error(measure), bound);
  }

  @Override
  public String average(ErrorResult error, BigFraction rho, BigFraction bound, Stated.Noise noise) {
    return "If " + noise(noise) + ", then from " + Claims.error(error, digits);
  }

  private static String noise(Stated.Noise noise) {
    return Claims.noise(noise.spread(), noise.added().orElse(BigFraction.ZERO));
  }

  @Override
  public String decay(
      BigFraction rho, Measure measure, Optional<Stated.Start> start, boolean anyNoise) {
    String power = digits.rateUp(Digits.above(rho));
    return (anyNoise || !components ? "The" : "Without noise at the minimiser, the")
        + " output x_t after t >= 1 steps has "
        + voice.error(measure)
        + start
            .map(
                known ->
                    Text.of(
                        " <= {}^(2t-2) * ({} |start-z*|^2{}{}).",
                        power,
                        known.distance(),
                        term(known.noise(), "noise"),
                        term(known.gradient(), GRADIENT)))
            .orElse(" <= c * " + power + "^(2t), for a c that depends on where the origin is.");
  }

  @Override
  public String output(Horizon run, BigFraction noise, BigFraction bound, BigFraction ofGradient) {
    return Text.of(
        "From within R = {} of z*, {}the output x_t at t = {} has {} <= {}{}.",
        run.distance(),
        components ? "at noise " + Numbers.format(noise) + ", " : "",
        run.steps(),
        voice.error(run.measure()),
        digits.up(Digits.above(bound)),
        term(ofGradient, GRADIENT));
  }

  private static String term(BigFraction factor, String symbol) {
    return Numbers.signum(factor) == 0
        ? ""
        : " + " + Numbers.format(Numbers.round(factor, 4, RoundingMode.CEILING)) + " " + symbol;
  }

  @Override
  public String slow(BigFraction rho, LowerBound instance) {
    return Text.of(
        "The worst-case rate is at least {}, on {}.{}",
        rho,
        voice.instance(instance),
        rho.compareTo(BigFraction.ONE) >= 0 ? " There the method does not converge." : "");
  }
}
