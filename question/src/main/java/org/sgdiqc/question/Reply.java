package org.sgdiqc.question;

import java.util.Optional;
import org.sgdiqc.analysis.Bound;
import org.sgdiqc.analysis.Proof;
import org.sgdiqc.analysis.Status;

/** The answer to a question about one method. */
public sealed interface Reply permits Answer, ReducedAnswer {
  Setup setup();

  /** The status of the question as a whole. */
  Status status();

  /** The bound that answers the question. */
  Bound headline();

  /** The proof of the lower bound on the rate, unless that says nothing. */
  Optional<Proof> witness();

  Finding finding();

  /**
   * Whether the objective has a term that only the user knows, so that its minimiser is unknown.
   */
  default boolean hasOwnTerm() {
    return false;
  }
}
