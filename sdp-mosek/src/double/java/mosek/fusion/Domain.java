package mosek.fusion;

/** Test double. */
public final class Domain {
  private Domain() {}

  public static LinearDomain unbounded() {
    return new LinearDomain(Double.NEGATIVE_INFINITY);
  }

  public static LinearDomain greaterThan(double bound) {
    return new LinearDomain(bound);
  }

  public static PSDDomain inPSDCone(int size) {
    return new PSDDomain(size);
  }
}
