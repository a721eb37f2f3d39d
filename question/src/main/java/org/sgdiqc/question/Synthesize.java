package org.sgdiqc.question;

import java.util.Set;

/** Which method has the best certified rate? */
public final class Synthesize {
  public static final Set<Input> INPUTS = Input.ofProblem(Input.RECIPE, Input.SET, Input.FREE);

  private Synthesize() {}

  public static Answer answer(Question question, Context context) {
    Theory theory = Theory.of(question, context);
    theory.requireRead("synthesize");
    return Answers.designed(theory.fastest()).reviewed(question, context);
  }
}
