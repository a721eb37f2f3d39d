package org.sgdiqc.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import picocli.CommandLine.Model.OptionSpec;

/**
 * Writes the functions of the Python package from the commands' options, so that an editor sees
 * each keyword.
 */
final class PythonCommands {
  private static final int WIDTH = 100;

  /** For each function: its first parameter, what it returns, and what it is for. */
  private static final List<List<String>> FUNCTIONS =
      List.of(
          List.of("analyze", "", "Result", "How fast and how noisy is this method, at worst?"),
          List.of("synthesize", "", "Result", "Which method has the best certified rate?"),
          List.of(
              "tune",
              "",
              "Result",
              "Which method is best after some steps, least noisy at a rate, or fastest under a"
                  + " floor?"),
          List.of(
              "verify",
              "file: Any, ",
              "Result",
              "Is the certificate or witness in this file a proof? With tex=True, the field tex"
                  + " holds its LaTeX."),
          List.of(
              "simulate",
              "data: Any, ",
              "Result",
              "What happens on these data? The field curves holds the measured errors."),
          List.of(
              "sweep",
              "cases: Any = None, ",
              "Any",
              "Answers many cases: a list of dicts, a data frame or a file. A data frame comes back"
                  + " as one, and the rest as a list of dicts."),
          List.of(
              "map",
              "",
              "Map",
              "Which learning rates and momenta are safe? lr and momentum mark your own setting."));

  /** Where Python takes more than a command line can. */
  private static final Map<String, String> OWN =
      Map.of(
          "data",
              "A path, a pair (features, targets), or an array, a sparse matrix or a data frame"
                  + " with target.",
          "target", "The column to predict, by name or by number from 1; or an array of labels.",
          "weights", "The weight of each row: a column, or an array.",
          "bounds", "A pair (low, high) that keeps each weight in a box; None is no bound.",
          "grid",
              "A dict from a keyword to its values: a list, or \"FROM:TO:COUNT\", which may end in"
                  + " \":log\".",
          "export", "\"pytorch\" or \"numpy\": put the optimiser's source into the field export.",
          "out", "A folder to keep the files in; by default none are kept.",
          "task", "What every row asks for: rate (default), variance, error or synthesize.");

  private PythonCommands() {}

  static String source() {
    StringBuilder text =
        new StringBuilder(
            """
            \"""One function for each command. Generated from the commands' options; HelpTest keeps it fresh.\"""

            from __future__ import annotations

            from typing import Any

            from . import _asking
            from ._result import Map, Result
            """);
    for (List<String> function : FUNCTIONS) {
      String name = function.get(0);
      StringBuilder help = new StringBuilder();
      List<String> parameters = new ArrayList<>();
      HelpGroups.of(Main.commandLine(name).getSubcommands().get(name).getCommandSpec())
          .forEach(
              (heading, options) -> {
                help.append("\n    ").append(heading).append(":\n");
                for (OptionSpec option : options) {
                  String keyword = option.longestName().substring(2).replace('-', '_');
                  if (!List.of("help", "help_all", "version", "json", "shard").contains(keyword)) {
                    parameters.add(
                        keyword
                            + (option.arity().max() == 0
                                ? ":\0bool\0=\0False,"
                                : ":\0Any\0=\0None,"));
                    String meaning =
                        OWN.getOrDefault(
                            keyword,
                            Pattern.compile("--([a-z0-9-]+)")
                                .matcher(option.description()[0])
                                .replaceAll(flag -> flag.group(1).replace('-', '_')));
                    String label =
                        option.arity().max() > 0 && !OWN.containsKey(keyword)
                            ? " (" + option.paramLabel() + ")"
                            : "";
                    help.append(
                        wrapped(" ".repeat(8), " ".repeat(12), keyword + label + ": " + meaning));
                  }
                }
              });
      text.append("\n\ndef ")
          .append(name)
          .append("(\n")
          .append(
              wrapped(
                  "    ",
                  "    ",
                  function.get(1) + "*, " + String.join(" ", parameters) + " **other:\0Any,"))
          .append(") -> ")
          .append(function.get(2))
          .append(":\n")
          .append(wrapped("    ", "    ", "\"\"\"" + function.get(3)))
          .append(help)
          .append("    \"\"\"\n    return _asking.")
          .append(
              name.matches("sweep|map|simulate")
                  ? name.replace("map", "draw") + "("
                  : "answer(\"" + name + "\", ")
          .append("locals())\n");
    }
    return text.toString();
  }

  /** A NUL is a space that does not break. */
  private static String wrapped(String first, String later, String words) {
    StringBuilder text = new StringBuilder();
    String line = first;
    for (String word : words.split(" ", -1)) {
      if (line.length() + word.length() > WIDTH) {
        text.append(line.stripTrailing()).append('\n');
        line = later;
      }
      line += word + " ";
    }
    return (text + line.stripTrailing() + "\n").replace('\0', ' ');
  }
}
