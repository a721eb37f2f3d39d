package org.sgdiqc.experiments;

import org.sgdiqc.core.Numbers;

/** A statement of the paper, in our words, beside what this run computed. */
record Claim(String paper, String ours, boolean reproduces) {
  static String number(double value, int digits) {
    return Double.isFinite(value) ? Numbers.format(value, digits) : "none";
  }
}
