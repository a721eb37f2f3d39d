package org.sgdiqc.report;

import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import org.apache.commons.math3.fraction.BigFraction;
import org.sgdiqc.analysis.ProofOptions;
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
  public String tex(Statement.Assumptions given, Passages passages) {
    Statement.Symbols numbers = new Statement.Symbols();
    StateSpace method = system.stateSpace();
    momentum()
        .ifPresentOrElse(
            known ->
                numbers
                    .scalar("\\alpha", known.alpha())
                    .scalar("\\beta", known.beta())
                    .scalar("\\gamma", known.gamma()),
            () ->
                numbers
                    .matrix("A", method.a(), false)
                    .vector("B", method.b(), 1)
                    .vector("C", method.c(), 1));
    Statement.Symbols shown = new Statement.Symbols();
    numbers
        .named()
        .forEach(
            (name, value) -> {
              if (Numbers.signum(value) != 0
                  || (name.equals("\\beta") && facts().contains("momentum"))) {
                shown.scalar(name, value);
              }
            });
    return passages.setting(given)
        + passages.fill(
            facts().contains("descent")
                ? "descent"
                : facts().contains("ahead")
                    ? "look-ahead"
                    : facts().contains("momentum") ? "heavy-ball" : "matrices",
            hasComponents(given) ? "g_t" : "\\nabla f",
            Passages.equations(shown))
        + "\n";
  }

  @Override
  public Set<String> facts() {
    return momentum()
        .map(
            known ->
                system.stateSpace().states() == 1
                    ? Set.of("descent")
                    : Numbers.signum(known.gamma()) == 0
                        ? Set.of("momentum")
                        : Set.of("momentum", "ahead"))
        .orElse(Set.of());
  }

  /** A proof holds only matrices, in which this knows (α, β, γ) again. */
  private Optional<Momentum> momentum() {
    StateSpace method = system.stateSpace();
    boolean two = method.states() == 2;
    BigFraction beta = two ? method.a().get(0).get(1) : BigFraction.ZERO;
    return Optional.of(method)
        .filter(
            any ->
                method.states() <= 2
                    && Numbers.signum(method.b().get(0)) < 0
                    && Numbers.signum(beta) >= 0
                    && beta.compareTo(BigFraction.ONE) < 0)
        .map(
            any ->
                new Momentum(
                    method.b().get(0).negate(), beta, two ? method.c().get(1) : BigFraction.ZERO))
        .filter(known -> known.stateSpace().equals(method));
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
                                Claims.rate(
                                    answer.subject().feelsNoise(),
                                    constant,
                                    digits.rateUp(rate.value().orElseThrow())))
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
  public Map<String, String> lines(Answer answer, boolean verbose) {
    boolean longTaps = answer.rate().value().isPresent() && answer.rate().certificate().isEmpty();
    // By name, as a record's own equals costs every cold start some 15 ms.
    return !verbose
            && answer.options().iqc().toString().equals(ProofOptions.DEFAULT.iqc().toString())
        ? Map.of()
        : Map.of(
            "Multiplier",
            (longTaps ? "long taps for the rate; otherwise " : "")
                + Wording.multiplier(answer.options().iqc()));
  }

  @Override
  public String export(Export language, Answer answer) {
    return language.momentum(answer, this);
  }
}
