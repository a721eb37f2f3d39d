package org.sgdiqc.analysis.statement;

import java.util.function.Function;
import org.sgdiqc.core.Method;
import org.sgdiqc.core.Scheme;

/**
 * The method that a proof is about. A new kind adds a case to {@link #match}, so no user of it
 * compiles until it is handled.
 */
public interface Algorithm {
  <R> R match(Function<Method, R> linear, Function<Scheme, R> estimated);

  /** A linear system that is fed the gradients of plain batches. */
  record Linear(Method method) implements Algorithm {
    @Override
    public <R> R match(Function<Method, R> linear, Function<Scheme, R> estimated) {
      return linear.apply(method);
    }
  }

  /** One with an estimator or proximal steps. */
  record Estimated(Scheme scheme) implements Algorithm {
    @Override
    public <R> R match(Function<Method, R> linear, Function<Scheme, R> estimated) {
      return estimated.apply(scheme);
    }
  }
}
