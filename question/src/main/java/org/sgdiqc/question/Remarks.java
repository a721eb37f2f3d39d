package org.sgdiqc.question;

import java.util.Optional;

/** What is found out about an answer once it stands. */
public record Remarks(
    Optional<Advice> advice,
    Optional<SecondOpinion> secondOpinion,
    Optional<EstimatorHint> estimator,
    Optional<DataBehaviour> onData) {
  static final Remarks NONE =
      new Remarks(Optional.empty(), Optional.empty(), Optional.empty(), Optional.empty());

  /** No remark but this advice, if it says anything. */
  static Remarks advising(Advice advice) {
    return advice.learningRate().isEmpty() && advice.hints().isEmpty()
        ? NONE
        : new Remarks(Optional.of(advice), Optional.empty(), Optional.empty(), Optional.empty());
  }
}
