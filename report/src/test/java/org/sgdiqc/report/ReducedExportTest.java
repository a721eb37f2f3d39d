package org.sgdiqc.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sgdiqc.question.Answer;
import org.sgdiqc.testing.Ask;
import org.sgdiqc.testing.Program;

/** Exported estimators in real PyTorch and NumPy, against the minimiser and the bound. */
class ReducedExportTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"PYTORCH, svrg --sampling importance", "NUMPY, svrg", "NUMPY, saga", "PYTORCH, saga"})
  @Tag("slow")
  void runsReachTheMinimiserAndResumeFromASavedState(Export language, String options)
      throws Exception {
    String python = Program.python("torch, numpy");
    Path data = Files.writeString(folder.resolve("data.csv"), "x,y\n0,1\n1,0\n3,4\n-1,2\n");
    Answer answer =
        Ask.answer(
            "tune --accuracy 1e-12 --measure distance --target y --loss squared --l2 0.1 --batch 2"
                + " --estimator "
                + options
                + " --data",
            data);
    Files.writeString(folder.resolve("exported.py"), language.source(answer));
    Files.copy(Path.of("src/test/resources/estimated.py"), folder.resolve("estimated.py"));
    String out =
        Program.run(
                folder,
                Map.of(),
                python,
                "estimated.py",
                language,
                answer.error().orElseThrow().horizon().steps())
            .exits(0)
            .out();
    assertThat(Stream.of(out.strip().split(" ")).mapToDouble(Double::parseDouble).toArray())
        .containsExactly(answer.setup().data().orElseThrow().minimiser(), within(1e-6));
  }
}
