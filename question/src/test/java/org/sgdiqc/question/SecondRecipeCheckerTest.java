package org.sgdiqc.question;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sgdiqc.analysis.CertificateFile;
import org.sgdiqc.analysis.Evidence;
import org.sgdiqc.iqc.Families;
import org.sgdiqc.lyapunov.RecipeFile;
import org.sgdiqc.recipe.Recipe;
import org.sgdiqc.testing.Ask;
import org.sgdiqc.testing.Program;

/**
 * examples/check_recipe.py and {@code verify} accept every proof of the catalogue, and reject false
 * ones.
 */
class SecondRecipeCheckerTest {
  @TempDir private Path folder;

  private final Map<String, Boolean> verdicts = new LinkedHashMap<>();

  private static String question(Recipe recipe) {
    return "analyze --recipe "
        + recipe.name()
        + (recipe.name().equals("anchored") ? " --kappa 1e4" : " --kappa 10")
        + " --samples 40 --batch "
        + (recipe.outline().calls("batch") ? "20" : "full");
  }

  @Test
  void bothAgreeOnAFew() throws Exception {
    Stream.of("storm", "cosine").map(Recipe::named).forEach(this::prove);
    requireAgreement();
  }

  @Test
  @Tag("slow")
  void bothAgreeOnTheCatalogue() throws Exception {
    Recipe.catalogue().stream().map(Recipe::named).forEach(this::prove);
    Path schedule =
        Files.writeString(folder.resolve("s.csv"), "lr,momentum\n0.1,0.9\n0.3,0\n0.2,0.5\n");
    Path carried =
        Files.writeString(
            folder.resolve("c.recipe"),
            "λ = 1\n"
                + "lambda = 1\n"
                + "x = start\n"
                + "repeat:\n"
                + "\tx = x - λ * lambda * grad(x)\n"
                + "\tλ = exp(-λ / 3)\n"
                + "return x");
    add(
        Ask.answer("analyze --kappa 10 --batch 2 --distance 1 --schedule", schedule)
            .headline()
            .evidence());
    add(
        Ask.answer("analyze --kappa 10 --steps 4 --distance 1 --recipe", carried)
            .headline()
            .evidence());
    add(
        Ask.answer("analyze --kappa 10 --batch 2 --recipe sgd --steps 1000000 --distance 1")
            .headline()
            .evidence());
    add(
        Ask.answer("analyze --kappa 1e6 --batch 1 --rows 1000 --recipe loopless-katyusha")
            .headline()
            .evidence());
    add(Ask.answer("analyze --kappa 10 --batch 2 --recipe sgd --set alpha=2.5").witness());
    assertThat(verdicts).hasSizeGreaterThan(300);
    requireAgreement();
  }

  private void prove(Recipe recipe) {
    Answer answer = Ask.answer(question(recipe) + " --measure distance --steps 3 --distance 1");
    assertThat(answer.headline().evidence()).as(recipe.name()).isPresent();
    Stream.of(answer.rate(), answer.variance(), answer.lossFloor(), answer.headline())
        .forEach(bound -> add(bound.evidence()));
    add(answer.witness());
  }

  private void add(Optional<? extends Evidence> proof) {
    proof
        .map(CertificateFile::format)
        .ifPresent(
            text -> {
              verdicts.put(text, true);
              if (text.contains("recipe-quadratic")) {
                forge(text, "\"rate\" : \"", rate -> rate + 1e-3 * Math.abs(1 - rate));
                return;
              }
              if (text.contains("recipe-rate")) {
                forge(text, "\"rate\" : \"", rate -> rate - 0.01 * (1 - rate));
              } else if (text.contains("recipe-floor")) {
                forge(text, "\"noise\" : \"", gain -> 0.9 * gain);
              } else {
                forge(text, "\"error\" : \"", error -> 0.999 * error);
              }
              // A recipe that climbs, or that steps much further, has no such bound.
              verdicts.put(
                  text.replaceAll("\\b(grads?)\\(", "-$1(")
                      .replaceAll("\\bproxes\\(([^,]+),", "proxes($1, 0.1 *"),
                  false);
              String step =
                  proof
                      .get()
                      .describe()
                      .algorithm()
                      .match(
                          method -> "",
                          scheme -> "",
                          written ->
                              written.recipe().parameters().stream()
                                  .filter(
                                      name ->
                                          name.matches("alpha|eta|gamma|long|lr|lambda")
                                              && !text.contains("\"schedule\""))
                                  .findFirst()
                                  .orElse(""));
              if (!step.isEmpty()) {
                verdicts.put(
                    text.replaceFirst(
                        "\"set\" : \\{[^}]*}", "\"set\" : {\"" + step + "\" : \"1000\"}"),
                    false);
              }
            });
  }

  private void forge(String text, String field, DoubleUnaryOperator change) {
    verdicts.put(
        Pattern.compile(Pattern.quote(field) + "([^\"]+)")
            .matcher(text)
            .replaceFirst(
                found -> field + change.applyAsDouble(Double.parseDouble(found.group(1)))),
        false);
  }

  private void requireAgreement() throws Exception {
    List<Object> command =
        new ArrayList<>(
            List.of(Program.python("fractions"), Program.ROOT.resolve("examples/check_recipe.py")));
    for (String text : verdicts.keySet()) {
      Path file = Files.writeString(folder.resolve(command.size() + ".json"), text);
      assertThat(RecipeFile.read(file, Families.with(List.of())).failure().isEmpty())
          .as(text)
          .isEqualTo(verdicts.get(text));
      command.add(file);
    }
    Program python = Program.run(folder, Map.of(), command.toArray());
    Iterator<String> lines = python.out().lines().iterator();
    assertThat(python.err()).isEmpty();
    verdicts.forEach(
        (text, valid) -> {
          String line = lines.next();
          assertThat(line)
              .as(line + text)
              .startsWith(valid ? "valid" : "rejected: this condition fails");
        });
  }
}
