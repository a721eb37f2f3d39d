package org.sgdiqc.analysis;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.fraction.BigFraction;
import org.sgdiqc.analysis.file.Json;
import org.sgdiqc.analysis.file.JsonValue;
import org.sgdiqc.analysis.file.MethodJson;
import org.sgdiqc.core.FunctionClass;
import org.sgdiqc.core.InvalidInputException;
import org.sgdiqc.core.Numbers;
import org.sgdiqc.core.StateSpace;
import org.sgdiqc.core.io.AtomicFiles;
import org.sgdiqc.iqc.Families;
import org.sgdiqc.iqc.Filter;
import org.sgdiqc.iqc.Iqc;
import org.sgdiqc.iqc.MultiplierFamily;

/** Certificates as JSON, in the format of docs/certificates.md. */
public final class CertificateFile {
  private static final int FORMAT = 1;
  private static final int MAX_ROWS = StateSpace.MAX_STATES + Filter.MAX_STATES;

  /** The most bits of all numbers over their common denominator, times the rows of P. */
  private static final int MAX_WORK = 40_000;

  private CertificateFile() {}

  /**
   * Reads a certificate without checking its proof.
   *
   * @throws InvalidInputException naming the file and what is malformed or too large in it
   */
  public static Certificate read(Path file, Families families) {
    return JsonValue.fromFile(file, text -> parse(text, families));
  }

  static Certificate parse(String text, Families families) {
    JsonValue json = JsonValue.parse(text);
    if (!json.get("format").number().equals(new BigFraction(FORMAT))) {
      throw new InvalidInputException(
          "this version reads format "
              + FORMAT
              + ", not "
              + InvalidInputException.quote(json.get("format").text()));
    }
    Certificate.Claim claim =
        switch (json.get("claim").text().toLowerCase(Locale.ROOT)) {
          case "rate" -> new Certificate.Rate(json.get("rate").number());
          case "variance" ->
              new Certificate.Variance(json.get("mu").number(), json.get("variance").number());
          default ->
              throw new InvalidInputException(
                  "the claim must be rate or variance, but is "
                      + InvalidInputException.quote(json.get("claim").text()));
        };
    int rows = json.get("P").items().size();
    if (rows < 1 || rows > MAX_ROWS) {
      throw new InvalidInputException("P must have 1 to " + MAX_ROWS + " rows, but has " + rows);
    }
    JsonValue batch = json.get("effectiveBatch");
    List<BigFraction> parameters = json.get("iqc").get("parameters").vector();
    Certificate certificate =
        new Certificate(
            new FunctionClass(json.get("m").number(), json.get("l").number()),
            batch.text().equalsIgnoreCase("full") ? Optional.empty() : Optional.of(batch.number()),
            MethodJson.stateSpace(json.get("method")),
            iqc(json.get("iqc"), parameters.size(), families),
            parameters,
            json.get("P").matrix(),
            claim);
    Stream<BigFraction> scalars =
        Stream.of(
            certificate.functions().m(),
            certificate.functions().l(),
            claim instanceof Certificate.Rate rate ? rate.rho().pow(2) : BigFraction.ONE);
    MethodJson.requireBits(
        "the certificate",
        Stream.of(
                scalars,
                MethodJson.entries(certificate.method()),
                parameters.stream(),
                certificate.p().stream().flatMap(List::stream))
            .flatMap(numbers -> numbers),
        MAX_WORK / rows);
    return certificate;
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
                    new InvalidInputException(
                        "the multiplier '"
                            + family.name()
                            + "' has no order up to "
                            + Iqc.MAX_ORDER
                            + " with "
                            + parameters
                            + " parameters")));
  }

  private static OptionalInt impliedOrder(MultiplierFamily family, int parameters) {
    return IntStream.rangeClosed(0, Iqc.MAX_ORDER)
        .filter(order -> family.parameterCount(order) == parameters)
        .findFirst();
  }

  /** Writes the file atomically. */
  public static void write(Path file, Certificate certificate) {
    AtomicFiles.write(file, format(certificate));
  }

  /** The text of the file. */
  public static String format(Certificate certificate) {
    Iqc iqc = certificate.iqc();
    Json multiplier = new Json().put("name", iqc.family().name());
    if (impliedOrder(iqc.family(), iqc.parameterCount()).orElseThrow() != iqc.order()) {
      multiplier.put("order", iqc.order());
    }
    StateSpace method = certificate.method();
    Json json =
        new Json()
            .put("format", FORMAT)
            .put("claim", certificate.claim() instanceof Certificate.Rate ? "rate" : "variance")
            .putExact("m", certificate.functions().m())
            .putExact("l", certificate.functions().l())
            .put("effectiveBatch", certificate.effectiveBatch().map(Numbers::format).orElse("full"))
            .put("method", MethodJson.of(method))
            .put("iqc", multiplier.putExact("parameters", certificate.parameters()))
            .putExact("P", certificate.p());
    if (certificate.claim() instanceof Certificate.Rate rate) {
      json.putExact("rate", rate.rho());
    } else if (certificate.claim() instanceof Certificate.Variance variance) {
      json.putExact("mu", variance.mu()).putExact("variance", variance.bound());
    }
    return json + "\n";
  }
}
