package org.sgdiqc.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sgdiqc.testing.Program;

/** Whatever bears on a result is used or refused. */
class DroppedInputsTest {
  @TempDir Path folder;

  @Test
  @Tag("slow")
  void flagsAndRowsGiveTheSameAnswer() throws IOException {
    Random random = new Random(1);
    List<String> parts =
        List.of(
            "kappa=10|0.5",
            "m=0.1|0|-1 l=1|2",
            "samples=8|2|0",
            "noise=2|-1 mean_l=0.5|3",
            "weight_decay=0.1|-1",
            "method=gd|nesterov|heavy-ball|sgd|qhm|robust|adam",
            "alpha=0.3|9|0",
            "beta=0.5",
            "gamma=0.2",
            "lr=0.4|5|0",
            "momentum=0.5|0",
            "dampening=0.2|1",
            "nesterov=true",
            "rho=0.8",
            "nu=0.7",
            "order=0|2|11",
            "iqc=zames-falb|none",
            "tolerance=0.01");
    Set<String> seen = new HashSet<>();
    for (int trial = 0; trial < 400; trial++) {
      String task = List.of("rate", "rate", "variance", "synthesize").get(random.nextInt(4));
      Map<String, String> values =
          new LinkedHashMap<>(Map.of("batch", List.of("1", "4", "full").get(random.nextInt(3))));
      List<String> chosen = new ArrayList<>(List.of(parts.get(random.nextInt(2))));
      if (!task.equals("synthesize")) {
        chosen.add(
            List.of(parts.get(5), parts.get(6), parts.get(9), parts.get(9) + " " + parts.get(10))
                .get(random.nextInt(4)));
      }
      parts.stream().filter(part -> random.nextInt(14) == 0).forEach(chosen::add);
      for (String pair : String.join(" ", chosen).split(" ")) {
        String[] options = pair.split("=")[1].split("\\|");
        values.put(
            pair.split("=")[0], options[random.nextBoolean() ? 0 : random.nextInt(options.length)]);
      }
      String flags =
          values.entrySet().stream()
              .map(
                  e ->
                      " --"
                          + e.getKey().replace('_', '-')
                          + (e.getValue().equals("true") ? "" : "=" + e.getValue()))
              .collect(Collectors.joining());
      Run asked =
          Run.of((task.equals("synthesize") ? "synthesize" : "analyze") + " --json" + flags);
      CSVRecord row =
          Run.of(
                  "sweep",
                  Files.writeString(
                      folder.resolve("row.csv"),
                      "task,"
                          + String.join(",", values.keySet())
                          + "\n"
                          + task
                          + ","
                          + String.join(",", values.values())))
              .rows()
              .get(0);
      // A row's floor is that of the loss where there is none of the distance.
      String field =
          !task.equals("variance")
              ? "rate"
              : asked.out().contains("\"meanM\" : 0,") ? "lossFloor" : "variance";
      assertThat(row.get("status"))
          .as(flags)
          .isEqualTo(
              asked.code() == 2
                  ? "error"
                  : asked.field(task.equals("synthesize") ? "status" : field + "Status"));
      assertThat(row.get("value"))
          .as(flags)
          .isEqualTo(asked.code() == 2 ? "" : asked.field(field).replace("null", ""));
      seen.add(row.get("status"));
    }
    assertThat(seen).contains("error", "certified", "unstable");
  }

  @Test
  void anAnswerIsAMethodFile() throws IOException {
    String answer = Run.of("analyze --json --kappa 100 --batch 25 --alpha 1/3").out();
    assertThat(
            Run.of(
                    "analyze --json --kappa 100 --batch 25 --method-file",
                    Files.writeString(folder.resolve("method.json"), answer))
                .out())
        .isEqualTo(answer);
  }

  @Test
  void verifyGivesTheWholeStatement() throws IOException {
    Run run =
        Run.of(
                "verify --json",
                Program.ROOT.resolve("analysis/src/test/resources/format-1/rate.json"))
            .exits(0);
    assertThat(run.out())
        .contains(
            "\"A\"", "\"m\"", "\"l\"", "\"effectiveBatch\"", "\"iqc\"", "\"trustsPlugin\" : false");
  }
}
