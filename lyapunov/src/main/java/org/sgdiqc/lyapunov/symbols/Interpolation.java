package org.sgdiqc.lyapunov.symbols;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.fraction.BigFraction;
import org.sgdiqc.core.FunctionClass;
import org.sgdiqc.recipe.step.Givens;
import org.sgdiqc.sdp.model.Real;

/** What convexity and smoothness say of the points of a run. */
final class Interpolation {
  private static final Real HALF = Real.of(BigFraction.ONE_HALF);

  /**
   * The inequalities divide by l − m, so a class without that width has its l multiplied by this.
   */
  private static final BigFraction WIDENED = new BigFraction(1_000_001, 1_000_000);

  private static final Space.Point MINIMISER =
      new Space.Point("*", Combination.ZERO, Combination.ZERO, Combination.ZERO, Real.ZERO);

  private final Space space;
  private final List<Fact> facts;

  /** The curvature m, and 1 / (l − m). */
  private record Curvatures(Real m, Real inverse) {
    static final Curvatures CONVEX = new Curvatures(Real.ZERO, Real.ZERO);

    static Curvatures of(FunctionClass functions) {
      BigFraction l =
          functions.m().equals(functions.l()) ? functions.l().multiply(WIDENED) : functions.l();
      return new Curvatures(
          Real.of(functions.m()), Real.of(l.subtract(functions.m()).reciprocal()));
    }

    /** Less m ‖x‖² + ‖y − m x‖² / (l − m), times a factor. */
    Form less(Form form, Real factor, Combination x, Combination y) {
      Combination excess = y.plus(m.negate(), x);
      return form.plus(factor.times(m).negate(), x, x)
          .plus(factor.times(inverse).negate(), excess, excess);
    }
  }

  Interpolation(Space space) {
    this.space = space;
    facts = new ArrayList<>(space.facts);
  }

  List<Fact> facts() {
    Givens givens = space.plan.givens();
    boolean rows = space.plan.hasDeviations();
    if (rows) {
      add("rows", Curvatures.of(givens.functions()), space.smooth);
    }
    if (!rows || !givens.mean().equals(givens.functions())) {
      add(
          "mean",
          Curvatures.of(givens.mean()),
          space.smooth.stream()
              .filter(point -> space.spread(point.at()).isZero())
              .map(
                  point ->
                      new Space.Point(
                          point.name(),
                          point.at(),
                          space.mean(point.gradient()),
                          point.value(),
                          point.step()))
              .toList());
    }
    add("term", Curvatures.CONVEX, space.convex);
    return facts;
  }

  private void add(String function, Curvatures curvatures, List<Space.Point> given) {
    List<Space.Point> points = new ArrayList<>(given);
    points.add(MINIMISER);
    for (Space.Point a : points) {
      for (Space.Point c : points) {
        if (!a.name().equals(c.name())) {
          Combination step = a.at().minus(c.at());
          Form above =
              Form.of(a.value().minus(c.value())).plus(Real.ONE.negate(), c.gradient(), step);
          facts.add(
              new Fact(
                  function + " " + a.name() + " " + c.name(),
                  false,
                  curvatures.less(above, HALF, step, a.gradient().minus(c.gradient()))));
        }
      }
      // Between the point and its copy under a repetition of a draw and the later ones.
      for (Draw draw = space.draw(space.level(a.at()));
          draw.level > 0;
          draw = space.draw(draw.parent)) {
        int first = draw.level;
        Combination x = a.at().part(key -> space.atom(key).level() >= first);
        Combination y = a.gradient().part(key -> space.atom(key).level() >= first);
        facts.add(
            new Fact(
                function + "-again " + a.name() + " " + draw.name,
                false,
                curvatures.less(Form.of(y, x), Real.ONE, x, y)));
      }
    }
  }
}
