package org.sgdiqc.report;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.math3.fraction.BigFraction;
import org.sgdiqc.analysis.Status;
import org.sgdiqc.analysis.file.Json;
import org.sgdiqc.analysis.file.ReducedJson;
import org.sgdiqc.analysis.statement.Statement;
import org.sgdiqc.core.Anchored;
import org.sgdiqc.core.Estimator;
import org.sgdiqc.core.Measure;
import org.sgdiqc.core.Momentum;
import org.sgdiqc.core.Numbers;
import org.sgdiqc.core.Scheme;
import org.sgdiqc.question.Answer;
import org.sgdiqc.question.Setup;

/** The words for a method with an estimator or proximal steps. */
record SchemeVoice(Scheme scheme) implements Voice {
  @Override
  public String method() {
    return scheme.method().toString();
  }

  @Override
  public Json addMethod(Json fields) {
    Json method =
        scheme.method() instanceof Momentum momentum
            ? Fields.method(momentum)
            : Fields.withoutMomentum();
    ReducedJson.parameters(scheme.method()).forEach(method::put);
    return fields
        .put("method", method)
        .put("estimator", scheme.estimator().label())
        .put("refresh", scheme.refresh())
        .put("prox", scheme.prox());
  }

  @Override
  public Map<String, BigFraction> parameters() {
    Map<String, BigFraction> named = new HashMap<>(Map.of("refresh", scheme.refresh()));
    ReducedJson.parameters(scheme.method())
        .forEach((name, value) -> named.put(name.replace("Step", "_step"), value));
    return named;
  }

  @Override
  public String error(Measure measure) {
    return measure == Measure.LOSS && scheme.prox() ? "E F(v_t)-F*" : Claims.symbol(measure, "v_t");
  }

  String estimator() {
    if (scheme.alwaysRefreshes()) {
      return "Every step takes the full gradient.";
    }
    return scheme.estimator() == Estimator.SAGA
        ? "SAGA: the first step fills a table with the gradient of each row, and each batch renews"
            + " a share of "
            + Numbers.format(scheme.refresh())
            + " of it."
        : "A variant of loopless SVRG: the first step takes the full gradient, and so does each"
            + " later one with the chance "
            + Numbers.format(scheme.refresh())
            + ". The published method takes a batch step there, and is not covered.";
  }

  private String term(boolean known) {
    return !scheme.prox()
        ? ""
        : (scheme.alwaysRefreshes() ? " F is that plus " : " The objective F is their mean plus ")
            + (known ? "the l1 term or the bounds" : "any closed convex term")
            + ", which v takes by proximal steps.";
  }

  @Override
  public String premises(Statement.Assumptions given) {
    return term(false) + (given.batch().isEmpty() ? "" : " " + estimator());
  }

  @Override
  public String tex(Statement.Assumptions given, Passages passages) {
    boolean anchored = scheme.method() instanceof Anchored;
    Statement.Symbols numbers = new Statement.Symbols();
    if (!scheme.alwaysRefreshes()) {
      numbers.scalar("p", scheme.refresh());
    }
    ReducedJson.parameters(scheme.method())
        .forEach(
            (name, value) ->
                numbers.scalar(
                    anchored ? "\\mathrm{" + name.replace("Step", "") + "}" : "\\" + name, value));
    return passages.setting(given)
        + passages.all(
            Stream.of(
                    scheme.prox() ? "prox" : "",
                    scheme.alwaysRefreshes() ? "full" : scheme.estimator().label(),
                    anchored ? "anchored" : "momentum")
                .toList())
        + "Here "
        + Passages.equations(numbers)
        + ".\n";
  }

  @Override
  public Set<String> facts() {
    return new Passages(Set.of())
        .with("prox", scheme.prox())
        .with("saga", scheme.estimator() == Estimator.SAGA)
        .with("anchored", scheme.method() instanceof Anchored)
        .with("always", scheme.alwaysRefreshes())
        .with("noisy", !scheme.alwaysRefreshes())
        .facts();
  }

  @Override
  public boolean hasComponents(Statement.Assumptions given) {
    return given.batch().isPresent() && !scheme.alwaysRefreshes();
  }

  @Override
  public String run(Answer answer, long steps) {
    return Verdict.steps((double) steps)
        + cost(answer.subject().passes(steps))
        + ", the last iterate";
  }

  @Override
  public String pace(Answer answer) {
    return "The distance bound drops tenfold every "
        + Verdict.decade(answer.rate())
        + cost(answer.passesPerDecade())
        + ".";
  }

  private String cost(double passes) {
    return Double.isFinite(passes) && !scheme.alwaysRefreshes()
        ? " (" + Wording.passes(passes) + " over the rows)"
        : "";
  }

  @Override
  public String proved(Answer answer, Digits digits) {
    return Stream.of(
            answer.error().map(Answer.After::bound), Optional.of(answer.rate()), answer.relaxed())
        .flatMap(Optional::stream)
        .flatMap(bound -> bound.evidence().stream())
        .map(proof -> ClaimText.of(proof, digits))
        .collect(Collectors.joining(" "));
  }

  @Override
  public String assumptions(Answer answer) {
    Setup setup = answer.setup();
    return Claims.functions(
            !scheme.alwaysRefreshes(),
            setup.problem().functions(),
            setup.problem().mean(),
            Optional.empty())
        + term(setup.hasKnownTerm())
        + Claims.decay(setup)
        + (scheme.alwaysRefreshes()
            ? ""
            : " "
                + Claims.batches(
                    setup,
                    scheme.estimator() == Estimator.SAGA
                        ? "Every later step"
                        : "A step without a refresh"));
  }

  @Override
  public Map<String, String> lines(Answer answer, boolean verbose) {
    if (!verbose) {
      return scheme.alwaysRefreshes()
          ? Map.of()
          : Map.of(
              "Estimator",
              scheme.estimator() == Estimator.SAGA
                  ? "SAGA, whose first step fills its table"
                  : "a variant of loopless SVRG, with the refresh chance "
                      + Numbers.format(scheme.refresh()));
    }
    if (answer.status() != Status.CERTIFIED
        || scheme.estimator() != Estimator.SVRG
        || scheme.alwaysRefreshes()) {
      return Map.of("Estimator", estimator());
    }
    return Map.of(
        "Estimator",
        estimator(),
        "Cost",
        Double.isNaN(answer.subject().passesPerStep())
            ? "give --rows to count passes"
            : "passes count each row of a batch once. Unless a linear model stores the anchor's"
                + " gradients, each batch is evaluated twice.");
  }

  @Override
  public String export(Export language, Answer answer) {
    return SchemeExport.source(language, answer, this);
  }
}
