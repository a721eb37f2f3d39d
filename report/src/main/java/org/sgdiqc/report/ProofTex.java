package org.sgdiqc.report;
import org.apache.commons.math3.fraction.BigFraction;
import java.util.List;
import org.sgdiqc.iqc.Iqc;
import java.util.Optional;
import org.sgdiqc.analysis.ErrorResult;
import org.sgdiqc.analysis.statement.Statement;
import org.sgdiqc.core.Numbers;
import org.sgdiqc.analysis.LowerBound;
import org.sgdiqc.report.plot.Label;
import org.sgdiqc.analysis.Evidence;
import java.math.BigDecimal;
import org.sgdiqc.analysis.Horizon;
import org.sgdiqc.analysis.statement.Stated;
import org.sgdiqc.core.Measure;
import org.sgdiqc.analysis.ReducedCertificate;
import java.util.stream.Collectors;

/** A valid proof as a theorem with its exact data, in LaTeX that needs no package. */
public final class ProofTex implements Stated.Forms<String> {
  /** Digits after which a line may break. */
  private static final int GROUP = 12;

  private static final String PAGE = """
      %s. Needs no package.
      \\begingroup\\raggedright
      \\par\\medskip\\noindent\\textbf{Theorem.}
      %s
      \\par\\medskip\\noindent\\textbf{Certificate.}
      %sThese conditions were checked exactly, by sgd-iqc, for
      \\par\\smallskip{\\footnotesize\\noindent
      %s.\\par}
      \\endgroup
      """;

  private ProofTex() {}

  public static String of(Evidence proof) {
    Statement statement = proof.describe();
    Statement.Assumptions given = statement.assumptions();
    String conditions = passages(statement.conditions());
    // A family's name is letters, digits and hyphens, so it is safe in TeX.
    return PAGE.formatted(Generated.TEX_MARK,
        proof.plugin().map(name -> "Assume the inequality of the plug-in \\texttt{" + name + "}.\n").orElse("") + Voice.of(statement.algorithm()).tex(given) + statement.claim().as(new ProofTex()),
        given.multiplier().map(iqc -> conditions.replace("NAME", iqc.family().name()).replace("ORDER", Integer.toString(iqc.order()))).orElse(conditions),
        equations(statement.numbers().get()));
  }

  /** Those of conditions.tex with these names. */
  static String passages(List<String> names) {
    String all = Resources.text(ProofTex.class, "conditions.tex");
    return names.stream().map(name -> all.substring(all.indexOf("% " + name + "\n") + name.length() + 3)).map(from -> from.substring(0, from.indexOf("\n% ") + 1)).collect(Collectors.joining());
  }

  /** Takes what follows the name of the objective, and the name of its gradient. The last sentence is left open. */
  static String setting(Statement.Assumptions given, String aside, String gradient) {
    return "Let $f$" + aside + " be the mean of "
        + given.multiplier().flatMap(Iqc::ownClass).map(words -> "components of which each " + Label.of(words).tex()).orElse("$m$-strongly convex, $l$-smooth components")
        + ", where " + equation("m", given.functions().m()) + " and " + equation("l", given.functions().l()) + "."
        + (given.mean().equals(given.functions()) ? "" : " Let $f$ itself have the constants " + equation("\\bar m", given.mean().m()) + " and " + equation("\\bar l", given.mean().l()) + ".")
        + " Let $" + gradient + "$ be "
        + (given.anyBatch() ? "the mean gradient of any batch" : given.batch().map(size -> "the mean gradient of a fresh, independent batch of generalized size " + equation("\\tilde b", size)).orElse("the full gradient"));
  }

  @Override
  public String rate(BigFraction rho, Optional<BigDecimal> constant) {
    return "If all components share their minimiser, then "
        + constant.map(c -> "from rest $\\mathrm{E}\\,\\|z_t - z_\\star\\|^2 \\le c\\,\\rho^{2t} \\|z_0 - z_\\star\\|^2$ with " + equation("c", Numbers.of(c)) + " and ")
            .orElse("$\\mathrm{E}\\,\\|z_t - z_\\star\\|^2 = O(\\rho^{2t})$ with ") + equation("\\rho", rho) + ".";
  }

  @Override
  public String lastIterate(BigFraction rho, BigFraction k, Measure measure, Optional<ReducedCertificate.After> run) {
    return "Then from rest, $\\mathrm{E}\\,e(v_t) \\le k\\,\\rho^{2t-2} \\|z_0 - z_\\star\\|^2$ for $t \\ge 1$, where "
        + (measure == Measure.LOSS ? "$e(v) = (f + \\psi)(v) - (f + \\psi)(z_\\star)$" : "$e(v) = \\|v - z_\\star\\|^2$") + ", " + equation("k", k) + " and " + equation("\\rho", rho) + "."
        + run.map(after -> " For $t = " + after.horizon().steps() + "$ and a start within " + equation("R", after.horizon().distance()) + " of $z_\\star$, that is at most $" + number(after.bound()) + "$.").orElse("");
  }

  @Override
  public String floor(Measure measure, BigFraction bound, Stated.Noise noise) {
    boolean added = noise.added().isPresent();
    return noise(noise) + (added ? equation("\\sigma^2", noise.spread()) : "$\\sigma^2$") + ", then $\\limsup_T \\frac1T \\sum_{t<T} \\mathrm{E}\\,e(z_t) \\le " + number(bound) + (added ? "" : "\\,\\sigma^2") + where(measure);
  }

  @Override
  public String average(ErrorResult error, BigFraction rho, BigFraction bound, Stated.Noise noise) {
    Horizon run = error.horizon();
    return noise(noise) + equation("\\sigma^2", noise.spread()) + ", and the method starts at rest within " + equation("R", run.distance())
        + " of $z_\\star$, then the average $\\bar z$ of $z_0, \\dots, z_{T-1}$ with weights $\\rho^{-2t}$, for $T = " + run.steps() + "$ and " + equation("\\rho", rho)
        + ", has $\\mathrm{E}\\,e(\\bar z) \\le " + number(bound) + where(run.measure());
  }

  @Override
  public String slow(BigFraction rho, LowerBound instance) {
    return "Then for some such $f$ and some start, the root mean square of the state decays no faster than $\\rho^t$, where " + equation("\\rho", rho) + ".";
  }

  private static String noise(Stated.Noise noise) {
    return noise.added().map(level -> "Add to each $w_t$ independent noise with mean 0 and a mean square of at most " + equation("V", level) + ", so that $\\sigma^2 / \\tilde b + V$ takes the place of $\\sigma^2 / \\tilde b$ below. ").orElse("")
        + "If the component gradients at $z_\\star$ have a mean square of at most ";
  }

  private static String where(Measure measure) {
    return "$, where " + (measure == Measure.LOSS ? "$e(z) = f(z) - f(z_\\star)$." : "$e(z) = \\|z - z_\\star\\|^2$.");
  }

  static String equations(Statement.Symbols symbols) {
    return symbols.named().entrySet().stream().map(entry -> equation(entry.getKey(), entry.getValue())).collect(Collectors.joining(",\n"));
  }

  private static String equation(String name, BigFraction value) {
    return "$" + name + " = " + number(value) + "$";
  }

  private static String number(BigFraction value) {
    return Numbers.format(value).replaceAll("\\d{" + GROUP + "}(?=\\d)", "$0\\\\allowbreak ").replaceAll("e(-?\\d+)$", " \\\\cdot 10^{$1}");
  }
}
