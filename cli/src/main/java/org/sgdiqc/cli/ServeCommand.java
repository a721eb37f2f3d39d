package org.sgdiqc.cli;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadFeature;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.sgdiqc.analysis.file.Json;
import org.sgdiqc.console.Launcher;
import org.sgdiqc.console.StatusLine;
import org.sgdiqc.core.InvalidInputException;
import org.sgdiqc.core.text.Refusal;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Spec;

/**
 * {@code sgd-iqc serve}: a request is spelt out as flags, so that it gets the command's very
 * answer.
 */
@Command(
    name = "serve",
    mixinStandardHelpOptions = true,
    description = "Answer one JSON question a line, on standard input and output.",
    footer = {
      "%nExample:",
      "  echo '{\"command\": \"synthesize\", \"kappa\": 10, \"batch\": 4}' | sgd-iqc serve"
    })
final class ServeCommand implements Callable<Integer> {
  private static final List<String> COMMANDS =
      List.of("analyze", "synthesize", "tune", "verify", "simulate", "sweep", "map");
  private static final JsonFactory JSON =
      JsonFactory.builder().enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION).build();

  @Spec private CommandSpec spec;

  @Override
  public Integer call() throws IOException {
    StatusLine.finish();
    // What a plug-in prints must not pass for an answer.
    System.setOut(System.err);
    // A client that is killed during a long search cannot close the input in time.
    ProcessHandle.current()
        .parent()
        .ifPresent(
            parent ->
                parent
                    .onExit()
                    .whenComplete((ended, failure) -> System.exit(Launcher.BROKEN))
                    .isDone());
    PrintWriter out = spec.commandLine().getOut();
    BufferedReader in =
        new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
    for (String line = in.readLine(); line != null && !out.checkError(); line = in.readLine()) {
      if (!line.isBlank()) {
        out.println(answer(line));
        out.flush();
      }
    }
    return Launcher.SUCCESS;
  }

  /** One line with the exit code, and what the command printed. */
  static String answer(String request) throws IOException {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int code = Launcher.BAD_INPUT;
    try {
      Map<String, List<Object>> fields = fields(request);
      String command =
          String.valueOf(fields.getOrDefault("command", List.of()).stream().findFirst().orElse(""));
      if (!COMMANDS.contains(command)) {
        throw Refusal.of(
            "command must be one of {}, but is {}", COMMANDS, InvalidInputException.quote(command));
      }
      CommandLine root = Main.commandLine(command);
      code =
          Launcher.run(
              root,
              new PrintWriter(out),
              new PrintWriter(err),
              flags(
                  command,
                  fields,
                  Objects.requireNonNull(root.getSubcommands().get(command)).getCommandSpec()));
    } catch (InvalidInputException e) {
      err.write("error: " + e.getMessage());
    } catch (JsonProcessingException e) {
      err.write("error: the request is not valid JSON: " + e.getOriginalMessage());
    }
    return new Json()
        .put("code", code)
        .put("out", out.toString())
        .put("err", err.toString())
        .toString()
        .replace("\n", "");
  }

  /** Each field's values: booleans, or else their text. Null is no value. */
  private static Map<String, List<Object>> fields(String request) throws IOException {
    Map<String, List<Object>> fields = new LinkedHashMap<>();
    try (JsonParser parser = JSON.createParser(request)) {
      boolean flat = parser.nextToken() == JsonToken.START_OBJECT;
      List<Object> values = new ArrayList<>();
      for (JsonToken token = parser.nextToken();
          flat && token != JsonToken.END_OBJECT;
          token = parser.nextToken()) {
        flat = token != JsonToken.START_OBJECT;
        if (token == JsonToken.FIELD_NAME) {
          values = fields.computeIfAbsent(parser.currentName(), name -> new ArrayList<>());
        } else if (token.isScalarValue() && token != JsonToken.VALUE_NULL) {
          values.add(token.isBoolean() ? (Object) parser.getBooleanValue() : parser.getText());
        }
      }
      if (!flat || parser.nextToken() != null) {
        throw new InvalidInputException(
            "a request is one object of plain values, unlike "
                + InvalidInputException.quote(request));
      }
    }
    return fields;
  }

  private static String[] flags(
      String command, Map<String, List<Object>> fields, CommandSpec spec) {
    List<String> flags = new ArrayList<>(List.of(command));
    if (fields.getOrDefault("file", List.of()).contains("-")) {
      throw new InvalidInputException("the file '-' would be the input that carries the requests");
    }
    if (!List.of(true).equals(fields.get("tex")) && spec.findOption("--json") != null) {
      flags.add("--json");
    }
    fields.forEach(
        (name, values) -> {
          String flag = "--" + name.replace('_', '-');
          OptionSpec option = spec.findOption(flag);
          if (!name.equals("command") && !name.equals("file")) {
            if (option == null
                || option.usageHelp()
                || option.versionHelp()
                || name.equals("json")) {
              throw new InvalidInputException(
                  command + " has no option " + InvalidInputException.quote(name));
            }
            values.stream()
                .filter(value -> option.arity().max() > 0 || !value.equals(false))
                .forEach(
                    value ->
                        flags.add(
                            option.arity().max() == 0 && value.equals(true)
                                ? flag
                                : flag + "=" + value));
          }
        });
    flags.add("--");
    fields.getOrDefault("file", List.of()).forEach(file -> flags.add(file.toString()));
    return flags.toArray(String[]::new);
  }
}
