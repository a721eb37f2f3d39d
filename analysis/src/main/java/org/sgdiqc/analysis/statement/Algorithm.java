package org.sgdiqc.analysis.statement;

import java.util.function.Function;
import org.sgdiqc.core.Method;
import org.sgdiqc.core.Scheme;
import org.sgdiqc.recipe.Recipe;
import org.sgdiqc.recipe.step.Givens;

/**
 * The method that a proof is about. A new kind adds a case to {@link #match}, so no user of it
 * compiles until it is handled.
 */
public interface Algorithm {
  <R> R match(
      Function<Method, R> linear, Function<Scheme, R> estimated, Function<Written, R> written);

  /** A linear system that is fed the gradients of plain batches. */
  record Linear(Method method) implements Algorithm {
    @Override
    public <R> R match(
        Function<Method, R> linear, Function<Scheme, R> estimated, Function<Written, R> written) {
      return linear.apply(method);
    }
  }

  /** One with an estimator or proximal steps. */
  record Estimated(Scheme scheme) implements Algorithm {
    @Override
    public <R> R match(
        Function<Method, R> linear, Function<Scheme, R> estimated, Function<Written, R> written) {
      return estimated.apply(scheme);
    }
  }

  /** A recipe, with the numbers that its question gives it. */
  record Written(Recipe recipe, Givens givens) implements Algorithm {
    @Override
    public <R> R match(
        Function<Method, R> linear, Function<Scheme, R> estimated, Function<Written, R> written) {
      return written.apply(this);
    }
  }
}
