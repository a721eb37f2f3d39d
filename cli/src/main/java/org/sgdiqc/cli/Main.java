package org.sgdiqc.cli;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.sgdiqc.console.Launcher;
import org.sgdiqc.experiments.ReproduceCommand;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.OptionSpec;

/** The {@code sgd-iqc} command. */
@Command(
    name = "sgd-iqc",
    mixinStandardHelpOptions = true,
    versionProvider = Main.Version.class,
    synopsisSubcommandLabel = "COMMAND",
    description =
        "Proves the worst-case rate and noise floor of a mini-batch momentum method, and designs"
            + " the best one.",
    footer = {
      "%nExamples:",
      "  sgd-iqc analyze --kappa 100 --batch 32 --lr 0.5 --momentum 0.9",
      "  sgd-iqc synthesize --kappa 100 --batch 5",
      "  sgd-iqc map --kappa 100 --batch 32 --out map",
      "  sgd-iqc analyze --help",
      "%nExit codes: 0 success; 1 no certificate, or a rejected one; 2 bad input;",
      "3 a solver or the environment failed."
    })
public final class Main {
  private Main() {}

  public static void main(String[] args) {
    if (args.length > 2 && List.of("analyze", "synthesize", "tune").contains(args[0])) {
      WarmUp.start();
    }
    // picocli would otherwise load converters and Groovy support that no option needs.
    System.setProperty("picocli.converters.excludes", "java\\.(sql|time)\\..*");
    System.setProperty("picocli.disable.closures", "true");
    System.exit(Launcher.run(commandLine(args), args));
  }

  /**
   * Builds only the command that is asked for, as reflecting on all of them would slow every start.
   */
  static CommandLine commandLine(String... args) {
    Map<String, Class<?>> commands = new LinkedHashMap<>();
    commands.put("analyze", AnalyzeCommand.class);
    commands.put("synthesize", SynthesizeCommand.class);
    commands.put("tune", TuneCommand.class);
    commands.put("verify", VerifyCommand.class);
    commands.put("sweep", SweepCommand.class);
    commands.put("map", MapCommand.class);
    commands.put("simulate", SimulateCommand.class);
    commands.put("recipes", RecipesCommand.class);
    commands.put("reproduce", ReproduceCommand.class);
    commands.put("solve", SolveCommand.class);
    commands.put("serve", ServeCommand.class);
    boolean known = args.length > 0 && commands.containsKey(args[0]);
    CommandLine root = new CommandLine(new Main());
    commands.forEach(
        (name, type) -> {
          if (!known || name.equals(args[0])) {
            CommandLine command = new CommandLine(type);
            if (command.getCommandSpec().userObject() instanceof Asking asking) {
              asking.addFlags(command.getCommandSpec());
            }
            command
                .getCommandSpec()
                .versionProvider(new Version())
                .usageMessage()
                .abbreviateSynopsis(true)
                .sortOptions(false)
                .longOptionsMaxWidth(24);
            command
                .getHelpSectionMap()
                .put(
                    CommandLine.Model.UsageMessageSpec.SECTION_KEY_OPTION_LIST,
                    new HelpGroups(List.of(args).contains(HelpGroups.ALL)));
            addHelp(command);
            root.addSubcommand(name, command);
          }
        });
    if (!known) {
      CommandLine completion = new CommandLine(new AutoComplete.GenerateCompletion());
      completion
          .getCommandSpec()
          .name("completion")
          .usageMessage()
          .description("Print the completion script for bash and zsh.")
          .footer("%nExample:", "  source <(sgd-iqc completion)");
      addHelp(completion);
      root.addSubcommand("completion", completion);
    }
    return root;
  }

  /** One option has both names, as picocli allows only one for the usage. */
  private static void addHelp(CommandLine command) {
    command
        .getCommandSpec()
        .remove(command.getCommandSpec().findOption("--help"))
        .addOption(
            OptionSpec.builder("-h", HelpGroups.ALL, "--help")
                .usageHelp(true)
                .description("Show the common options, or all of them.")
                .build());
  }

  /** Reads the version from the jar's manifest. */
  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {
        "sgd-iqc "
            + Objects.requireNonNullElse(
                Main.class.getPackage().getImplementationVersion(), "(not packaged)")
      };
    }
  }
}
