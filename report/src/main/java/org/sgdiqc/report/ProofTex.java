package org.sgdiqc.report;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Optional;
import java.util.stream.Stream;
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

/** A valid proof as a theorem with its exact data, in LaTeX that needs no package. */
public final class ProofTex implements Stated.Forms<String> {

  /** The claim tells them what it measures. */
  private Passages passages;

  private ProofTex(Passages passages) {
    this.passages = passages;
  }

  private String fill(String name, Object... values) {
    return passages.fill(name, values);
  }

  private void measuring(Measure measure) {
    passages = passages.with("loss", measure == Measure.LOSS);
  }

  public static String of(Evidence proof) {
    Statement statement = proof.describe();
    Statement.Assumptions given = statement.assumptions();
    Voice voice = Voice.of(statement.algorithm());
    boolean batch = given.batch().isPresent() && voice.hasComponents(given);
    ProofTex page =
        new ProofTex(
            new Passages(voice.facts())
                .with("rows", voice.hasComponents(given))
                .with("batch", batch)
                .with("noisy", batch)
                .with("equal", given.mean().m().equals(given.mean().l()))
                .with("any", given.anyBatch())
                .with("two", !given.mean().equals(given.functions())));
    // A family's name is letters, digits and hyphens, so it is safe in TeX.
    String theorem =
        proof
                .plugin()
                .map(name -> "Assume the inequality of the plug-in \\texttt{" + name + "}.\n")
                .orElse("")
            + voice.tex(given, page.passages)
            + statement.claim().as(page);
    String conditions =
        page.passages
            .all(Stream.concat(Stream.of("state-space"), statement.conditions().stream()).toList())
            .replaceAll("(?m)^\n", "");
    return Generated.TEX_MARK
        + page.fill(
            "page",
            theorem,
            given
                .multiplier()
                .map(
                    iqc ->
                        conditions
                            .replace("NAME", iqc.family().name())
                            .replace("ORDER", Integer.toString(iqc.order())))
                .orElse(conditions),
            Optional.of(Passages.equations(statement.numbers().get()))
                .filter(numbers -> !numbers.isEmpty())
                .orElse(page.fill("in-file")));
  }

  @Override
  public String rate(BigFraction rho, Optional<BigDecimal> constant) {
    return constant.map(c -> fill("from-rest", Numbers.of(c), rho)).orElse(fill("any-start", rho));
  }

  @Override
  public String lastIterate(
      BigFraction rho, BigFraction k, Measure measure, Optional<ReducedCertificate.After> run) {
    measuring(measure);
    return fill("last", fill("last-" + measure.label()), k, rho)
        + run.map(
                after ->
                    fill("run", after.horizon().steps(), after.horizon().distance(), after.bound()))
            .orElse("");
  }

  @Override
  public String floor(Measure measure, BigFraction bound, Stated.Noise noise) {
    measuring(measure);
    return added(noise) + fill("floor", bound, fill(measure.label(), "z_t"), noise.spread());
  }

  @Override
  public String average(ErrorResult error, BigFraction rho, BigFraction bound, Stated.Noise noise) {
    Horizon run = error.horizon();
    measuring(run.measure());
    return added(noise)
        + fill(
            "average",
            noise.spread(),
            run.distance(),
            run.steps(),
            rho,
            bound,
            fill(run.measure().label(), "\\bar z"));
  }

  @Override
  public String decay(
      BigFraction rho, Measure measure, Optional<Stated.Start> start, boolean anyNoise) {
    String terms =
        start
            .map(
                known ->
                    Passages.number(known.distance())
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
        Passages.number(bound)
            + term(
                Numbers.of(Numbers.round(ofGradient, 7, RoundingMode.CEILING)), fill("gradient")));
  }

  private static String term(BigFraction factor, String symbol) {
    return Numbers.signum(factor) == 0 ? "" : " + " + Passages.number(factor) + "\\," + symbol;
  }

  @Override
  public String slow(BigFraction rho, LowerBound instance) {
    return fill("slow", rho);
  }

  private String added(Stated.Noise noise) {
    passages =
        passages.with("added", noise.added().isPresent()).with("noisy", noise.added().isPresent());
    return noise.added().map(level -> fill("added", level) + " ").orElse("");
  }
}
