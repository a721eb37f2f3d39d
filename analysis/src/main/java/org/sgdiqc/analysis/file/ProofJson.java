package org.sgdiqc.analysis.file;

import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.OptionalLong;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.commons.math3.fraction.BigFraction;
import org.sgdiqc.analysis.LongTaps;
import org.sgdiqc.analysis.Proof;
import org.sgdiqc.analysis.QuadraticWitness;
import org.sgdiqc.analysis.Spiral;
import org.sgdiqc.core.FunctionClass;
import org.sgdiqc.core.InvalidInputException;
import org.sgdiqc.core.Numbers;
import org.sgdiqc.core.StateSpace;
import org.sgdiqc.iqc.Families;

/** Every kind of proof as JSON, as in docs/certificates.md. */
public final class ProofJson {
  /**
   * The most bits over a common denominator: of the numbers of long taps, and of a rate with its
   * class.
   */
  private static final int MAX_TAP_BITS = 600;

  private static final int MAX_SCALAR_BITS = 12_000;

  private ProofJson() {}

  public static Proof read(JsonValue json, Families families) {
    String claim = json.get("claim").text().toLowerCase(Locale.ROOT);
    if (CertificateJson.format(json) == 3 && ReducedJson.CLAIMS.contains(claim)) {
      return ReducedJson.read(json, claim);
    }
    if (CertificateJson.format(json) == 1
        || !List.of("spiral", "quadratic", "long-taps").contains(claim)) {
      return CertificateJson.read(json, families);
    }
    FunctionClass functions = CertificateJson.functions(json);
    FunctionClass mean = CertificateJson.mean(json);
    StateSpace method = MethodJson.stateSpace(json.get("method"));
    BigFraction rate = json.get("rate").number();
    MethodJson.requireBits(
        "the rate and the classes",
        Stream.of(rate, functions.m(), functions.l(), mean.m(), mean.l()),
        MAX_SCALAR_BITS / (method.states() * method.states()) + 100);
    if (claim.equals("spiral")) {
      if (!mean.equals(functions)) {
        throw new InvalidInputException("a spiral has one class; give the mean's as m and l");
      }
      return new Spiral(
          functions,
          method,
          rate,
          json.get("a").number(),
          json.get("spirals").items().stream()
              .map(
                  plane ->
                      new Spiral.Plane(
                          plane.get("cos").number(),
                          plane.get("sin").number(),
                          plane.get("weight").number()))
              .toList());
    }
    if (claim.equals("quadratic")) {
      return new QuadraticWitness(
          functions,
          mean,
          CertificateJson.batch(json),
          json.has("samples")
              ? OptionalLong.of(Numbers.parseWhole("samples", json.get("samples").text()))
              : OptionalLong.empty(),
          method,
          json.get("shareOfL").number(),
          rate);
    }
    LongTaps proof =
        new LongTaps(
            functions,
            mean,
            CertificateJson.batch(json),
            method,
            rate,
            taps(json.get("taps")),
            taps(json.get("meanTaps")),
            json.get("S").vector(),
            json.get("R").vector());
    MethodJson.requireBits(
        "the taps, S and R",
        Stream.of(
                proof.taps().values(), proof.meanTaps().values(), proof.factor(), proof.response())
            .flatMap(Collection::stream),
        MAX_TAP_BITS);
    return proof;
  }

  private static SortedMap<Integer, BigFraction> taps(JsonValue json) {
    SortedMap<Integer, BigFraction> taps = new TreeMap<>();
    for (JsonValue tap : json.items()) {
      long lag = Numbers.parseWhole("a lag", tap.get("lag").text());
      if (Math.abs(lag) > LongTaps.MAX_LAG
          || taps.put((int) lag, tap.get("value").number()) != null) {
        throw new InvalidInputException(
            "each lag must be given once, and be within +-" + LongTaps.MAX_LAG + ", unlike " + lag);
      }
    }
    return taps;
  }

  public static Json of(Spiral spiral) {
    return new Json()
        .put("format", 2)
        .put("claim", "spiral")
        .putExact("m", spiral.functions().m())
        .putExact("l", spiral.functions().l())
        .put("method", MethodJson.of(spiral.method()))
        .putExact("rate", spiral.rate())
        .putExact("a", spiral.a())
        .put(
            "spirals",
            spiral.planes().stream()
                .map(
                    plane ->
                        new Json()
                            .putExact("cos", plane.cos())
                            .putExact("sin", plane.sin())
                            .putExact("weight", plane.weight()))
                .toList());
  }

  public static Json of(QuadraticWitness witness) {
    Json json = CertificateJson.head(2, witness);
    witness.samples().ifPresent(samples -> json.put("samples", Long.toString(samples)));
    return json.putExact("shareOfL", witness.shareOfL()).putExact("rate", witness.rate());
  }

  public static Json of(LongTaps taps) {
    return CertificateJson.head(2, taps)
        .putExact("rate", taps.rate())
        .put("taps", of(taps.taps()))
        .put("meanTaps", of(taps.meanTaps()))
        .putExact("S", taps.factor())
        .putExact("R", taps.response());
  }

  private static List<Json> of(SortedMap<Integer, BigFraction> taps) {
    return taps.entrySet().stream()
        .map(tap -> new Json().put("lag", tap.getKey()).putExact("value", tap.getValue()))
        .toList();
  }
}
