package org.sgdiqc.report;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.sgdiqc.analysis.statement.Algorithm;
import org.sgdiqc.core.Numbers;
import org.sgdiqc.core.text.Text;
import org.sgdiqc.data.run.RecipeRun;
import org.sgdiqc.question.Answer;
import org.sgdiqc.recipe.Recipe;
import org.sgdiqc.recipe.step.Plan;
import org.sgdiqc.recipe.step.Step;

/** A recipe as Python source. Its steps become tables of numbers, and its text stays a string. */
final class RecipeExport {
  private static final Map<String, String> OPERATORS =
      new TreeMap<>(
          Map.of(
              "compress",
              "compress(v, omega)",
              "inexact",
              "inexact(v, epsilon)",
              "gossip",
              "gossip(rows, sigma)",
              "proxes",
              "proxes(v, step, row)"));

  /** Each distinct program, with its place. */
  private final Map<String, Integer> programs = new LinkedHashMap<>();

  private RecipeExport() {}

  static String source(Export language, Answer answer, Algorithm.Written written) {
    Recipe recipe = written.recipe();
    Plan plan = new Plan(recipe, written.givens());
    RecipeExport export = new RecipeExport();
    List<String> steps = new ArrayList<>();
    List<String> outputs = new ArrayList<>();
    Map<String, String> constants = new HashMap<>(Map.of("SETUP", export.entry(plan.setup())));
    Plan.Moment now = plan.first(false);
    for (long t = 0; t < (recipe.varies() ? written.givens().steps().orElseThrow() : 1); t++) {
      steps.add(export.entry(now.step()));
      now = now.next();
      outputs.add(export.entry(now.output()));
    }
    List<String> operators = OPERATORS.keySet().stream().filter(recipe.outline()::calls).toList();
    constants.put("RECIPE", lines(recipe.text().lines().map(RecipeExport::literal).toList()));
    constants.put("PROGRAMS", lines(export.programs.keySet()));
    constants.put("STEPS", lines(steps));
    constants.put("OUTPUTS", lines(outputs));
    constants.put("VARIES", RowsExport.truth(recipe.varies()));
    constants.put("TABLES", Integer.toString(RecipeRun.tables(plan)));
    constants.put(
        "OPERATORS",
        operators.stream()
            .map(name -> literal(name) + ": " + literal(OPERATORS.getOrDefault(name, name)))
            .collect(Collectors.joining(", ", "{", "}")));
    return RowsExport.source(
            language,
            answer,
            "recipe.py",
            constants,
            "The method is that of RECIPE, and v is its output."
                + (operators.isEmpty()
                    ? ""
                    : " Give these functions as keywords: "
                        + operators.stream().map(OPERATORS::get).collect(Collectors.joining("; "))
                        + "."))
        .replace("\nclass CertifiedEstimator(", "\nclass CertifiedRecipe(");
  }

  private String entry(Step step) {
    String program =
        "(["
            + step.ops().stream()
                .map(
                    op ->
                        Text.of(
                            "({}, {}, {}, {})",
                            literal(op.kind().name().toLowerCase(Locale.ROOT)),
                            literal(op.coins()),
                            RowsExport.truth(op.row()),
                            op.operands()))
                .collect(Collectors.joining(",\n      "))
            + "],\n     {"
            + step.paths().stream()
                .map(path -> literal(path.coins()) + ": " + path.results().values())
                .collect(Collectors.joining(", "))
            + "})";
    return "("
        + programs.computeIfAbsent(program, fresh -> programs.size())
        + ", "
        + step.ops().stream()
            .map(op -> op.numbers().stream().map(Numbers::toDouble).toList())
            .toList()
        + ")";
  }

  private static String lines(Collection<String> items) {
    return items.stream()
        .map(item -> "    " + item + ",\n")
        .collect(Collectors.joining("", "[\n", "]"));
  }

  /** In plain ASCII. */
  private static String literal(String text) {
    return text.codePoints()
        .mapToObj(
            c ->
                c >= ' ' && c <= '~' && c != '"' && c != '\\'
                    ? Character.toString(c)
                    : String.format(Locale.ROOT, "\\U%08x", c))
        .collect(Collectors.joining("", "\"", "\""));
  }
}
