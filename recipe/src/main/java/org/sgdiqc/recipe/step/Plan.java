package org.sgdiqc.recipe.step;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.commons.math3.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import org.sgdiqc.core.text.Refusal;
import org.sgdiqc.core.text.Text;
import org.sgdiqc.recipe.Recipe;
import org.sgdiqc.recipe.syntax.Node;

/**
 * A recipe with all its numbers: what comes before repeat, and then step after step. Not safe for
 * use by several threads.
 */
public final class Plan {
  private final Recipe recipe;
  private final Givens givens;
  private final Calculator calculator;
  private final Step setup;
  private final Set<String> carried;
  private long now = -1;

  /**
   * Walks what comes before repeat.
   *
   * @throws InvalidInputException for a number that is missing or out of its range
   */
  public Plan(Recipe recipe, Givens givens) {
    this.recipe = recipe;
    this.givens = givens;
    calculator = new Calculator(recipe.outline().source());
    carried =
        recipe
            .outline()
            .step()
            .all()
            .filter(recipe.outline().numbers()::contains)
            .map(Node::text)
            .collect(Collectors.toSet());
    recipe
        .schedule()
        .forEach(
            (name, values) -> {
              if (values.size() != givens.steps().orElse(-1)) {
                throw Refusal.of(
                    "the schedule has {} values of {}, but needs one for each of {} steps",
                    values.size(),
                    name,
                    givens.steps().isPresent() ? givens.steps().getAsLong() : "the");
              }
              if (carried.contains(name)) {
                throw Refusal.of(
                    "the schedule cannot give {}, which each step of {} assigns itself",
                    name,
                    recipe.name());
              }
            });
    setup = setupAt(0);
  }

  private Step setupAt(long t) {
    Map<String, BigFraction> replaced = new HashMap<>(recipe.settings());
    recipe
        .schedule()
        .forEach(
            (name, values) -> replaced.put(name, values.get((int) Math.min(t, values.size() - 1))));
    return new Walker(this, calculator, replaced).setup();
  }

  public Recipe recipe() {
    return recipe;
  }

  public Givens givens() {
    return givens;
  }

  /** Its one input is {@code start}. */
  public Step setup() {
    return setup;
  }

  /** Whether rows can differ from their mean at all. */
  public boolean hasDeviations() {
    return givens.rows().orElse(0) != 1
        && (recipe.outline().hasRows() || (givens.isNoisy() && recipe.outline().calls("batch")));
  }

  /** The irrational results so far, by what they stand for. */
  public Map<String, BigFraction> rounded() {
    synchronized (calculator) {
      return new LinkedHashMap<>(calculator.rounded);
    }
  }

  /**
   * The first irrational result so far that a proof does not list as it was rounded here, in words.
   */
  public Optional<String> unlisted(Map<String, BigFraction> listed) {
    return calculator.rounded.entrySet().stream()
        .filter(entry -> !entry.getValue().equals(listed.get(entry.getKey())))
        .findFirst()
        .map(
            entry ->
                Text.of("the rounded value of {}, which is {}", entry.getKey(), entry.getValue()));
  }

  /** For an error in a recipe that varies. */
  String when() {
    return recipe.varies() && now >= 0 ? " in step " + now : "";
  }

  /** Takes whether each step begins with a call of grad at the output. */
  public Moment first(boolean callsAtOutput) {
    return new Moment(0, setup.parameters(), callsAtOutput);
  }

  /** The time before one step. */
  public final class Moment {
    private final long t;
    private final Map<String, BigFraction> parameters;
    private final boolean callsAtOutput;
    private @Nullable Step step;
    private @Nullable Step output;
    private @Nullable Moment next;

    private Moment(long t, Map<String, BigFraction> parameters, boolean callsAtOutput) {
      this.t = t;
      this.parameters = parameters;
      this.callsAtOutput = callsAtOutput;
    }

    public Plan plan() {
      return Plan.this;
    }

    public Step step() {
      if (step == null) {
        Map<String, BigFraction> numbers = new HashMap<>(parameters);
        numbers.put("t", new BigFraction(t));
        now = t;
        step = new Walker(Plan.this, calculator, Map.of()).from(numbers, true, callsAtOutput);
      }
      return step;
    }

    /** Gives the output from the states of this moment. */
    public Step output() {
      synchronized (calculator) {
        if (output == null) {
          output =
              new Walker(Plan.this, calculator, Map.of()).from(parameters, false, callsAtOutput);
        }
        return output;
      }
    }

    /** This very moment, for a recipe that does not vary. */
    public Moment next() {
      if (!recipe.varies()) {
        return this;
      }
      if (next == null) {
        next = following();
      }
      return next;
    }

    private Moment following() {
      Map<String, BigFraction> next =
          new HashMap<>(recipe.schedule().isEmpty() ? parameters : setupAt(t + 1).parameters());
      step()
          .parameters()
          .forEach(
              (name, value) -> {
                if (carried.contains(name)) {
                  next.put(name, Calculator.round(value));
                }
              });
      return new Moment(t + 1, next, callsAtOutput);
    }
  }
}
