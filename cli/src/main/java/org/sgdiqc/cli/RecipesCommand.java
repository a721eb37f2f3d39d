package org.sgdiqc.cli;

import java.io.PrintWriter;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.sgdiqc.console.Launcher;
import org.sgdiqc.recipe.Recipe;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code sgd-iqc recipes}. */
@Command(
    name = "recipes",
    mixinStandardHelpOptions = true,
    description = "Which methods come as recipes? Lists them, or prints one.",
    footer = {"%nExample:", "  sgd-iqc recipes page > mine.recipe"})
final class RecipesCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "NAME", arity = "0..1", description = "The recipe to print.")
  private @Nullable String name;

  @Override
  public Integer call() {
    PrintWriter out = spec.commandLine().getOut();
    if (name != null) {
      out.print(Recipe.named(name).text());
    } else {
      Recipe.catalogue()
          .forEach(
              known ->
                  out.print(
                      String.format(
                          Locale.ROOT,
                          "%-18s %s\n",
                          known,
                          Recipe.named(known)
                              .text()
                              .lines()
                              .findFirst()
                              .orElseThrow()
                              .substring(2))));
    }
    return Launcher.SUCCESS;
  }
}
