package org.sgdiqc.analysis.file;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.fraction.BigFraction;
import org.sgdiqc.analysis.Certificate;
import org.sgdiqc.analysis.Evidence;
import org.sgdiqc.analysis.Horizon;
import org.sgdiqc.analysis.statement.Statement;
import org.sgdiqc.analysis.upper.Verifier;
import org.sgdiqc.core.FunctionClass;
import org.sgdiqc.core.InvalidInputException;
import org.sgdiqc.core.Measure;
import org.sgdiqc.core.Numbers;
import org.sgdiqc.core.StateSpace;
import org.sgdiqc.core.text.Refusal;
import org.sgdiqc.iqc.Families;
import org.sgdiqc.iqc.Filter;
import org.sgdiqc.iqc.Iqc;
import org.sgdiqc.iqc.MultiplierFamily;

/** Certificates with a storage matrix, in the formats of docs/certificates.md. */
public final class CertificateJson {
  /** The most bits of all numbers over their common denominator, times the rows of P. */
  private static final int MAX_WORK = 40_000;

  private CertificateJson() {}

  /** 1, 2 or 3. */
  public static int format(JsonValue json) {
    int format =
        List.of(BigFraction.ONE, BigFraction.TWO, new BigFraction(3))
                .indexOf(json.get("format").number())
            + 1;
    if (format == 0) {
      throw new InvalidInputException(
          json.get("format").text().equals("4")
              ? "format 4 is for a recipe, and RecipeFile reads it"
              : "this version reads formats 1 to 4, not "
                  + InvalidInputException.quote(json.get("format").text()));
    }
    return format;
  }

  public static Certificate read(JsonValue json, Families families) {
    int format = format(json);
    Certificate.Claim claim = claim(json, format);
    int rows = json.get("P").items().size();
    int most = format == 1 ? StateSpace.MAX_STATES + Filter.MAX_STATES : Verifier.MAX_ROWS;
    if (rows < 1 || rows > most) {
      throw new InvalidInputException("P must have 1 to " + most + " rows, but has " + rows);
    }
    FunctionClass functions = functions(json);
    if (format == 1 && Numbers.signum(functions.m()) == 0) {
      throw new InvalidInputException("m must be positive in format 1, but is 0");
    }
    JsonValue iqc = json.get("iqc");
    List<BigFraction> parameters = iqc.get("parameters").vector();
    Certificate certificate =
        new Certificate(
            functions,
            batch(json),
            MethodJson.stateSpace(json.get("method")),
            iqc(iqc, parameters.size(), families),
            parameters,
            json.get("P").matrix(),
            claim,
            format == 1 ? functions : mean(json),
            format > 1 && iqc.has("meanParameters")
                ? iqc.get("meanParameters").vector()
                : List.of(),
            format == 3 && !(claim instanceof Certificate.Rate)
                ? Optional.of(
                    new Certificate.AddedNoise(
                        json.get("noise").number(), json.get("gradientNoise").number()))
                : Optional.empty());
    MethodJson.requireBits(
        "the certificate",
        Stream.of(
                Stream.of(
                    functions.m(),
                    functions.l(),
                    certificate.mean().m(),
                    certificate.mean().l(),
                    certificate.rho().pow(2)),
                MethodJson.entries(certificate.method()),
                parameters.stream(),
                certificate.meanParameters().stream(),
                certificate.p().stream().flatMap(List::stream))
            .flatMap(numbers -> numbers),
        MAX_WORK / rows);
    return certificate;
  }

  public static FunctionClass functions(JsonValue json) {
    return new FunctionClass(json.get("m").number(), json.get("l").number());
  }

  public static FunctionClass mean(JsonValue json) {
    return new FunctionClass(
        json.get(json.has("meanM") ? "meanM" : "m").number(),
        json.get(json.has("meanL") ? "meanL" : "l").number());
  }

  static Optional<BigFraction> batch(JsonValue json) {
    JsonValue batch = json.get("effectiveBatch");
    return batch.text().equalsIgnoreCase("full") ? Optional.empty() : Optional.of(batch.number());
  }

  private static Certificate.Claim claim(JsonValue json, int format) {
    Function<String, BigFraction> number = name -> json.get(name).number();
    String name = json.get("claim").text().toLowerCase(Locale.ROOT);
    if (name.equals("rate")) {
      return new Certificate.Rate(number.apply("rate"));
    }
    if (name.equals("variance")) {
      return new Certificate.Variance(number.apply("mu"), number.apply("variance"));
    }
    if (format > 1 && name.equals("loss-floor")) {
      return new Certificate.LossFloor(
          number.apply("theta"), number.apply("mu"), number.apply("lossFloor"));
    }
    if (format > 1 && name.equals("error")) {
      String measure = json.get("measure").text();
      Horizon horizon =
          new Horizon(
              Numbers.parseWhole("steps", json.get("steps").text()),
              number.apply("distance"),
              Stream.of(Measure.values())
                  .filter(known -> known.label().equalsIgnoreCase(measure))
                  .findFirst()
                  .orElseThrow(
                      () ->
                          new InvalidInputException(
                              "the measure must be loss or distance, but is "
                                  + InvalidInputException.quote(measure))));
      return new Certificate.AfterSteps(
          horizon,
          number.apply("noise"),
          number.apply("rho"),
          number.apply("theta"),
          number.apply("mu"),
          number.apply("error"));
    }
    throw Refusal.of(
        "the claim must be {}, but is {}",
        format == 1
            ? "rate or variance"
            : "rate, variance, loss-floor or error, or for a proof without P spiral, quadratic"
                + " or long-taps"
                + (format == 3 ? ", or reduced-rate, reduced-error or reduced-quadratic" : ""),
        InvalidInputException.quote(json.get("claim").text()));
  }

  /** The claim's name in a file. */
  public static String name(Certificate.Claim claim) {
    if (claim instanceof Certificate.Rate || claim instanceof Certificate.Variance) {
      return claim instanceof Certificate.Rate ? "rate" : "variance";
    }
    return claim instanceof Certificate.LossFloor ? "loss-floor" : "error";
  }

  /** The fields with which most files start. */
  public static Json head(int format, Evidence proof) {
    Statement statement = proof.describe();
    Statement.Assumptions given = statement.assumptions();
    Json json =
        new Json()
            .put("format", format)
            .put("claim", statement.name())
            .putExact("m", given.functions().m())
            .putExact("l", given.functions().l());
    if (!given.mean().equals(given.functions())) {
      json.putExact("meanM", given.mean().m()).putExact("meanL", given.mean().l());
    }
    return json.put("effectiveBatch", given.batch().map(Numbers::format).orElse("full"))
        .put(
            "method",
            statement
                .algorithm()
                .match(
                    method -> MethodJson.of(method.stateSpace()),
                    ReducedJson::method,
                    written -> written.recipe().name()));
  }

  /** In the oldest format that can state the claim. */
  public static Json of(Certificate certificate) {
    Iqc iqc = certificate.iqc();
    Json multiplier = new Json().put("name", iqc.family().name());
    if (impliedOrder(iqc.family(), iqc.parameterCount()).orElseThrow() != iqc.order()) {
      multiplier.put("order", iqc.order());
    }
    multiplier.putExact("parameters", certificate.parameters());
    boolean oneClass = certificate.mean().equals(certificate.functions());
    if (!oneClass) {
      multiplier.putExact("meanParameters", certificate.meanParameters());
    }
    Certificate.Claim claim = certificate.claim();
    boolean first =
        oneClass
            && Numbers.signum(certificate.functions().m()) > 0
            && (claim instanceof Certificate.Rate || claim instanceof Certificate.Variance);
    Json json =
        head(certificate.added().isPresent() ? 3 : first ? 1 : 2, certificate)
            .put("iqc", multiplier)
            .putExact("P", certificate.p());
    if (claim instanceof Certificate.Rate rate) {
      json.putExact("rate", rate.rho());
    } else if (claim instanceof Certificate.Variance variance) {
      json.putExact("mu", variance.mu()).putExact("variance", variance.bound());
    } else if (claim instanceof Certificate.LossFloor floor) {
      json.putExact("theta", floor.theta())
          .putExact("mu", floor.mu())
          .putExact("lossFloor", floor.bound());
    } else if (claim instanceof Certificate.AfterSteps after) {
      json.put("measure", after.horizon().measure().label())
          .put("steps", Long.toString(after.horizon().steps()))
          .putExact("distance", after.horizon().distance())
          .putExact("noise", after.noise())
          .putExact("rho", after.rho())
          .putExact("theta", after.theta())
          .putExact("mu", after.mu())
          .putExact("error", after.bound());
    }
    if (certificate.added().isPresent()) {
      json.putExact("noise", certificate.noise())
          .putExact("gradientNoise", certificate.gradientNoise());
    }
    return json;
  }

  private static Iqc iqc(JsonValue json, int parameters, Families families) {
    MultiplierFamily family = families.named(json.get("name").text());
    if (json.has("order")) {
      return Iqc.parse(family, json.get("order").text());
    }
    return new Iqc(
        family,
        impliedOrder(family, parameters)
            .orElseThrow(
                () ->
                    Refusal.of(
                        "the multiplier '{}' has no order up to {} with {} parameters",
                        family.name(),
                        Iqc.MAX_ORDER,
                        parameters)));
  }

  private static OptionalInt impliedOrder(MultiplierFamily family, int parameters) {
    return IntStream.rangeClosed(0, Iqc.MAX_ORDER)
        .filter(order -> family.parameterCount(order) == parameters)
        .findFirst();
  }
}
