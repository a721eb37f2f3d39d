package org.sgdiqc.question;

import java.nio.file.Files;
import java.util.List;
import java.util.stream.Stream;
import org.sgdiqc.core.InvalidInputException;
import org.sgdiqc.core.Measure;
import org.sgdiqc.core.Numbers;
import org.sgdiqc.core.text.Refusal;
import org.sgdiqc.data.Regression;
import org.sgdiqc.lyapunov.RecipeAnalysis;
import org.sgdiqc.lyapunov.theorem.Prepared;
import org.sgdiqc.recipe.Recipe;
import org.sgdiqc.recipe.step.Op;

/** Reads the part of a question that names a recipe. */
final class RecipeSpec {
  private RecipeSpec() {}

  static Recipe read(Question question) {
    String given = question.text(Input.RECIPE).orElseThrow();
    boolean file =
        question.namesFile(Input.RECIPE)
            && (given.matches(".*[./\\\\].*") || Files.exists(question.path(Input.RECIPE)));
    Recipe recipe =
        given.strip().contains("\n")
            ? Recipe.parse("recipe", given)
            : file ? Recipe.read(question.path(Input.RECIPE)) : Recipe.named(given);
    question.requireUsed(
        Input.of(List.of(Input.Group.METHOD)),
        "a recipe; replace its parameters with " + question.name(Input.SET));
    for (String setting :
        question
            .text(Input.SET)
            .map(text -> text.strip().replaceAll("\\s*=\\s*", "=").split("[,;\\s]+"))
            .orElse(new String[0])) {
      String[] sides = setting.split("=", 2);
      if (sides.length < 2) {
        throw Refusal.of(
            "{} takes NAME=VALUE with a decimal point, but holds {}",
            question.name(Input.SET),
            InvalidInputException.quote(setting));
      }
      if (recipe.settings().containsKey(recipe.parameter(sides[0]))) {
        throw Refusal.of("{} gives {} twice", question.name(Input.SET), sides[0]);
      }
      recipe = recipe.with(sides[0], Numbers.parse(sides[0], sides[1].replace('−', '-')));
    }
    return recipe;
  }

  /** A recipe that draws no batch needs none. */
  static Question withBatch(Question question, Recipe recipe) {
    if (recipe.outline().calls("batch")) {
      return question;
    }
    if (question.peek(Input.BATCH).filter(batch -> !batch.equalsIgnoreCase("full")).isPresent()) {
      throw Refusal.of(
          "{} draws no batch that affects its output, so {} = {} would have no effect",
          recipe,
          question.name(Input.BATCH),
          question.peek(Input.BATCH).orElseThrow());
    }
    return question.with(Input.BATCH, "full");
  }

  /** Refuses a problem that is not the one that the recipe would solve. */
  static void requireFit(RecipeAnalysis analysis, Question question, Setup setup) {
    Recipe recipe = analysis.recipe();
    if ((setup.hasKnownTerm() || question.has(Input.PROX)) && !recipe.outline().calls("prox")) {
      throw Refusal.of(
          "the objective has a term that is not smooth, but {} takes no proximal step", recipe);
    }
    if (question.has(Input.PROX) && setup.data().isPresent() && !setup.hasKnownTerm()) {
      throw Recipes.COVERAGE.refusal(
          "a term of your own with data, as the noise at its minimiser is not known; give the"
              + " constants");
    }
    Prepared prepared = analysis.prepared();
    if (setup.data().filter(Regression::isSampledByImportance).isPresent()) {
      Stream.of(prepared.plan.setup(), prepared.first(Measure.LOSS).step())
          .flatMap(step -> step.ops().stream())
          .filter(op -> op.kind() == Op.Kind.UPDATE || (op.kind() == Op.Kind.COMPRESS && op.row()))
          .findFirst()
          .ifPresent(
              op -> {
                throw recipe
                    .outline()
                    .source()
                    .error(
                        op.at(),
                        "this treats all rows alike, so it does not go with importance sampling");
              });
    }
  }
}
