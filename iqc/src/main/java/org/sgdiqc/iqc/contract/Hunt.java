package org.sgdiqc.iqc.contract;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.fraction.BigFraction;
import org.sgdiqc.core.FunctionClass;
import org.sgdiqc.core.Numbers;
import org.sgdiqc.core.text.Text;
import org.sgdiqc.iqc.Iqc;
import org.sgdiqc.iqc.Multiplier;
import org.sgdiqc.iqc.Setting;
import org.sgdiqc.sdp.model.Matrix;
import org.sgdiqc.sdp.model.Real;
import org.sgdiqc.sdp.model.Unknowns;

/**
 * Searches for a breach of a family's contract, and describes the first that it finds. This package
 * serves the commands too, but is not supported API.
 */
public final class Hunt {
  /** The classes and rates at which every family is tried. */
  private static final int[][] CLASSES = {{1, 2}, {1, 10}, {3, 300}};

  private static final List<String> RATES = List.of("1", "0.9", "0.5");
  private static final int MEMBERS = 6;
  private static final int STARTS = 40;
  private static final int MUTATIONS = 60;

  /** Relative to the size of the terms, for a member that meets its conditions exactly. */
  private static final double ROUNDING = 1e-11;

  /** The same for one that meets them to a solver's 1e-8. */
  private static final double SOLVER_ERROR = 1e-6;

  private final Iqc iqc;
  private final SplittableRandom random;
  private final boolean mayBeEmpty;

  /** If {@code mayBeEmpty}, it is no breach that the conditions leave no member but 0. */
  public Hunt(Iqc iqc, long seed, boolean mayBeEmpty) {
    this.iqc = iqc;
    this.mayBeEmpty = mayBeEmpty;
    random = new SplittableRandom(seed);
  }

  /** Tries a few small classes. */
  public Optional<String> inGeneral() {
    return Stream.of(CLASSES)
        .map(
            bounds ->
                at(
                    Real.of(bounds[0]),
                    Real.of(bounds[1]),
                    RATES.stream().map(BigDecimal::new).toList()))
        .filter(Optional::isPresent)
        .findFirst()
        .flatMap(found -> found);
  }

  /** Tries one class, also at the rates that fast methods have on it. */
  public Optional<String> in(FunctionClass functions) {
    BigDecimal gap =
        new BigDecimal(Math.max(1e-7, Math.min(0.5, 1 / Math.sqrt(functions.kappa()))))
            .round(new MathContext(1));
    return at(
        Real.of(functions.m()),
        Real.of(functions.l()),
        List.of(BigDecimal.ONE, BigDecimal.ONE.subtract(gap), new BigDecimal("0.7")));
  }

  /** Tries the one member that a valid certificate rests on. */
  public Optional<String> with(
      FunctionClass functions, BigFraction rho, List<BigFraction> parameters) {
    return against(
        new Setting(Real.of(functions.m()), Real.of(functions.l()), Real.of(rho), iqc.order()),
        new Members.Member(parameters.stream().map(Real::of).toList(), true),
        MEMBERS * STARTS);
  }

  private Optional<String> at(Real m, Real l, List<BigDecimal> rates) {
    for (BigDecimal rate : rates) {
      Setting setting = new Setting(m, l, Real.of(rate), iqc.order());
      Multiplier general = iqc.multiplier(m, l, setting.rho(), Unknowns.symbolic());
      Optional<String> rule = brokenRule(general);
      if (rule.isPresent()) {
        return rule.map(this::breach);
      }
      Members members = new Members(iqc, setting, general);
      // A high order has more corners, and a mistake may sit in any one of them.
      for (int i = 0; i < Math.max(MEMBERS, 2 * iqc.parameterCount()); i++) {
        Optional<Members.Member> member = members.extreme(random);
        if (member.isEmpty()) {
          return mayBeEmpty
              ? Optional.empty()
              : Optional.of(breach("its conditions leave no member but 0"));
        }
        Optional<String> found =
            against(
                setting, member.get(), STARTS * MEMBERS / Math.max(MEMBERS, iqc.parameterCount()));
        if (found.isPresent()) {
          return found;
        }
      }
    }
    return Optional.empty();
  }

  /** The message for a rule of the interface that the family does not keep. */
  public String breach(String rule) {
    return "the multiplier " + iqc + " breaks the contract: " + rule;
  }

  private Optional<String> brokenRule(Multiplier multiplier) {
    List<Matrix> all =
        new ArrayList<>(
            List.of(
                multiplier.filter().a(),
                multiplier.filter().b(),
                multiplier.supply(),
                multiplier.noiseWeight()));
    multiplier.conditions().forEach(lmi -> all.add(lmi.matrix()));
    int count = iqc.parameterCount();
    for (int part = 0; part < all.size(); part++) {
      Matrix matrix = all.get(part);
      for (int e = 0; e < matrix.rows() * matrix.columns(); e++) {
        int i = e / matrix.columns();
        int j = e % matrix.columns();
        if (part >= 2 && matrix.constant(i, j).signum() != 0) {
          return Optional.of("its supply, noise weight and conditions must have no constant term");
        }
        if (!matrix.constant(i, j).isExact()
            || !IntStream.range(0, count).allMatch(k -> matrix.coefficient(k, i, j).isExact())) {
          return Optional.of(
              "it must give exact numbers for exact arguments; avoid Real.approximately");
        }
      }
    }
    return Optional.empty();
  }

  private Optional<String> against(Setting setting, Members.Member member, int starts) {
    Judge judge =
        new Judge(
            setting,
            iqc.multiplier(
                setting.m(), setting.l(), setting.rho(), Unknowns.at(member.parameters())));
    double tolerance = member.exact() ? ROUNDING : SOLVER_ERROR;
    // A path must outlast the longest lag, which a filter of the family's own may set.
    int longest = Math.max(14, Math.max(2 * iqc.order(), judge.states()) + 8);
    for (int start = 0; start < starts; start++) {
      SamplePath path = SamplePath.random(judge.rho, longest, random);
      double slack = judge.sides(path).slack();
      for (int i = 0; i < MUTATIONS; i++) {
        SamplePath other = path.mutated(random);
        double otherSlack = judge.sides(other).slack();
        if (otherSlack < slack) {
          path = other;
          slack = otherSlack;
        }
      }
      if (slack < -tolerance) {
        return Optional.of(
            Text.of(
                "the multiplier {} is unsound. Counterexample: take m = {}, l = {}, rho = {} and"
                    + " the parameters {}; {}",
                iqc,
                Numbers.format(setting.m().doubleValue(), 10),
                Numbers.format(setting.l().doubleValue(), 10),
                Numbers.format(judge.rho, 10),
                Judge.listed(member.parameters().stream().mapToDouble(Real::doubleValue).toArray()),
                judge.describe(simplest(judge, path, Math.min(-tolerance, slack / 10)))));
      }
    }
    return Optional.empty();
  }

  private static SamplePath simplest(Judge judge, SamplePath path, double most) {
    return path.simpler().stream()
        .filter(other -> judge.sides(other).slack() < most)
        .findFirst()
        .map(other -> simplest(judge, other, most))
        .orElse(path);
  }
}
