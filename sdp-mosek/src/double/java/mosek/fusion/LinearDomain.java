package mosek.fusion;

/** Test double: a lower bound, which may be minus infinity. */
public record LinearDomain(double lower) {}
