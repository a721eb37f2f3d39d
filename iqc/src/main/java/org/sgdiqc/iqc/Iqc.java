package org.sgdiqc.iqc;

import org.sgdiqc.core.InvalidInputException;
import org.sgdiqc.core.Numbers;
import org.sgdiqc.sdp.model.Real;
import org.sgdiqc.sdp.model.Unknowns;

/** A family at one order. Order 0 of the built-in families is the sector bound. */
public record Iqc(MultiplierFamily family, int order) {
  public static final int MAX_ORDER = 10;

  public Iqc {
    requireOrder(order);
  }

  /** The family at an order that is given as text. */
  public static Iqc parse(MultiplierFamily family, String order) {
    return new Iqc(family, requireOrder(Numbers.parseWhole("order", order)));
  }

  private static int requireOrder(long order) {
    if (order < 0 || order > MAX_ORDER) {
      throw new InvalidInputException("order must be from 0 to " + MAX_ORDER + ", but is " + order);
    }
    return (int) order;
  }

  public int parameterCount() {
    return family.parameterCount(order);
  }

  /** The member whose parameters are the next unknowns. */
  public Multiplier multiplier(Real m, Real l, Real rho, Unknowns unknowns) {
    try {
      return family.multiplier(new Setting(m, l, rho, order), unknowns.scalars(parameterCount()));
    } catch (RuntimeException | LinkageError e) {
      throw new InvalidInputException("the multiplier " + this + " failed: " + e, e);
    }
  }

  @Override
  public String toString() {
    return family.name() + ", order " + order;
  }
}
