package org.sgdiqc.lyapunov.symbols;

/**
 * An expression that is 0, or never negative, on every run.
 *
 * @param name its kind, then the calls that it comes from
 */
public record Fact(String name, boolean equality, Form form) {}
