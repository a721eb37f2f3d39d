package org.sgdiqc.lyapunov.theorem;

import org.sgdiqc.analysis.upper.Layout;
import org.sgdiqc.lyapunov.symbols.Form;

/**
 * An unknown times a form. This package states the theorem on recipes, and is not supported API.
 *
 * @param group the storage or the condition that the unknown belongs to
 * @param signed whether the unknown must not be negative
 * @param discounted whether the term is also multiplied by ρ²
 */
public record Term(String group, String name, boolean signed, boolean discounted, Form form) {
  public static final String DISTANCE = "distance";
  public static final String NOISE = "noise";
  public static final String GRADIENT = "gradient";

  /** One whose factor is 1 in a proof. */
  static Term fixed(Form form) {
    return new Term(Layout.UNIT, Layout.UNIT, false, false, form);
  }

  public boolean isFixed() {
    return group.equals(Layout.UNIT);
  }
}
