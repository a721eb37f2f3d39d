package org.sgdiqc.iqc;

/** The built-in multipliers. */
public final class Iqcs {
  private Iqcs() {}

  /** The multiplier of the paper. */
  public static Iqc zamesFalb(int order) {
    return new Iqc(new ZamesFalb("zames-falb", false), order);
  }

  /** Zames–Falb on each component: never worse than {@link #zamesFalb}, and the default. */
  public static Iqc componentwise(int order) {
    return new Iqc(new ZamesFalb("componentwise", true), order);
  }

  /** False for a plug-in, whose inequality a proof takes on trust. */
  public static boolean isBuiltIn(Iqc iqc) {
    return iqc.family() instanceof ZamesFalb;
  }
}
