package org.sgdiqc.report;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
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
import org.sgdiqc.iqc.Iqc;
import org.sgdiqc.report.plot.Label;

/** A valid proof as a theorem with its exact data, in LaTeX that needs no package. */
public final class ProofTex implements Stated.Forms<String> {
  /** Digits after which a line may break. */
  private static final int GROUP = 12;

  private ProofTex() {}

  public static String of(Evidence proof) {
    Statement statement = proof.describe();
    Statement.Assumptions given = statement.assumptions();
    String conditions = passages(statement.conditions());
    // A family's name is letters, digits and hyphens, so it is safe in TeX.
    return Generated.TEX_MARK
        + fill(
            "page",
            proof
                    .plugin()
                    .map(name -> "Assume the inequality of the plug-in \\texttt{" + name + "}.\n")
                    .orElse("")
                + Voice.of(statement.algorithm()).tex(given)
                + statement.claim().as(new ProofTex()),
            given
                .multiplier()
                .map(
                    iqc ->
                        conditions
                            .replace("NAME", iqc.family().name())
                            .replace("ORDER", Integer.toString(iqc.order())))
                .orElse(conditions),
            Optional.of(equations(statement.numbers().get()))
                .filter(numbers -> !numbers.isEmpty())
                .orElse(fill("in-file")));
  }

  /** Those of conditions.tex with these names. */
  static String passages(List<String> names) {
    String all = Resources.text(ProofTex.class, "conditions.tex");
    return names.stream()
        .map(name -> all.substring(all.indexOf("% " + name + "\n") + name.length() + 3))
        .map(from -> from.substring(0, from.indexOf("\n% ") + 1))
        .collect(Collectors.joining());
  }

  /**
   * Takes what follows the name of the objective, and the name of its gradient. The last sentence
   * is left open.
   */
  static String setting(Statement.Assumptions given, String aside, String gradient) {
    return classes(given, aside)
        + " Let $"
        + gradient
        + "$ be "
        + (given.anyBatch()
            ? "the mean gradient of any batch"
            : given
                .batch()
                .map(
                    size ->
                        "the mean gradient of a fresh, independent batch of generalized size "
                            + equation("\\tilde b", size))
                .orElse("the full gradient"));
  }

  static String classes(Statement.Assumptions given, String aside) {
    return "Let $f$"
        + aside
        + " be the mean of "
        + given
            .multiplier()
            .flatMap(Iqc::ownClass)
            .map(words -> "components of which each " + Label.of(words).tex())
            .orElse("$m$-strongly convex, $l$-smooth components")
        + ", where "
        + equation("m", given.functions().m())
        + " and "
        + equation("l", given.functions().l())
        + "."
        + (given.mean().equals(given.functions())
            ? ""
            : " Let $f$ itself have the constants "
                + equation("\\bar m", given.mean().m())
                + " and "
                + equation("\\bar l", given.mean().l())
                + ".");
  }

  /** A passage without its last line break, with these in the places of #1, #2 and so on. */
  static String fill(String name, Object... values) {
    return Pattern.compile("#(\\d)")
        .matcher(passages(List.of(name)).replaceFirst("\n$", ""))
        .replaceAll(
            place -> {
              Object value = values[Integer.parseInt(place.group(1)) - 1];
              return Matcher.quoteReplacement(
                  value instanceof BigFraction fraction ? number(fraction) : value.toString());
            });
  }

  @Override
  public String rate(BigFraction rho, Optional<BigDecimal> constant) {
    return constant.map(c -> fill("from-rest", Numbers.of(c), rho)).orElse(fill("any-start", rho));
  }

  @Override
  public String lastIterate(
      BigFraction rho, BigFraction k, Measure measure, Optional<ReducedCertificate.After> run) {
    return fill("last", fill("last-" + measure.label()), k, rho)
        + run.map(
                after ->
                    fill("run", after.horizon().steps(), after.horizon().distance(), after.bound()))
            .orElse("");
  }

  @Override
  public String floor(Measure measure, BigFraction bound, Stated.Noise noise) {
    return added(noise)
        + fill(
            noise.added().isPresent() ? "floor-at" : "floor",
            bound,
            fill(measure.label()),
            noise.spread());
  }

  @Override
  public String average(ErrorResult error, BigFraction rho, BigFraction bound, Stated.Noise noise) {
    Horizon run = error.horizon();
    return added(noise)
        + fill(
            "average",
            noise.spread(),
            run.distance(),
            run.steps(),
            rho,
            bound,
            fill(run.measure().label()));
  }

  @Override
  public String decay(
      BigFraction rho, Measure measure, Optional<Stated.Start> start, boolean anyNoise) {
    String terms =
        start
            .map(
                known ->
                    number(known.distance())
                        + "\\,R^2"
                        + term(known.noise(), "\\sigma^2")
                        + term(known.gradient(), fill("gradient")))
            .orElse("");
    return fill(anyNoise ? "any-noise" : "no-noise")
        + " "
        + fill(
            start.isPresent() ? "decay" : "decay-any",
            fill("output-" + measure.label()),
            terms,
            rho);
  }

  @Override
  public String output(Horizon run, BigFraction noise, BigFraction bound, BigFraction ofGradient) {
    return fill(
        "output",
        noise,
        run.distance(),
        fill("output-" + run.measure().label()),
        number(bound)
            + term(
                Numbers.of(Numbers.round(ofGradient, 7, RoundingMode.CEILING)), fill("gradient")));
  }

  private static String term(BigFraction factor, String symbol) {
    return Numbers.signum(factor) == 0 ? "" : " + " + number(factor) + "\\," + symbol;
  }

  @Override
  public String slow(BigFraction rho, LowerBound instance) {
    return fill("slow", rho);
  }

  private static String added(Stated.Noise noise) {
    return noise.added().map(level -> fill("added", level) + " ").orElse("");
  }

  static String equations(Statement.Symbols symbols) {
    return symbols.named().entrySet().stream()
        .map(entry -> equation(entry.getKey(), entry.getValue()))
        .collect(Collectors.joining(",\n"));
  }

  private static String equation(String name, BigFraction value) {
    return "$"
        + (name.startsWith(Statement.Symbols.PLAIN) ? RecipeTex.weight(name.substring(1)) : name)
        + " = "
        + number(value)
        + "$";
  }

  private static String number(BigFraction value) {
    return Numbers.format(value)
        .replaceAll("\\d{" + GROUP + "}(?=\\d)", "$0\\\\allowbreak ")
        .replaceAll("e(-?\\d+)$", " \\\\cdot 10^{$1}");
  }
}
