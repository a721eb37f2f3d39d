package mosek.fusion;

/** Test double. */
public record PSDDomain(int size) {}
