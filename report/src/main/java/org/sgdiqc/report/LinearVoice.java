package org.sgdiqc.report;

import java.util.Map;
import java.util.StringJoiner;
import org.apache.commons.math3.fraction.BigFraction;
import org.sgdiqc.analysis.RateBound;
import org.sgdiqc.analysis.Status;
import org.sgdiqc.analysis.file.Json;
import org.sgdiqc.analysis.file.ReducedJson;
import org.sgdiqc.analysis.statement.Statement;
import org.sgdiqc.core.Measure;
import org.sgdiqc.core.Method;
import org.sgdiqc.core.Momentum;
import org.sgdiqc.core.Numbers;
import org.sgdiqc.core.StateSpace;
import org.sgdiqc.core.text.Text;
import org.sgdiqc.question.Answer;

/** The words for a linear method with plain batches. */
record LinearVoice(Method system) implements Voice {
  @Override
  public String method() {
    return Wording.method(system);
  }

  @Override
  public Json addMethod(Json fields) {
    return fields.put("method", Fields.method(system));
  }

  @Override
  public Map<String, BigFraction> parameters() {
    return system instanceof Momentum momentum ? ReducedJson.parameters(momentum) : Map.of();
  }

  @Override
  public String error(Measure measure) {
    return Claims.symbol(measure, "z_t");
  }

  @Override
  public String premises(Statement.Assumptions given) {
    return "";
  }

  @Override
  public String tex(Statement.Assumptions given) {
    StateSpace method = system.stateSpace();
    return ProofTex.setting(given, ", with a minimiser $z_\\star$,", "w_t")
        + " at $z_t$.\nThe method is $x_{t+1} = A x_t + B w_t$, $z_t = C x_t$, with\n"
        + ProofTex.equations(
            new Statement.Symbols()
                .matrix("A", method.a(), false)
                .vector("B", method.b(), 1)
                .vector("C", method.c(), 1))
        + ".\n";
  }

  @Override
  public String run(Answer answer, long steps) {
    return steps + " steps, the averaged iterate";
  }

  /** That of the bound with the smaller constant, with the steps that this constant costs. */
  @Override
  public String pace(Answer answer) {
    RateBound rate = answer.practicalRate();
    double constant = answer.constant(rate).orElseThrow().doubleValue();
    double start =
        Math.ceil(Math.max(0, StrictMath.log10(constant)) / 2 * rate.iterationsPerDecade());
    return Text.of(
        "{} a start-up of {}, the distance bound drops tenfold every {}.",
        answer
            .relaxed()
            .map(
                slower ->
                    "At the slower rate "
                        + Digits.FEW.rateUp(slower.value().orElseThrow())
                        + ", after")
            .orElse("After"),
        Verdict.steps(start),
        Verdict.decade(rate));
  }

  @Override
  public String proved(Answer answer, Digits digits) {
    StringJoiner text = new StringJoiner(" ");
    answer
        .averaged()
        .filter(error -> error.status() == Status.CERTIFIED)
        .ifPresent(error -> text.add("From " + Claims.error(error, digits)));
    RateBound rate = answer.rate();
    rate.evidence()
        .ifPresent(
            proof ->
                text.add(
                    answer
                        .constant(rate)
                        .map(
                            constant ->
                                Claims.rate(constant, digits.rateUp(rate.value().orElseThrow())))
                        .orElseGet(() -> ClaimText.of(proof, digits))));
    answer
        .relaxed()
        .ifPresent(
            slower ->
                text.add(
                    Text.of(
                        "From rest, the slower rate {} holds with the constant {}.",
                        digits.rateUp(slower.value().orElseThrow()),
                        answer.constant(slower).orElseThrow())));
    if (answer.problem().hasGradientNoise() && rate.value().isPresent()) {
      text.add("The rate is for a run without the added noise.");
    }
    return text.toString();
  }

  @Override
  public String assumptions(Answer answer) {
    return Claims.assumptions(answer.setup())
        + (answer.problem().sampling().effectiveBatch().isEmpty()
            ? ""
            : " The noise, the mean squared component gradient at the minimiser z*, is at most "
                + Numbers.format(answer.problem().noise())
                + ".");
  }

  @Override
  public Map<String, String> lines(Answer answer) {
    boolean longTaps = answer.rate().value().isPresent() && answer.rate().certificate().isEmpty();
    return Map.of(
        "Multiplier",
        (longTaps ? "long taps for the rate; otherwise " : "")
            + Wording.multiplier(answer.options().iqc()));
  }

  @Override
  public String export(Export language, Answer answer) {
    return language.momentum(answer, this);
  }
}
