package org.sgdiqc.core.text;

import java.math.BigDecimal;
import org.apache.commons.math3.fraction.BigFraction;
import org.sgdiqc.core.Numbers;

/**
 * Sentences with gaps, so that each reads as a whole in the source. This package serves the other
 * modules, but is not supported API.
 */
public final class Text {
  private Text() {}

  /** Each {} takes the next value. Fractions and decimals are printed exactly. */
  public static String of(String sentence, Object... values) {
    StringBuilder text = new StringBuilder();
    int from = 0;
    for (Object value : values) {
      int gap = sentence.indexOf("{}", from);
      text.append(sentence, from, gap)
          .append(
              value instanceof BigFraction fraction
                  ? Numbers.format(fraction)
                  : value instanceof BigDecimal decimal ? Numbers.format(decimal) : value);
      from = gap + 2;
    }
    return text.append(sentence, from, sentence.length()).toString();
  }
}
