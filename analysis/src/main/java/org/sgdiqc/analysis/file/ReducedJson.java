package org.sgdiqc.analysis.file;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.commons.math3.fraction.BigFraction;
import org.sgdiqc.analysis.Horizon;
import org.sgdiqc.analysis.Proof;
import org.sgdiqc.analysis.ReducedCertificate;
import org.sgdiqc.analysis.ReducedWitness;
import org.sgdiqc.analysis.reduced.Coefficients;
import org.sgdiqc.core.Anchored;
import org.sgdiqc.core.Estimator;
import org.sgdiqc.core.FunctionClass;
import org.sgdiqc.core.InvalidInputException;
import org.sgdiqc.core.Measure;
import org.sgdiqc.core.Momentum;
import org.sgdiqc.core.Numbers;
import org.sgdiqc.core.ReducedMethod;
import org.sgdiqc.core.Scheme;

/** The proofs for schemes, which are claims of format 3 in docs/certificates.md. */
public final class ReducedJson {
  static final List<String> CLAIMS = List.of("reduced-rate", "reduced-error", "reduced-quadratic");

  /** The most bits over a common denominator: of a certificate's numbers, and of a witness's. */
  private static final int MAX_BITS = 4000;

  private static final int MAX_WITNESS_BITS = 800;

  private ReducedJson() {}

  static Proof read(JsonValue json, String claim) {
    FunctionClass functions = CertificateJson.functions(json);
    FunctionClass mean = CertificateJson.mean(json);
    Optional<BigFraction> batch = CertificateJson.batch(json);
    Scheme scheme =
        new Scheme(
            method(json.get("method")),
            json.get("estimator").choice(List.of(Estimator.values())),
            json.get("refresh").number(),
            json.get("prox").choice(List.of(true, false)));
    BigFraction rate = json.get("rate").number();
    Stream<BigFraction> setting =
        Stream.concat(
            parameters(scheme.method()).values().stream(),
            Stream.of(
                functions.m(),
                functions.l(),
                mean.m(),
                mean.l(),
                scheme.refresh(),
                batch.orElse(BigFraction.ONE),
                rate));
    if (claim.equals("reduced-quadratic")) {
      BigFraction share = json.get("shareOfL").number();
      MethodJson.requireBits(
          "the witness", Stream.concat(setting, Stream.of(share)), MAX_WITNESS_BITS);
      return new ReducedWitness(
          functions,
          mean,
          batch,
          json.has("samples")
              ? OptionalLong.of(Numbers.parseWhole("samples", json.get("samples").text()))
              : OptionalLong.empty(),
          scheme,
          share,
          rate);
    }
    JsonValue weights = json.get("weights");
    Coefficients data =
        new Coefficients(
            json.get("P").matrix(),
            json.get("Q").matrix(),
            json.get("s").vector(),
            weights.get("decrease").vector(),
            weights.get("positivity").vector(),
            weights.get("start").vector());
    BigFraction constant = json.get("constant").number();
    MethodJson.requireBits(
        "the certificate",
        Stream.of(setting, data.values().stream(), Stream.of(constant)).flatMap(numbers -> numbers),
        MAX_BITS);
    Measure measure = json.get("measure").choice(List.of(Measure.values()));
    return new ReducedCertificate(
        functions,
        mean,
        batch,
        scheme,
        json.get("order").choice(List.of(0, 1)),
        rate,
        measure,
        constant,
        data,
        claim.equals("reduced-rate")
            ? Optional.empty()
            : Optional.of(
                new ReducedCertificate.After(
                    new Horizon(
                        Numbers.parseWhole("steps", json.get("steps").text()),
                        json.get("distance").number(),
                        measure),
                    json.get("error").number())));
  }

  private static ReducedMethod method(JsonValue json) {
    Function<String, BigFraction> number = name -> json.get(name).number();
    if (json.has("alpha") == json.has("longStep")) {
      throw new InvalidInputException("the method must have either alpha or longStep");
    }
    return json.has("alpha")
        ? new Momentum(number.apply("alpha"), number.apply("beta"), number.apply("gamma"))
        : new Anchored(
            number.apply("longStep"),
            number.apply("shortStep"),
            number.apply("drift"),
            number.apply("lead"),
            number.apply("pull"));
  }

  /** By their names in JSON. */
  public static Map<String, BigFraction> parameters(ReducedMethod method) {
    Map<String, BigFraction> named = new LinkedHashMap<>();
    if (method instanceof Momentum momentum) {
      named.put("alpha", momentum.alpha());
      named.put("beta", momentum.beta());
      named.put("gamma", momentum.gamma());
    } else if (method instanceof Anchored anchored) {
      named.put("longStep", anchored.longStep());
      named.put("shortStep", anchored.shortStep());
      named.put("drift", anchored.drift());
      named.put("lead", anchored.lead());
      named.put("pull", anchored.pull());
    }
    return named;
  }

  static Json method(Scheme scheme) {
    Json method = new Json();
    parameters(scheme.method()).forEach(method::putExact);
    return method;
  }

  private static Json head(Proof proof, Scheme scheme, BigFraction rate) {
    return CertificateJson.head(3, proof)
        .put("estimator", scheme.estimator().label())
        .putExact("refresh", scheme.refresh())
        .put("prox", scheme.prox())
        .putExact("rate", rate);
  }

  public static Json of(ReducedCertificate proof) {
    Coefficients data = proof.coefficients();
    Json json =
        head(proof, proof.scheme(), proof.rate())
            .put("order", proof.order())
            .putExact("P", data.p())
            .putExact("Q", data.q())
            .putExact("s", data.s())
            .put(
                "weights",
                new Json()
                    .putExact("decrease", data.decrease())
                    .putExact("positivity", data.positivity())
                    .putExact("start", data.start()))
            .put("measure", proof.measure().label())
            .putExact("constant", proof.constant());
    proof
        .after()
        .ifPresent(
            run ->
                json.put("steps", Long.toString(run.horizon().steps()))
                    .putExact("distance", run.horizon().distance())
                    .putExact("error", run.bound()));
    return json;
  }

  public static Json of(ReducedWitness witness) {
    Json json = head(witness, witness.scheme(), witness.rate());
    witness.samples().ifPresent(samples -> json.put("samples", Long.toString(samples)));
    return json.putExact("shareOfL", witness.shareOfL());
  }
}
