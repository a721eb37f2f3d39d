package org.sgdiqc.recipe;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Random;
import org.apache.commons.math3.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sgdiqc.core.FunctionClass;
import org.sgdiqc.core.InvalidInputException;
import org.sgdiqc.core.Numbers;
import org.sgdiqc.core.Sampling;
import org.sgdiqc.recipe.step.Givens;
import org.sgdiqc.recipe.step.Plan;
import org.sgdiqc.recipe.step.Step;
import org.sgdiqc.testing.Program;

class RecipeTest {
  private static final Givens GIVENS =
      new Givens(
          FunctionClass.of(0.1, 1),
          FunctionClass.of(0.1, 1),
          new Sampling.WithReplacement(1),
          OptionalLong.of(10),
          OptionalLong.of(5));

  private static Step step(String text) {
    return new Plan(Recipe.parse("my.recipe", text), GIVENS).first(true).step();
  }

  private static String around(String lines) {
    return "x = start\nrepeat:\n    " + lines.replace(";", "\n    ") + "\nreturn x\n";
  }

  private static List<Object> shape(String text) {
    return step(text).ops().stream()
        .<Object>map(op -> List.of(op.kind(), op.operands(), op.numbers()))
        .toList();
  }

  @Test
  void anErrorMarksItsPlace() {
    assertThatThrownBy(() -> step(around("g = grad(x);x = x - 0.001 * g * g")))
        .hasMessage(
"""
my.recipe, line 4: two vectors are multiplied, but a recipe must be linear in its vectors
    x = x - 0.001 * g * g
                      ^\
""");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
"""
if coin(2): x = x - grad(x)             | a chance must be from 0 to 1, but is 2
x = x - compress(grad(x), -0.5)         | must not be negative, but is -0.5
x = prox(x, -1)                         | must not be negative
x = x - ∇f(x)                           | U+2207 (nabla) has no meaning here; write grad(x)
x -= grad(x)                            | as in 'x = x - ...'
x = x - rate * grad(x)                  | rate has no value here
x = x - gard(x)                         | there is no call gard
x = x - grad(grads(x))                  | must be a shared vector, but is a row vector
x = x + 1                               | the vector 0 is written zero
x = x / 0                               | this divides by 0
x = sqrt(-1) * x                        | no finite, real value at -1
x = 10^10^10 * x                        | limit of 1200 digits
B = batch();x = mean(grads(grad(x, B)), B) | depends on the batch that it is used with
for k in range(1e9): x = x / 2          | limit of 20000 statements
for k in range(2000): x = x - grad(x)   | limit of 1000 operations
for k in range(9):;  if coin(0.5): x = 2 * x | may have 32 paths
x = __import__(os)                      | there is no call __import__
""")
  void aMistakeIsNamed(String lines, String complaint) {
    assertThatThrownBy(() -> step(around(lines)))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageStartingWith("my.recipe, line ")
        .hasMessageContaining(complaint);
  }

  @Test
  void aBatchLastsForOneStep() {
    assertThatThrownBy(() -> step("B = batch()\n" + around("x = x - grad(x, B)")))
        .hasMessageContaining("drawn before repeat");
  }

  @Test
  void lengthAndNestingHaveLimits() {
    assertThatThrownBy(() -> step("#".repeat(20_001))).hasMessageContaining("limit of 20000");
    assertThatThrownBy(() -> step(around("x = " + "(".repeat(5000) + "x")))
        .hasMessageContaining("limit of 40");
  }

  @Test
  void aFileAsPeopleSaveItIsTheSameRecipe(@TempDir Path folder) throws IOException {
    String clean = Recipe.named("loopless-svrg").text();
    String saved =
        "\ufeff"
            + clean
                .replace("    ", "\t")
                .replace("\n", " \r\n")
                .replace(" - ", " − ")
                .replace("alpha", "α")
                .replace("*", "·");
    for (Charset charset : List.of(StandardCharsets.UTF_8, StandardCharsets.UTF_16LE)) {
      Path file = Files.writeString(folder.resolve("saved.recipe"), saved, charset);
      assertThat(shape(Recipe.read(file).text())).isEqualTo(shape(clean));
    }
  }

  @Test
  void laterParametersFollowOneThatIsSet() {
    Map<String, BigFraction> numbers =
        new Plan(Recipe.named("Loopless-SVRG").with("p", 0.25), GIVENS).setup().parameters();
    assertThat(numbers).containsEntry("cost", new BigFraction(9, 20));
    assertThatThrownBy(() -> Recipe.named("sgd").with("lr", 1))
        .hasMessage("sgd has no parameter 'lr'; it has alpha");
  }

  @Test
  void onlyIrrationalResultsAreRounded() {
    Plan plan =
        new Plan(
            Recipe.parse(
                "r", "a = sqrt(2)\nc = sqrt(4 / 9)\nd = -2^2\n" + around("x = x - grad(x)")),
            GIVENS);
    assertThat(plan.setup().parameters().values())
        .extracting(Numbers::format)
        .containsExactly("1.4142135623731", "2/3", "-4");
    assertThat(plan.rounded()).containsOnlyKeys("sqrt(2)");
  }

  /** Any damage to a recipe gives a recipe or a refusal, never another exception. */
  @Test
  void damagedRecipesAreReadOrRefused() {
    Random random = new Random(1);
    List<String> texts =
        Recipe.catalogue().stream().map(name -> Recipe.named(name).text()).toList();
    List<String> pieces =
        List.of(
            "(|)|[|]|:|,|\n|\n    |\t|^|-|0|1e999|t|N|B|x|zero|start|if |else|for |repeat|return |batch()|grads(x)|coin(1)|range(2)|\u0000|𝛼|="
                .split("\\|"));
    int read = 0;
    int cases = Program.cases(3000, 200_000);
    for (int i = 0; i < cases; i++) {
      StringBuilder text = new StringBuilder(texts.get(random.nextInt(texts.size())));
      for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
        int at = random.nextInt(text.length());
        text.replace(
            at,
            at + random.nextInt(4),
            random.nextBoolean() ? "" : pieces.get(random.nextInt(pieces.size())));
      }
      Throwable thrown = catchThrowable(() -> step(text.toString()));
      read += thrown == null ? 1 : 0;
      assertThat(thrown == null || thrown instanceof InvalidInputException)
          .as("%s in %s", thrown, text)
          .isTrue();
    }
    assertThat(read).isBetween(cases / 20, cases / 2);
  }
}
