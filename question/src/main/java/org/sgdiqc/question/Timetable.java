package org.sgdiqc.question;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.math3.fraction.BigFraction;
import org.sgdiqc.core.InvalidInputException;
import org.sgdiqc.core.Momentum;
import org.sgdiqc.core.Numbers;
import org.sgdiqc.core.text.Refusal;
import org.sgdiqc.core.text.Text;
import org.sgdiqc.lyapunov.RecipeCertificate;
import org.sgdiqc.recipe.Recipe;

/**
 * How the parameters of a run change from step to step.
 *
 * @param shape cosine, linear, or empty for a constant rate or a file
 * @param columns the values of a file, by their names in its header
 */
record Timetable(Optional<String> shape, long warmup, Map<String, List<BigFraction>> columns) {
  private static final String LR = "lr";
  private static final String MOMENTUM = "momentum";

  static Timetable read(Question question, Optional<Recipe> written, Context context) {
    long warmup = question.whole(Input.WARMUP, 0, RecipeCertificate.MAX_CHAIN).orElse(0L);
    Optional<String> given =
        question.text(Input.SCHEDULE).map(name -> name.strip().toLowerCase(Locale.ROOT));
    if (!question.namesFile(Input.SCHEDULE)) {
      return new Timetable(given, warmup, Map.of());
    }
    Path file = question.path(Input.SCHEDULE);
    if (!Files.exists(file)) {
      throw Refusal.of(
          "{} must be cosine, linear or a file, but is {}",
          question.name(Input.SCHEDULE),
          InvalidInputException.quote(file.toString()));
    }
    return new Timetable(
        Optional.empty(),
        warmup,
        ScheduleFile.read(
            file,
            written.map(Recipe::parameters).orElse(List.of(LR, MOMENTUM, "alpha", "beta", "gamma")),
            question,
            context.notes()));
  }

  /** The steps of a file. */
  Optional<Long> rows() {
    return columns.values().stream().findFirst().map(values -> (long) values.size());
  }

  /** Gives a recipe the columns of the file. */
  Recipe applied(Recipe written, Question question) {
    if (shape.isPresent() || warmup > 0) {
      throw Refusal.of(
          "{} shapes the learning rate of {}; a recipe takes a file, or computes its own from t and"
              + " T",
          question.name(shape.isPresent() ? Input.SCHEDULE : Input.WARMUP),
          question.name(Input.LR));
    }
    return scheduled(written, question);
  }

  private Recipe scheduled(Recipe written, Question question) {
    Recipe recipe = written;
    for (Map.Entry<String, List<BigFraction>> column : columns.entrySet()) {
      String name =
          recipe.parameters().contains(column.getKey())
              ? column.getKey()
              : recipe.parameters().stream()
                  .filter(column.getKey()::equalsIgnoreCase)
                  .findFirst()
                  .orElse(column.getKey());
      if (recipe.settings().containsKey(name)) {
        throw Refusal.of("both {} and the schedule give {}", question.name(Input.SET), name);
      }
      recipe = recipe.scheduled(name, column.getValue());
    }
    return recipe;
  }

  /** The recipe of the momentum method that a question gives. */
  Recipe recipe(Question question, Setup setup, Context context, long steps) {
    if (warmup >= steps) {
      throw Refusal.of("warmup must be less than the {} steps, but is {}", steps, warmup);
    }
    boolean torch =
        !question.has(Input.ALPHA)
            && question.peek(Input.METHOD).orElse("sgd").equalsIgnoreCase("sgd")
            && !question.has(Input.METHOD_FILE);
    String text =
        torch
            ? ofTorch(question, setup, context)
            : ofMomentum(
                MethodSpec.read(question, setup, context)
                    .momentum()
                    .orElseThrow(
                        () ->
                            Recipes.COVERAGE.refusal(
                                "a method that is given by its matrices; write it as a recipe")));
    return scheduled(Recipe.parse(name(torch, question), text), question);
  }

  /** Says what the parameters alone do not. */
  private String name(boolean torch, Question question) {
    List<String> traits = new ArrayList<>();
    if (torch && question.has(Input.NESTEROV)) {
      traits.add("Nesterov");
    }
    if (warmup > 0) {
      traits.add("warm-up " + warmup);
    }
    shape.ifPresent(decay -> traits.add(decay + " decay"));
    return (torch ? "torch.optim.SGD" : "momentum")
        + (traits.isEmpty() ? "" : " (" + String.join(", ", traits) + ")");
  }

  /** What multiplies the learning rate in step t. */
  private String factor() {
    String done = warmup == 0 ? "t / T" : Text.of("(t - {}) / (T - {})", warmup, warmup);
    String falling =
        shape
            .map(
                name ->
                    name.equals("cosine")
                        ? "(1 + cos(pi * " + done + ")) / 2"
                        : "(1 - " + done + ")")
            .orElse("1");
    return warmup > 0
        ? Text.of(" * ((t + 1) / {} if t < {} else {})", warmup, warmup, falling)
        : shape.isPresent() ? " * " + falling : "";
  }

  private String ofMomentum(Momentum method) {
    return Text.of(
        """
        alpha = {}
        beta = {}
        gamma = {}
        x = start
        v = zero
        repeat:
            B = batch()
            v = beta * v - alpha{} * grad(x + gamma * v, B)
            x = x + v
        return x
        """,
        method.alpha(),
        method.beta(),
        method.gamma(),
        factor());
  }

  private Optional<List<BigFraction>> column(String name) {
    return columns.entrySet().stream()
        .filter(column -> column.getKey().equalsIgnoreCase(name))
        .map(Map.Entry::getValue)
        .findFirst();
  }

  /**
   * As PyTorch runs it: the first gradient enters the buffer undamped, and a step without momentum
   * leaves the buffer alone.
   */
  private String ofTorch(Question asked, Setup setup, Context context) {
    Question question = asked;
    for (Input input : List.of(Input.LR, Input.MOMENTUM)) {
      Optional<List<BigFraction>> values = column(input.column());
      if (values.isPresent() && question.has(input)) {
        throw Refusal.of("both {} and the schedule give {}", question.name(input), input.column());
      }
      question =
          values.isPresent()
              ? question.with(input, Numbers.format(Collections.max(values.get())))
              : question;
    }
    // This refuses what torch.optim.SGD would.
    MethodSpec.read(question, setup, context);
    Input.of(List.of(Input.Group.METHOD)).forEach(asked::markUsed);
    BigFraction momentum = question.number(Input.MOMENTUM).orElse(BigFraction.ZERO);
    BigFraction dampening = question.number(Input.DAMPENING).orElse(BigFraction.ZERO);
    boolean pauses =
        column(MOMENTUM).filter(values -> values.contains(BigFraction.ZERO)).isPresent();
    String head = LR + " = " + Numbers.format(question.number(Input.LR).orElseThrow()) + "\n";
    if (Numbers.signum(momentum) == 0 && !pauses) {
      return Text.of(
          "{}x = start\nrepeat:\n    B = batch()\n    x = x - lr{} * grad(x, B)\nreturn x\n",
          head,
          factor());
    }
    if (pauses && Numbers.signum(dampening) != 0) {
      throw Recipes.COVERAGE.refusal("a dampening where the schedule sets the momentum to 0");
    }
    return Text.of(
        """
        {}momentum = {}
        x = start
        buffer = zero
        repeat:
            B = batch()
            g = grad(x, B)
            buffer = {}
            x = x - lr{} * {}
        return x
        """,
        head,
        momentum,
        pauses
            ? "(momentum if momentum > 0 else 1) * buffer + (1 if momentum > 0 else 0) * g"
            : Numbers.signum(dampening) == 0
                ? "momentum * buffer + g"
                : Text.of("momentum * buffer + (1 if t == 0 else 1 - {}) * g", dampening),
        factor(),
        question.has(Input.NESTEROV)
            ? "(g + momentum * buffer)"
            : pauses ? "((1 if momentum > 0 else 0) * (buffer - g) + g)" : "buffer");
  }
}
