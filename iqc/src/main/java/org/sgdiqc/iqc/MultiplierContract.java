package org.sgdiqc.iqc;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.sgdiqc.core.Numbers;
import org.sgdiqc.sdp.EmbeddedSolver;
import org.sgdiqc.sdp.Sdp;
import org.sgdiqc.sdp.Solution;
import org.sgdiqc.sdp.model.Lmi;
import org.sgdiqc.sdp.model.Matrix;
import org.sgdiqc.sdp.model.Real;
import org.sgdiqc.sdp.model.Unknowns;

/**
 * The test that a family's author runs, from any test framework. It checks the interface's rules,
 * then hunts for a trajectory on which the promised inequality fails. Passing is evidence, not a
 * proof.
 */
public final class MultiplierContract {
  private static final int[][] CLASSES = {{1, 2}, {1, 10}, {3, 300}};
  private static final List<String> RATES = List.of("1", "0.9", "0.5");
  private static final int MEMBERS = 6;
  private static final int STARTS = 40;
  private static final int MUTATIONS = 60;

  /**
   * Relative to the size of the terms; the members come from a solver and meet their conditions
   * only to 1e-8.
   */
  private static final double TOLERANCE = 1e-6;

  private MultiplierContract() {}

  /**
   * Checks orders 0 to 2 with a fixed seed, and throws an {@link AssertionError} that shows any
   * counterexample.
   */
  public static void check(MultiplierFamily family) {
    for (int order = 0; order <= 2; order++) {
      check(new Iqc(family, order), 1);
    }
  }

  /** Checks one order with the given seed. */
  public static void check(Iqc iqc, long seed) {
    require(
        Families.isValidName(iqc.family().name()),
        iqc,
        "its name must be lower-case letters, digits and hyphens");
    SplittableRandom random = new SplittableRandom(seed);
    for (int[] bounds : CLASSES) {
      for (String rate : RATES) {
        Setting setting =
            new Setting(
                Real.of(bounds[0]), Real.of(bounds[1]), Real.of(new BigDecimal(rate)), iqc.order());
        Unknowns unknowns = Unknowns.symbolic();
        Multiplier general = iqc.multiplier(setting.m(), setting.l(), setting.rho(), unknowns);
        requireExactAndLinear(iqc, general);
        for (int member = 0; member < MEMBERS; member++) {
          List<Real> parameters = extremeMember(iqc, general, random);
          hunt(iqc, setting, parameters, random);
        }
      }
    }
  }

  private static void requireExactAndLinear(Iqc iqc, Multiplier multiplier) {
    List<Matrix> linear = new ArrayList<>(List.of(multiplier.supply(), multiplier.noiseWeight()));
    multiplier.conditions().forEach(lmi -> linear.add(lmi.matrix()));
    List<Matrix> all = new ArrayList<>(List.of(multiplier.filter().a(), multiplier.filter().b()));
    all.addAll(linear);
    for (Matrix matrix : all) {
      for (int e = 0; e < matrix.rows() * matrix.columns(); e++) {
        int i = e / matrix.columns();
        int j = e % matrix.columns();
        require(
            !linear.contains(matrix) || matrix.constant(i, j).signum() == 0,
            iqc,
            "its supply, noise weight and conditions must have no constant term");
        require(
            matrix.constant(i, j).isExact()
                && IntStream.range(0, iqc.parameterCount())
                    .allMatch(k -> matrix.coefficient(k, i, j).isExact()),
            iqc,
            "it must give exact numbers for exact arguments; avoid Real.approximately");
      }
    }
  }

  /**
   * The parameters furthest in a random direction, since an inequality that is linear in them fails
   * first there.
   */
  private static List<Real> extremeMember(Iqc iqc, Multiplier general, SplittableRandom random) {
    List<Lmi> constraints = new ArrayList<>(general.conditions());
    constraints.add(Lmi.nonNegative("noise weight", general.noiseWeight()));
    Unknowns unknowns = Unknowns.symbolic();
    Matrix objective = Matrix.zero(1, 1);
    for (Matrix parameter : unknowns.scalars(iqc.parameterCount())) {
      constraints.add(Lmi.nonNegative("box", Matrix.identity(1).plus(parameter)));
      constraints.add(Lmi.nonNegative("box", Matrix.identity(1).minus(parameter)));
      objective = objective.plus(parameter.times(Real.approximately(random.nextDouble(-1, 1))));
    }
    // Where the answer is the trivial member 0, a growing pull towards the interior moves it off.
    for (double pull = 0; pull < 1e4; pull = 1 + 10 * pull) {
      Matrix inward =
          general.conditions().stream()
              .map(lmi -> lmi.matrix().block(0, 0, 1, 1))
              .reduce(general.noiseWeight(), Matrix::plus);
      Solution solution =
          new EmbeddedSolver()
              .solve(
                  Sdp.minimise(
                      unknowns,
                      objective.minus(inward.times(Real.approximately(pull))),
                      constraints));
      if (solution instanceof Solution.Optimal optimal
          && Arrays.stream(optimal.x()).anyMatch(x -> Math.abs(x) > 0.5)) {
        return Arrays.stream(optimal.x()).mapToObj(Real::approximately).toList();
      }
    }
    throw new AssertionError(
        "the multiplier " + iqc + " breaks the contract: its conditions leave no member but 0");
  }

  private static void hunt(
      Iqc iqc, Setting setting, List<Real> parameters, SplittableRandom random) {
    SamplePath.Judge judge =
        new SamplePath.Judge(
            setting,
            iqc.multiplier(setting.m(), setting.l(), setting.rho(), Unknowns.at(parameters)));
    for (int start = 0; start < STARTS; start++) {
      SamplePath path = SamplePath.random(setting, random);
      double slack = judge.slack(path);
      for (int i = 0; i < MUTATIONS && slack >= -TOLERANCE; i++) {
        SamplePath other = path.mutated(random);
        double otherSlack = judge.slack(other);
        path = otherSlack < slack ? other : path;
        slack = Math.min(slack, otherSlack);
      }
      if (slack < -TOLERANCE) {
        throw new AssertionError(
            "the multiplier "
                + iqc
                + " is unsound: its inequality fails by a relative "
                + Numbers.format(-slack, 3)
                + " for "
                + setting
                + ", parameters "
                + parameters
                + " and "
                + path);
      }
    }
  }

  private static void require(boolean condition, Iqc iqc, String rule) {
    if (!condition) {
      throw new AssertionError("the multiplier " + iqc + " breaks the contract: " + rule);
    }
  }
}
