package org.sgdiqc.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sgdiqc.testing.Ask;
import org.sgdiqc.testing.Program;

/** Every bound that we print, against real torch.optim.SGD with the arguments that we print. */
class TorchBoundsTest {
  @TempDir Path folder;

  @Test
  @Tag("slow")
  void theBoundsHoldAtEveryStep() throws Exception {
    String python = Program.python("torch");
    Random random = new Random(3);
    List<String> questions =
        new ArrayList<>(List.of("--kappa 10 --lr 10 --momentum 0.9 --dampening 0.99"));
    for (int i = 0; i < 120; i++) {
      double dampening = i % 3 == 0 ? 1 - Math.pow(10, random.nextDouble(-2.5, 0.2)) : 0;
      questions.add(
          String.format(
              Locale.ROOT,
              "--kappa %d --lr %.4f --momentum %.2f --dampening %.3f --weight-decay %.2f%s",
              2 + random.nextInt(60),
              Math.pow(10, random.nextDouble(-1.5, 0.5)) / (1 - dampening),
              random.nextDouble(0.01, 0.95),
              dampening,
              i % 2 * random.nextDouble(0.3),
              i % 3 == 1 ? " --nesterov" : ""));
    }
    Files.writeString(
        folder.resolve("answers.json"),
        questions.stream()
            .map(question -> Fields.of(Ask.answer("analyze --batch full " + question)))
            .toList()
            .toString());
    Files.writeString(
        folder.resolve("exported.py"),
        Export.PYTORCH.source(Ask.answer("synthesize --kappa 10 --batch full --weight-decay 0.1")));
    Files.copy(Path.of("src/test/resources/torch_bounds.py"), folder.resolve("torch_bounds.py"));
    String certified = Program.run(folder, Map.of(), python, "torch_bounds.py").exits(0).out();
    assertThat(Integer.parseInt(certified.strip())).isGreaterThan(60);
  }
}
