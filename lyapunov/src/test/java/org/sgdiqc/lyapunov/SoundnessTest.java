package org.sgdiqc.lyapunov;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.Random;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.sgdiqc.analysis.Horizon;
import org.sgdiqc.analysis.statement.Stated;
import org.sgdiqc.core.FunctionClass;
import org.sgdiqc.core.Measure;
import org.sgdiqc.core.Numbers;
import org.sgdiqc.core.Problem;
import org.sgdiqc.core.Sampling;
import org.sgdiqc.recipe.Recipe;
import org.sgdiqc.testing.Program;

/** Random recipes, run in every possible way on small problems, never break their bounds. */
class SoundnessTest {
  /**
   * Each sets g, an estimate of the gradient at the point z. A ~ is a random number from 0.1 to
   * 0.5.
   */
  private static final List<String> ESTIMATES =
      List.of(
          "B = batch(); g = grad(z, B)",
          "B = batch(); g = grad(z, B)",
          "B = batch(); g = grad(z, B) - grad(y, B) + grad(y); if coin(~): y = x",
          "B = batch(); g = mean(grads(z) - h, B) + mean(h); h[B] = grads(z)",
          "B = batch(); phi[B] = z; g = mean(grads(phi))",
          "if coin(~):;  g = grad(z); else:;  B = batch();  g = grad(z, B)",
          "A = batch(); w = z - ~ * grad(z, A); B = batch(); g = grad(w, B)",
          "B = batch(); g = compress(grad(z, B), ~)",
          "s = compress(grads(z) - h, ~); g = mean(h + s); h = h + ~ * s",
          "s = inexact(grads(z), ~); B = batch(); g = mean(s, B)",
          "B = batch(); g = inexact(grad(z, B), ~)",
          "B = batch(); g = (z - mean(proxes(z, 0.3), B)) / 0.3",
          "B = batch(); g = mean(grads(z - ~ * grads(z)), B)",
          "s = gossip(grads(z), ~); B = batch(); g = mean(s, B)");

  private static final List<String> MOVES =
      List.of(
          "x = x - a * g",
          "v = ~ * v - a * g; x = x + v",
          "y = y + ~ * (x - y); x = x - a * g + ~ * (y - x)",
          "x = prox(x - a * g, a)");

  private static String recipe(Random random, boolean plain, boolean varies) {
    int estimate = plain ? 0 : random.nextInt(ESTIMATES.size());
    // Only the first few estimates rest where the gradient is not 0.
    String move = MOVES.get(random.nextInt(MOVES.size() - (estimate < 6 ? 0 : 1)));
    String text =
        "x = start;y = start;phi = start;v = zero;h = zero;repeat:; a = 2 * ~"
            + (varies ? " / (1 + t)" : "")
            + "; z = x + ~ * v; "
            + ESTIMATES.get(estimate)
            + "; "
            + move
            + ";return x";
    return Pattern.compile("~")
        .matcher(text.replace(';', '\n'))
        .replaceAll(any -> "0." + random.nextInt(10, 50));
  }

  @Test
  void noBoundIsBroken() {
    List<Double> shares = new ArrayList<>();
    for (int seed = 0; seed < Program.cases(12, 150); seed++) {
      Random random = new Random(seed * 7919L);
      // A plain batch from near the minimiser has an error that is nearly all noise.
      boolean noisy = seed % 5 == 0;
      Recipe recipe = Recipe.parse("random", recipe(random, noisy, seed % 2 == 0));
      int rows = 2 + random.nextInt(2);
      Sampling sampling =
          Sampling.parse(rows == 3 && random.nextBoolean() ? "2" : "1", OptionalLong.of(rows));
      double noise = noisy || random.nextInt(4) > 0 ? 1 : 0;
      RecipeAnalysis analysis =
          RecipeAnalysis.of(
              recipe,
              new Problem(FunctionClass.of(Plane.LEAST, 1), sampling, Numbers.of("noise", noise)));
      int steps = noisy ? 1 : 1 + random.nextInt(3);
      double distance = noisy || (noise > 0 && random.nextBoolean()) ? 0.01 : 1;
      Measure measure = noisy ? Measure.DISTANCE : Measure.values()[random.nextInt(2)];
      RecipeResult bound =
          analysis.error(new Horizon(steps, Numbers.of("distance", distance), measure));
      double worst = 0;
      for (int trial = 0; trial < 12; trial++) {
        Plane plane =
            new Plane(
                random, rows, noise, recipe.outline().calls("prox") ? 0.3 * random.nextInt(2) : 0);
        double angle = random.nextDouble(7);
        double[] errors =
            new Outcomes(
                    plane,
                    analysis.withSteps(steps).prepared().plan,
                    new double[] {distance * Math.cos(angle), distance * Math.sin(angle)},
                    steps)
                .errors;
        double share =
            errors[measure == Measure.LOSS ? 1 : 0]
                / (Cases.value(bound)
                    + plane.slope()
                        * Numbers.toDouble(bound.evidence().orElseThrow().gradientFactor()));
        assertThat(share).as("seed %d: %s", seed, recipe.text()).isLessThan(1 + 1e-9);
        assertThat(errors[0])
            .as("seed %d: %s", seed, recipe.text())
            .isLessThan(byRate(analysis.withSteps(steps), plane, steps, distance, noise));
        worst = Math.max(worst, share);
      }
      shares.add(worst);
    }
    assertThat(shares.stream().filter(share -> share > 0.93).count())
        .as("%s", shares)
        .isGreaterThanOrEqualTo(shares.size() / 6);
  }

  /** Infinite where the rate says nothing of this run. */
  private static double byRate(
      RecipeAnalysis analysis, Plane plane, int steps, double distance, double noise) {
    return analysis
        .rate()
        .evidence()
        .filter(proof -> noise == 0 || analysis.isNoiseFree())
        .map(
            proof -> {
              Stated.Start start = proof.start().orElseThrow();
              return Math.pow(Numbers.toDouble(proof.rho()), 2 * steps - 2)
                  * (Numbers.toDouble(start.distance()) * distance * distance
                      + Numbers.toDouble(start.noise()) * noise
                      + Numbers.toDouble(start.gradient()) * plane.slope());
            })
        .orElse(Double.POSITIVE_INFINITY);
  }
}
