package org.sgdiqc.question;

import java.util.Set;

/** Which method has the best certified rate? */
public final class Synthesize {
  public static final Set<Input> INPUTS = Input.ofProblem();

  private Synthesize() {}

  public static Answer answer(Question question, Context context) {
    Theory theory = Theory.of(question, context);
    theory.question().requireAllUsed("synthesize");
    return Answers.designed(theory.fastest()).reviewed(question, context);
  }
}
