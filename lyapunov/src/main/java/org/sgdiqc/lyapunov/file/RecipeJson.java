package org.sgdiqc.lyapunov.file;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.math3.fraction.BigFraction;
import org.sgdiqc.analysis.Evidence;
import org.sgdiqc.analysis.Horizon;
import org.sgdiqc.analysis.file.CertificateJson;
import org.sgdiqc.analysis.file.Json;
import org.sgdiqc.analysis.file.JsonValue;
import org.sgdiqc.analysis.file.MethodJson;
import org.sgdiqc.analysis.statement.Statement;
import org.sgdiqc.core.InvalidInputException;
import org.sgdiqc.core.Measure;
import org.sgdiqc.core.Numbers;
import org.sgdiqc.core.Problem;
import org.sgdiqc.core.Sampling;
import org.sgdiqc.core.text.Refusal;
import org.sgdiqc.lyapunov.RecipeCertificate;
import org.sgdiqc.lyapunov.RecipeWitness;
import org.sgdiqc.lyapunov.quadratic.Rows;
import org.sgdiqc.lyapunov.symbols.Rest;
import org.sgdiqc.recipe.Recipe;
import org.sgdiqc.recipe.step.Givens;

/**
 * The proofs for recipes, which are format 4 of docs/certificates.md. This package is not supported
 * API.
 */
public final class RecipeJson {
  public static final int FORMAT = 4;

  /** Of a numerator or a denominator, and of the common denominator of a group of weights. */
  private static final int MAX_BITS = 4000;

  private RecipeJson() {}

  public static Statement.Assumptions assumptions(Givens givens) {
    return new Statement.Assumptions(
        givens.functions(), givens.mean(), givens.sampling().effectiveBatch());
  }

  private static Json exact(Map<String, BigFraction> numbers) {
    Json json = new Json();
    numbers.forEach(json::putExact);
    return json;
  }

  private static Json groups(Map<String, Map<String, BigFraction>> groups) {
    Json json = new Json();
    groups.forEach((name, numbers) -> json.put(name, exact(numbers)));
    return json;
  }

  private static Json head(
      String claim, Recipe recipe, Givens givens, Map<String, BigFraction> rounded) {
    Json json =
        new Json()
            .put("format", FORMAT)
            .put("claim", claim)
            .put("name", recipe.name())
            .put("recipe", recipe.text().lines().toList())
            .put("set", exact(recipe.settings()));
    if (!recipe.schedule().isEmpty()) {
      Json schedule = new Json();
      recipe.schedule().forEach(schedule::putExact);
      json.put("schedule", schedule);
    }
    Sampling sampling = givens.sampling();
    json.putExact("m", givens.functions().m())
        .putExact("l", givens.functions().l())
        .putExact("meanM", givens.mean().m())
        .putExact("meanL", givens.mean().l())
        .put(
            "batch",
            sampling.size().isPresent() ? Long.toString(sampling.size().getAsLong()) : "full");
    givens
        .rows()
        .ifPresent(
            rows ->
                json.put(
                    sampling instanceof Sampling.WithoutReplacement ? "samples" : "rows",
                    Long.toString(rows)));
    givens.steps().ifPresent(steps -> json.put("steps", Long.toString(steps)));
    return json.put("rounded", exact(rounded));
  }

  public static Json of(RecipeCertificate proof) {
    Json json =
        head(proof.kind().label(), proof.recipe(), proof.givens(), proof.rounded())
            .put("measure", proof.measure().label())
            .putExact("rate", proof.rho());
    proof
        .run()
        .ifPresent(
            run ->
                json.putExact("distance", run.distance())
                    .putExact("noise", run.noise())
                    .putExact("error", run.bound()));
    return json.put("storage", proof.isLong() ? "long" : "short")
        .put("callsAtOutput", proof.callsAtOutput())
        .put("rest", groups(proof.rest().factors()))
        .put("weights", groups(proof.weights()));
  }

  public static Json of(RecipeWitness witness) {
    return head(RecipeWitness.CLAIM, witness.recipe(), witness.givens(), witness.rounded())
        .putExact("rate", witness.rate())
        .put("resting", exact(witness.resting()))
        .put(
            "kinds",
            witness.rows().kinds().stream()
                .map(
                    kind ->
                        new Json()
                            .putExact("share", kind.share())
                            .putExact("curvature", kind.curvature())
                            .put("inexact", kind.error()))
                .toList())
        .put("gossip", witness.rows().gossip());
  }

  public static Evidence read(JsonValue json) {
    String claim = json.get("claim").text().toLowerCase(Locale.ROOT);
    Recipe recipe = recipe(json);
    Problem problem =
        new Problem(
            CertificateJson.functions(json),
            Sampling.parse(json.get("batch").text(), whole(json, "samples")),
            BigFraction.ONE,
            CertificateJson.mean(json));
    Givens givens =
        new Givens(
            problem.functions(),
            problem.mean(),
            problem.sampling(),
            json.has("samples") ? whole(json, "samples") : whole(json, "rows"),
            whole(json, "steps"));
    BigFraction rate = json.get("rate").number();
    Map<String, BigFraction> rounded = new LinkedHashMap<>();
    json.get("rounded").fields().forEach((name, value) -> rounded.put(name, value.number()));
    if (claim.equals(RecipeWitness.CLAIM)) {
      List<Rows.Kind> kinds =
          json.get("kinds").items().stream()
              .map(
                  kind ->
                      new Rows.Kind(
                          kind.get("share").number(),
                          kind.get("curvature").number(),
                          kind.get("inexact").choice(List.of(1, -1))))
              .toList();
      return new RecipeWitness(
          recipe,
          givens,
          new Rows(kinds, json.get("gossip").choice(List.of(1, -1))),
          numbers(json.get("resting")),
          rate,
          rounded);
    }
    RecipeCertificate.Kind kind =
        Stream.of(RecipeCertificate.Kind.values())
            .filter(known -> known.label().equals(claim))
            .findFirst()
            .orElseThrow(
                () ->
                    Refusal.of(
                        "the claim must be recipe-rate, recipe-floor, recipe-error, recipe-chain or"
                            + " recipe-quadratic, but is {}",
                        InvalidInputException.quote(claim)));
    Measure measure = json.get("measure").choice(List.of(Measure.values()));
    Optional<RecipeCertificate.Run> run =
        kind == RecipeCertificate.Kind.RATE || kind == RecipeCertificate.Kind.FLOOR
            ? Optional.empty()
            : Optional.of(
                new RecipeCertificate.Run(
                    new Horizon(givens.steps().orElse(0), json.get("distance").number(), measure)
                        .distance(),
                    json.get("noise").number(),
                    json.get("error").number()));
    return new RecipeCertificate(
        recipe,
        givens,
        kind,
        measure,
        json.get("storage").choice(List.of("short", "long")).equals("long"),
        json.get("callsAtOutput").choice(List.of(true, false)),
        new Rest(groups(json.get("rest"))),
        rate,
        run,
        groups(json.get("weights")),
        rounded);
  }

  private static OptionalLong whole(JsonValue json, String name) {
    return json.has(name)
        ? OptionalLong.of(Numbers.parseWhole(name, json.get(name).text()))
        : OptionalLong.empty();
  }

  private static Map<String, Map<String, BigFraction>> groups(JsonValue json) {
    Map<String, Map<String, BigFraction>> groups = new LinkedHashMap<>();
    json.fields().forEach((name, group) -> groups.put(name, numbers(group)));
    return groups;
  }

  private static Map<String, BigFraction> numbers(JsonValue json) {
    Map<String, BigFraction> numbers = new LinkedHashMap<>();
    json.fields().forEach((name, value) -> numbers.put(name, value.number()));
    MethodJson.requireBits(json.path(), numbers.values().stream(), MAX_BITS);
    return numbers;
  }

  private static Recipe recipe(JsonValue json) {
    Recipe recipe =
        Recipe.parse(
            json.get("name").text().replaceAll("\\p{C}", "?"),
            json.get("recipe").items().stream()
                .map(JsonValue::verbatim)
                .collect(Collectors.joining("\n")));
    for (Map.Entry<String, BigFraction> setting : numbers(json.get("set")).entrySet()) {
      recipe = recipe.with(setting.getKey(), setting.getValue());
    }
    for (Map.Entry<String, JsonValue> column :
        (json.has("schedule") ? json.get("schedule").fields() : Map.<String, JsonValue>of())
            .entrySet()) {
      recipe = recipe.scheduled(column.getKey(), column.getValue().vector());
    }
    return recipe;
  }
}
