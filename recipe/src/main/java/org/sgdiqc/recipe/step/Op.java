package org.sgdiqc.recipe.step;

import java.util.List;
import org.apache.commons.math3.fraction.BigFraction;
import org.sgdiqc.recipe.syntax.Node;

/**
 * One operation of a step whose numbers are known and whose loops are unrolled. This package serves
 * the other modules, but is not supported API.
 *
 * @param index its place in the step, by which later operations name its result
 * @param name that of a state, or of a call: {@code grad@9.2} is the second call in line 9, and
 *     {@code /yn} follows if two coins before it fell so
 * @param numbers the factors of a mix, or the one number that a call takes
 * @param coins how the coins before it fell, as letters y and n
 * @param draw the index of the last draw before it on its path, or −1
 * @param late whether its result depends on a draw or an error of this step
 * @param row whether its result is a row vector
 */
public record Op(
    int index,
    Kind kind,
    String name,
    List<Integer> operands,
    List<BigFraction> numbers,
    String coins,
    int draw,
    boolean late,
    boolean row,
    Node at) {
  /** What an operation does, and which operands it has. */
  public enum Kind {
    /** A state, or the start. */
    INPUT,
    /** A linear combination. */
    MIX,
    MEAN,
    /** Tosses a coin, whose chance is the number. */
    COIN,
    BATCH,
    /** A vector and a batch. */
    BATCH_MEAN,
    /** A vector, a batch, and what the batch's rows take. */
    UPDATE,
    GRADS,
    PROX,
    PROXES,
    COMPRESS,
    INEXACT,
    GOSSIP
  }

  public BigFraction number() {
    return numbers.get(0);
  }
}
