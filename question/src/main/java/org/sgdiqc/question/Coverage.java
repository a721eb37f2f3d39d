package org.sgdiqc.question;

import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.sgdiqc.core.InvalidInputException;

/**
 * What a theory covers. Every refusal that is due to the theory comes from here.
 *
 * @param methods what it is for, as messages say
 * @param uncovered the inputs that its theorem has no place for
 * @param floors whether its methods can have a noise floor
 * @param iterate what its bound after T steps is for
 */
public record Coverage(
    String methods, String theorem, Set<Input> uncovered, boolean floors, Iterate iterate) {
  /** The values of --iterate. */
  public enum Iterate {
    AVERAGE,
    LAST
  }

  void requireIterate(Question question) {
    if (question.choice(Input.ITERATE, List.of(Iterate.values())).orElse(iterate) != iterate) {
      throw refusal(
          question.name(Input.ITERATE)
              + " average; its bound is for the last iterate, or for what a recipe returns");
    }
  }

  void require(Question question) {
    for (Input input : new TreeSet<>(uncovered)) {
      if (question.has(input)) {
        throw refusal(question.name(input));
      }
    }
  }

  InvalidInputException refusal(String what) {
    return new InvalidInputException("the theorem on " + theorem + " does not cover " + what);
  }

  /** Takes the end of the message. */
  public void requireFloors(String what, String instead) {
    if (!floors) {
      throw new InvalidInputException(
          what + " does not go with " + methods + ", which leave no noise floor" + instead);
    }
  }
}
