package org.sgdiqc.cli;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sgdiqc.question.Input;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Lists a command's common options and a line for each other group, or all of them. */
final class HelpGroups implements CommandLine.IHelpSectionRenderer {
  static final String ALL = "--help-all";

  /** A list this short needs no groups. */
  private static final int FEW = 14;

  private static final Map<String, String> COMMON =
      Map.of(
          "analyze",
              "kappa m l batch data target loss l2 method lr momentum recipe steps distance"
                  + " largest-lr json",
          "synthesize", "kappa m l batch data target loss l2 estimator recipe free export json",
          "tune",
              "kappa m l batch data target loss l2 passes steps accuracy distance form export json",
          "sweep", "grid task plot kappa batch data",
          "map", "kappa m l batch data lr momentum nesterov out",
          "simulate", "target loss l2 standardize batch lr momentum estimator recipe shuffle out");

  private static final Set<String> OF_PROOFS =
      Set.of(
          "--iqc",
          "--order",
          "--tolerance",
          "--plugin",
          "--trust-plugin",
          "--solver",
          "--mosek-jar",
          "--time-limit",
          "--dump-sdp",
          "--verbose");

  private static final List<String> HEADINGS =
      List.of(
          "Common options",
          "The question",
          "The problem",
          "The method",
          "Estimators and proximal steps",
          "The data and the model",
          "Output and running",
          "The proof and the solver");

  private final boolean all;

  HelpGroups(boolean all) {
    this.all = all;
  }

  /** The options that a user may give, under their headings, in the order of the help. */
  static Map<String, List<OptionSpec>> of(CommandSpec command) {
    List<String> common =
        Stream.of(COMMON.getOrDefault(command.name(), "").split(" "))
            .map(name -> "--" + name)
            .toList();
    List<OptionSpec> options =
        command.options().stream()
            .filter(option -> !option.hidden())
            .sorted(
                Comparator.comparingInt((OptionSpec option) -> common.indexOf(option.longestName()))
                    .thenComparingInt(OptionSpec::order))
            .toList();
    return options.size() <= FEW
        ? Map.of("Options", options)
        : options.stream()
            .collect(
                Collectors.groupingBy(
                    option ->
                        HEADINGS.get(
                            common.contains(option.longestName())
                                ? 0
                                : group(option.longestName())),
                    () -> new TreeMap<>(Comparator.comparingInt(HEADINGS::indexOf)),
                    Collectors.toList()));
  }

  private static int group(String flag) {
    return OF_PROOFS.contains(flag)
        ? 7
        : Input.spelt(flag)
            .map(
                input ->
                    switch (input.group()) {
                      case OTHER -> input == Input.DATA ? 5 : 1;
                      case CLASS, PROBLEM -> 2;
                      case METHOD, RECIPE -> 3;
                      case RUN -> 1;
                      case ESTIMATOR -> 4;
                      case DATA, TABLE -> 5;
                      case PROOF -> 7;
                    })
            .orElse(flag.equals("--grid") ? 1 : 6);
  }

  @Override
  public String render(CommandLine.Help help) {
    String end = System.lineSeparator();
    StringBuilder text = new StringBuilder();
    StringBuilder others = new StringBuilder();
    of(help.commandSpec())
        .forEach(
            (heading, options) -> {
              if (all || text.isEmpty()) {
                text.append(end + heading + ":" + end + help.optionListExcludingGroups(options));
              } else {
                others.append(summary(heading, options)).append(end);
              }
            });
    return text
        + (others.isEmpty()
            ? ""
            : end + "More options, which " + ALL + " explains:" + end + others);
  }

  private static String summary(String heading, List<OptionSpec> options) {
    StringBuilder line = new StringBuilder("  " + heading + ":");
    int shown = 0;
    while (shown < options.size()
        && line.length() + options.get(shown).longestName().length() < 66) {
      line.append(' ').append(options.get(shown++).longestName());
    }
    return line + (shown < options.size() ? " and " + (options.size() - shown) + " more" : "");
  }
}
