package org.sgdiqc.question;

import java.util.Set;
import org.sgdiqc.core.Controller;
import org.sgdiqc.synthesis.Design;
import org.sgdiqc.synthesis.Synthesis;

/** Which method has the best certified rate? */
public final class Synthesize {
  public static final Set<Input> INPUTS = Input.ofProblem();

  private Synthesize() {}

  public static Answer answer(Question question, Context context) {
    Setup setup = Setup.read(question, context);
    question.requireAllUsed("synthesize");
    Design design = Synthesis.of(setup.problem(), setup.options()).fastest();
    Answer answer =
        Answer.of(setup, Choice.of(design.method()), design.rate())
            .with(new Finding.Designed(Controller.of(design.method())));
    ImportanceHint.give(answer, context);
    return answer;
  }
}
