package org.sgdiqc.question;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.fraction.BigFraction;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sgdiqc.analysis.RateBound;
import org.sgdiqc.analysis.Status;
import org.sgdiqc.core.Method;
import org.sgdiqc.core.Momentum;
import org.sgdiqc.core.Numbers;
import org.sgdiqc.core.StateSpace;
import org.sgdiqc.core.algebra.Reduction;
import org.sgdiqc.testing.Ask;
import org.sgdiqc.testing.Program;

/** A method file is used whole, or refused. */
class MethodFilesTest {
  private static final String ANALYZE = "analyze --kappa 100 --batch 25 --method-file";

  @TempDir Path folder;

  private Path saved(String json) throws IOException {
    return Files.writeString(folder.resolve("method.json"), json.replace('\'', '"'));
  }

  @Test
  void everyFieldIsUsedNotedOrRefused() throws IOException {
    assertThat(Ask.refusal(ANALYZE, Program.input("method-D-ignored.json")))
        .contains("D must be 0", "0.5");
    Ask named = new Ask(ANALYZE, saved("{'A':[[1]],'B':[-1],'C':[1],'D':[[0]],'name':'GD'}"));
    assertThat(named.answer().status()).isEqualTo(Status.CERTIFIED);
    assertThat(named.notes()).contains("'name'");
    assertThat(Ask.refusal(ANALYZE, saved("{'alpha':1,'beta':0,'gamma':0,'weight_decay':5}")))
        .contains("weight_decay");
  }

  @Test
  void anIntegratorLostToRoundingIsRepairedOnRequest() {
    Path floats = Program.input("method-python-floats.json");
    assertThat(Ask.refusal(ANALYZE, floats))
        .contains("but for rounding", "1e-16", "--repair-integrator");
    assertThat(
            Ask.method(Ask.answer(ANALYZE, floats, "--repair-integrator")).stateSpace().a().get(0))
        .map(Numbers::format)
        .containsExactly("1.8181818181818182", "-0.8181818181818182");
  }

  @Test
  @Tag("slow")
  void twelveStatesOfLongNumbersGetBothBounds() {
    RateBound rate = Ask.answer(ANALYZE, Program.input("method-12-states-slow.json")).rate();
    assertThat(Ask.lower(rate)).isBetween(0.9, Ask.value(rate));
  }

  private static Ask full(Path file, String... more) {
    return new Ask(
        String.join(
            " ", "analyze --kappa 10 --batch full", String.join(" ", more), "--method-file"),
        file);
  }

  @Test
  void controlNotationGivesTheSameMethod() throws IOException {
    Ask transfer = full(Program.input("transfer.json"));
    assertThat(Ask.value(transfer.answer().rate())).isCloseTo(0.752634, within(1e-6));
    assertThat(transfer.notes()).isEmpty();
    Method method = Momentum.of(1, 0.5, 0.5);
    for (String name : List.of("hidden-mode.json", "cancelled-integrator.json")) {
      assertThat(Ask.method(full(Program.input(name), "--minimal").answer())).isEqualTo(method);
    }
    Ask reduced = full(saved("{'num':[[[-3,1,-0.75,0.25]]],'den':[2,-3,1.5,-0.75,0.25]}"));
    assertThat(Ask.method(reduced.answer())).isEqualTo(method);
    assertThat(reduced.notes()).contains("reduced", "0 +- 0.5i");
    assertThat(Ask.method(full(Program.input("scalars.json")).answer()).stateSpace())
        .isEqualTo(Momentum.of(1.8, 0, 0).stateSpace());
  }

  @Test
  void aHiddenModeIsNamed() {
    Ask hidden = full(Program.input("hidden-mode.json"));
    assertThat(Ask.lower(hidden.answer().rate())).isCloseTo(0.95, within(1e-6));
    assertThat(hidden.notes()).contains("pole at 0.95", "--minimal");
    assertThat(Ask.refusal(ANALYZE, Program.input("cancelled-integrator.json")))
        .contains("cancels the pole at 1,", "--minimal");
    assertThat(
            Ask.method(
                Ask.answer(
                    "analyze --kappa 10 --batch 4 --alpha 1 --beta 0.5 --gamma 1 --minimal")))
        .isEqualTo(Momentum.of(2, 0, 0));
  }

  @Test
  void aReductionKeepsTheImpulseResponse() {
    Random random = new Random(18);
    for (int trial = 0; trial < 50; trial++) {
      int n = 2 + random.nextInt(4);
      Supplier<double[]> sparse =
          () -> random.ints(n, -2, 6).mapToDouble(k -> k > 2 ? 0 : k / 2.0).toArray();
      StateSpace system =
          StateSpace.of(
              Stream.generate(sparse).limit(n).toArray(double[][]::new),
              sparse.get(),
              sparse.get());
      Reduction reduction = Reduction.of(system);
      if (!reduction.numerator().isEmpty()) {
        StateSpace minimal = reduction.method().stateSpace();
        assertThat(response(minimal)).isEqualTo(response(system));
        assertThat(Reduction.of(minimal).cancels()).isFalse();
        assertThat(reduction.cancels() && reduction.cancelled().isEmpty()).isFalse();
      }
    }
  }

  private static List<BigFraction> response(StateSpace system) {
    BiFunction<List<BigFraction>, List<BigFraction>, BigFraction> dot =
        (u, v) ->
            IntStream.range(0, u.size())
                .mapToObj(i -> u.get(i).multiply(v.get(i)))
                .reduce(BigFraction.ZERO, BigFraction::add);
    return Stream.iterate(
            system.b(), x -> system.a().stream().map(row -> dot.apply(row, x)).toList())
        .limit(12)
        .map(x -> dot.apply(system.c(), x))
        .toList();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "{'num':[1.5,-0.5],'den':[1,-1.5,0.5]} | sign convention",
        "{'num':[-1,0],'den':[1,-1]} | higher degree",
        "{'num':0,'den':[1,-1]} | ignores the gradient",
        "{'num':-1,'den':[1,-1],'dt':0} | continuous time",
        "{'num':-1,'den':[1,-1],'A':1,'B':-1,'C':1} | does not go with",
        "A = [1.5 -0.5; 1 0]; | jsonencode"
      })
  void otherNotationIsExplained(String text, String message) throws IOException {
    assertThat(Ask.refusal(ANALYZE, saved(text))).contains(message);
  }

  @Test
  void adviceForMatricesDoesNotSpeakOfMomentum() throws IOException {
    assertThat(
            full(saved("{'A':1,'B':-3,'C':1}")).answer().remarks().advice().orElseThrow().steps())
        .extracting(Advice.Step::kind)
        .containsExactly(Advice.Kind.DESIGN);
  }
}
