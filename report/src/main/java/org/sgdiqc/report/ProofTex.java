package org.sgdiqc.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.apache.commons.math3.fraction.BigFraction;
import org.sgdiqc.analysis.Certificate;
import org.sgdiqc.analysis.LongTaps;
import org.sgdiqc.analysis.Proof;
import org.sgdiqc.analysis.QuadraticWitness;
import org.sgdiqc.analysis.ReducedCertificate;
import org.sgdiqc.analysis.ReducedWitness;
import org.sgdiqc.analysis.Spiral;
import org.sgdiqc.analysis.file.CertificateJson;
import org.sgdiqc.analysis.file.ProofJson;
import org.sgdiqc.analysis.file.ReducedJson;
import org.sgdiqc.analysis.reduced.Coefficients;
import org.sgdiqc.core.Anchored;
import org.sgdiqc.core.Measure;
import org.sgdiqc.core.Numbers;
import org.sgdiqc.core.Scheme;
import org.sgdiqc.core.StateSpace;
import org.sgdiqc.iqc.Iqcs;
import org.sgdiqc.report.plot.Label;

/** A valid proof as a theorem with its exact data, in LaTeX that needs no package. */
public final class ProofTex {
  /** Digits after which a line may break. */
  private static final int GROUP = 12;

  private final Proof proof;
  private final List<String> data = new ArrayList<>();

  private ProofTex(Proof proof) {
    this.proof = proof;
  }

  public static String of(Proof proof) {
    return ProofReport.scheme(proof)
        .map(scheme -> new ProofTex(proof).page(scheme))
        .orElseGet(() -> new ProofTex(proof).page());
  }

  private String page() {
    StateSpace method = proof.method();
    matrix("A", method.a(), false);
    vector("B", method.b(), 1);
    vector("C", method.c(), 1);
    String parameters = String.join(",\n", data);
    data.clear();
    String claim =
        proof instanceof Certificate certificate
            ? storage(certificate)
            : proof instanceof LongTaps taps ? taps(taps) : witness();
    String key =
        proof instanceof Certificate certificate
            ? CertificateJson.name(certificate.claim())
                .replaceAll("loss-floor|error", "sum")
                .replace("variance", "sum")
            : ProofJson.name(proof);
    return framed(
        assumedInequality()
            + setting()
            + "\nThe method is $x_{t+1} = A x_t + B w_t$, $z_t = C x_t$, with\n"
            + parameters
            + ".\n"
            + claim,
        (proof instanceof Certificate certificate
                ? conditions("storage") + multiplier(certificate)
                : "")
            + conditions(key));
  }

  private String framed(String theorem, String conditions) {
    return Generated.TEX_MARK
        + ". Needs no package.\n"
        + "\\begingroup\\r"
        + "aggedright\n"
        + "\\par\\medskip\\n"
        + "oindent\\textbf{Theorem.}\n"
        + theorem
        + "\n\\par\\medskip\\noindent\\textbf{Certificate.}\n"
        + conditions
        + "These conditions were checked exactly, by sgd-iqc, for\n"
        + "\\par\\smallskip{\\footnotesize\\n"
        + "oindent\n"
        + String.join(",\n", data)
        + ".\\par}\n\\endgroup\n";
  }

  private String page(Scheme scheme) {
    String method =
        setting().replace("Let $w_t$ be", "Let $g_t(\\cdot)$ be").replace(" at $z_t$.", ".")
            + "\n"
            + conditions(scheme.estimator().label())
            + conditions(scheme.prox() ? "prox" : "smooth")
            + conditions(scheme.method() instanceof Anchored ? "anchored" : "momentum")
            + "Here "
            + equation("p", scheme.refresh())
            + ReducedJson.parameters(scheme.method()).entrySet().stream()
                .map(
                    entry ->
                        ",\n"
                            + equation(
                                scheme.method() instanceof Anchored
                                    ? "\\mathrm{" + entry.getKey().replace("Step", "") + "}"
                                    : "\\" + entry.getKey(),
                                entry.getValue()))
                .collect(Collectors.joining())
            + ".\n";
    if (!(proof instanceof ReducedCertificate reduced)) {
      return framed(method + witness(), conditions("reduced-quadratic"));
    }
    Coefficients values = reduced.coefficients();
    matrix("P", values.p(), true);
    matrix("Q", values.q(), true);
    vector("s", values.s(), 1);
    vector("\\lambda", values.decrease(), 1);
    vector("\\lambda'", values.positivity(), 1);
    vector("\\lambda''", values.start(), 1);
    return framed(
        method
            + "Then from rest, $\\mathrm{E}\\,e(v_t) \\le k\\,\\r"
            + "ho^{2t-2} \\|z_0 - z_\\star\\|^2$ for $t \\ge 1$, where "
            + (reduced.measure() == Measure.LOSS
                ? "$e(v) = (f + \\psi)(v) - (f + \\psi)(z_\\star)$"
                : "$e(v) = \\|v - z_\\star\\|^2$")
            + ", "
            + equation("k", reduced.constant())
            + " and "
            + equation("\\rho", reduced.rate())
            + "."
            + reduced
                .after()
                .map(
                    run ->
                        " For $t = "
                            + run.horizon().steps()
                            + "$ and a start within "
                            + equation("R", run.horizon().distance())
                            + " of $z_\\star$, that is at most $"
                            + number(run.bound())
                            + "$.")
                .orElse(""),
        conditions("reduced")
            + (reduced.order() == 0 ? "Here the point before is left out.\n" : ""));
  }

  private static String conditions(String name) {
    String all = Resources.text(ProofTex.class, "conditions.tex");
    String from = all.substring(all.indexOf("% " + name + "\n") + name.length() + 3);
    return from.substring(0, from.indexOf("\n% ") + 1);
  }

  private String assumedInequality() {
    return proof
        .plugin()
        .map(name -> "Assume the inequality of the plug-in \\texttt{" + name + "}.\n")
        .orElse("");
  }

  private String setting() {
    Optional<BigFraction> batch = ProofReport.batch(proof);
    return "Let $f$"
        + (ProofReport.scheme(proof).isPresent() ? "" : ", with a minimiser $z_\\star$,")
        + " be the mean of "
        + ProofReport.ownClass(proof)
            .map(words -> "components of which each " + Label.of(words).tex())
            .orElse("$m$-strongly convex, $l$-smooth components")
        + ", where "
        + equation("m", proof.functions().m())
        + " and "
        + equation("l", proof.functions().l())
        + "."
        + (proof.mean().equals(proof.functions())
            ? ""
            : " Let $f$ itself have the constants "
                + equation("\\bar m", proof.mean().m())
                + " and "
                + equation("\\bar l", proof.mean().l())
                + ".")
        + " Let $w_t$ be "
        + (proof instanceof Spiral
            ? "the mean gradient of any batch"
            : batch
                .map(
                    size ->
                        "the mean gradient of a fresh, independent batch of generalized size "
                            + equation("\\tilde b", size))
                .orElse("the full gradient"))
        + " at $z_t$.";
  }

  private String storage(Certificate certificate) {
    vector("\\lambda", certificate.parameters(), 0);
    vector("\\bar\\lambda", certificate.meanParameters(), 0);
    matrix("P", certificate.p(), true);
    String noise = "If the component gradients at $z_\\star$ have a mean square of at most ";
    boolean added = certificate.added().isPresent();
    if (added) {
      noise =
          "Add to each $w_t$ independent noise with mean 0 and a mean square of at most "
              + equation("V", certificate.gradientNoise())
              + ", so that $\\sigma^2 / \\tilde b + V$ takes the place of $\\sigma^2 / \\tilde b$"
              + " below. "
              + noise;
    }
    String unit = added ? "" : "\\,\\sigma^2";
    String limit =
        noise
            + (added ? equation("\\sigma^2", certificate.noise()) : "$\\sigma^2$")
            + ", then $\\limsup_T \\frac1T \\sum_{t<T} \\mathrm{E}\\,";
    if (certificate.claim() instanceof Certificate.Rate rate) {
      return "If all components share their minimiser, then from rest $\\mathrm{E}\\,\\|z_t -"
          + " z_\\star\\|^2 \\le c\\,\\r"
          + "ho^{2t} \\|z_0 - z_\\star\\|^2$ with "
          + equation("c", Numbers.of(certificate.constant()))
          + " and "
          + equation("\\rho", rate.rho())
          + ".";
    }
    if (certificate.claim() instanceof Certificate.AfterSteps after) {
      data.addAll(List.of(equation("\\theta", after.theta()), equation("\\mu", after.mu())));
      return noise
          + equation("\\sigma^2", after.noise())
          + ", and the method starts at rest within "
          + equation("R", after.horizon().distance())
          + " of $z_\\star$, then the average $\\bar z$ of $z_0, \\dots, z_{T-1}$ with weights $\\r"
          + "ho^{-2t}$, for $T = "
          + after.horizon().steps()
          + "$ and "
          + equation("\\rho", after.rho())
          + ", has $\\mathrm{E}\\,e(\\bar z) \\le "
          + number(after.bound())
          + "$, where "
          + measure(after.horizon().measure())
          + ".";
    }
    if (certificate.claim() instanceof Certificate.LossFloor floor) {
      data.addAll(
          List.of("$\\rho = 1$", equation("\\theta", floor.theta()), equation("\\mu", floor.mu())));
      return limit
          + "e(z_t) \\le "
          + number(floor.bound())
          + unit
          + "$, where "
          + measure(Measure.LOSS)
          + ".";
    }
    Certificate.Variance variance = (Certificate.Variance) certificate.claim();
    data.addAll(List.of("$\\rho = 1$", "$\\theta = 0$", equation("\\mu", variance.mu())));
    return limit
        + "e(z_t) \\le "
        + number(variance.bound())
        + unit
        + "$, where "
        + measure(Measure.DISTANCE)
        + ".";
  }

  private static String measure(Measure measure) {
    return measure == Measure.LOSS
        ? "$e(z) = f(z) - f(z_\\star)$"
        : "$e(z) = \\|z - z_\\star\\|^2$";
  }

  /** A family's name is letters, digits and hyphens, so it is safe in TeX. */
  private static String multiplier(Certificate certificate) {
    String name = certificate.iqc().family().name();
    return (Iqcs.isBuiltIn(certificate.iqc())
            ? conditions("taps") + conditions(name)
            : "The filter, $y$ and $\\nu$ are those of the plug-in \\texttt{"
                + name
                + "} at order "
                + certificate.iqc().order()
                + ", whose inequality is assumed and not proved.\n")
        + (certificate.meanParameters().isEmpty() ? "" : conditions("mean"));
  }

  private String taps(LongTaps taps) {
    taps.taps().forEach((k, tap) -> data.add(equation("\\lambda_{" + k + "}", tap)));
    taps.meanTaps().forEach((k, tap) -> data.add(equation("\\bar\\lambda_{" + k + "}", tap)));
    vector("S", taps.factor(), 0);
    vector("R", taps.response(), 1);
    return "If all components share their minimiser, then $\\mathrm{E}\\,\\|z_t - z_\\star\\|^2 ="
        + " O(\\r"
        + "ho^{2t})$ with "
        + equation("\\rho", taps.rate())
        + ".";
  }

  private String witness() {
    if (proof instanceof Spiral spiral) {
      data.add(equation("a", spiral.a()));
      for (int j = 1; j <= spiral.planes().size(); j++) {
        Spiral.Plane plane = spiral.planes().get(j - 1);
        data.addAll(
            List.of(
                equation("\\cos\\theta_{" + j + "}", plane.cos()),
                equation("\\sin\\theta_{" + j + "}", plane.sin()),
                equation("\\omega_{" + j + "}", plane.weight())));
      }
    } else if (proof instanceof ReducedWitness quadratic) {
      data.add(equation("\\pi", quadratic.shareOfL()));
      quadratic.samples().ifPresent(samples -> data.add("$N = " + samples + "$"));
    } else if (proof instanceof QuadraticWitness quadratic) {
      data.add(equation("p", quadratic.shareOfL()));
      quadratic.samples().ifPresent(samples -> data.add("$N = " + samples + "$"));
    }
    return "Then for some such $f$ and some start, the root mean square of the state decays no"
        + " faster than $\\r"
        + "ho^t$, where "
        + equation("\\rho", ProofReport.lowerBound(proof))
        + ".";
  }

  private void vector(String name, List<BigFraction> values, int first) {
    for (int i = 0; i < values.size(); i++) {
      data.add(equation(name + "_{" + (first + i) + "}", values.get(i)));
    }
  }

  private void matrix(String name, List<List<BigFraction>> rows, boolean symmetric) {
    for (int i = 0; i < rows.size(); i++) {
      for (int j = symmetric ? i : 0; j < rows.size(); j++) {
        data.add(equation(name + "_{" + (i + 1) + "," + (j + 1) + "}", rows.get(i).get(j)));
      }
    }
  }

  private static String equation(String name, BigFraction value) {
    return "$" + name + " = " + number(value) + "$";
  }

  private static String number(BigFraction value) {
    return Numbers.format(value)
        .replaceAll("\\d{" + GROUP + "}(?=\\d)", "$0\\\\allowbreak ")
        .replaceAll("e(-?\\d+)$", " \\\\cdot 10^{$1}");
  }
}
