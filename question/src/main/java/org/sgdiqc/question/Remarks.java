package org.sgdiqc.question;

import java.util.List;
import java.util.Optional;
import org.sgdiqc.data.Measurement;

/**
 * What is found out about an answer once it stands.
 *
 * @param candidates those among which the method was chosen for a budget, the best first
 * @param shuffled the runs of a simulation again, on shuffled epochs
 */
public record Remarks(
    Optional<Advice> advice,
    Optional<SecondOpinion> secondOpinion,
    Optional<DataBehaviour> onData,
    List<Candidate> candidates,
    Optional<Measurement> shuffled) {
  static final Remarks NONE =
      new Remarks(
          Optional.empty(), Optional.empty(), Optional.empty(), List.of(), Optional.empty());

  Remarks advising(List<Advice.Step> steps) {
    return new Remarks(
        Optional.of(new Advice(steps)).filter(any -> !steps.isEmpty()),
        secondOpinion,
        onData,
        candidates,
        shuffled);
  }

  Remarks withCandidates(List<Candidate> ranked) {
    return new Remarks(advice, secondOpinion, onData, ranked, shuffled);
  }

  Remarks withShuffled(Measurement measured) {
    return new Remarks(advice, secondOpinion, onData, candidates, Optional.of(measured));
  }
}
