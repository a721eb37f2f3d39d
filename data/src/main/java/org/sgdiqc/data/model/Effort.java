package org.sgdiqc.data.model;

import java.util.function.Consumer;
import org.sgdiqc.core.Numbers;
import org.sgdiqc.core.text.Refusal;
import org.sgdiqc.core.text.Text;

/** Counts the work of one search for a minimiser, reports it, and ends it at the limit. */
public final class Effort {
  /** The limit is so many multiplications, and so many products with the data on top. */
  private static final double MULTIPLICATIONS = 1e11;

  private static final double PRODUCTS = 20_000;

  private final Consumer<String> progress;
  private final Objective objective;
  private final double limit;
  private double spent;
  private int steps;

  public Effort(Objective objective, Consumer<String> progress) {
    this.objective = objective;
    this.progress = progress;
    limit = MULTIPLICATIONS + PRODUCTS * objective.work;
  }

  void step() {
    progress.accept(
        Text.of(
            "finding the minimiser: step {}, {} % of the limit on the work",
            ++steps, (int) (100 * spent / limit)));
  }

  void product() {
    spend(objective.work);
  }

  void spend(double multiplications) {
    spent += multiplications;
    // Without kinks, Newton's method is held to a number of steps.
    if (spent > limit && !objective.penalty.isSmooth()) {
      throw Refusal.of(
          "the minimiser was not found within the limit of {} multiplications; a larger --l2 or"
              + " --l1, or fewer features, make it easier",
          Numbers.format(limit, 2));
    }
  }
}
