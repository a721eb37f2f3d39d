package org.sgdiqc.synthesis;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.sgdiqc.analysis.Bound;
import org.sgdiqc.analysis.Horizon;
import org.sgdiqc.analysis.Status;
import org.sgdiqc.core.text.Refusal;
import org.sgdiqc.core.text.Text;
import org.sgdiqc.lyapunov.RecipeAnalysis;
import org.sgdiqc.lyapunov.theorem.Prepared;
import org.sgdiqc.recipe.Recipe;
import org.sgdiqc.recipe.syntax.Node;
import org.sgdiqc.sdp.search.Neighbour;

/**
 * Tunes some parameters of a recipe. The search is local and starts from their values as written,
 * so better ones may exist. Each query returns the analysis of the recipe that it found, whose
 * bound is then certified exactly. Not safe for use by several threads.
 *
 * <p>Each query throws {@link UnreachableTargetException} if it certifies none.
 */
public final class RecipeSynthesis {
  public static final int MAX_FREE = 8;

  /** Above any logarithm of a bound. */
  private static final double PENALTY = 1e4;

  private static final int DIGITS = 6;
  private static final double ROUGH = 2e-3;

  private final FreeParameters free;

  private RecipeSynthesis(FreeParameters free) {
    this.free = free;
  }

  /** Takes the parameters that may move. */
  public static RecipeSynthesis of(RecipeAnalysis written, List<String> free) {
    Recipe recipe = written.recipe();
    List<String> names = free.stream().map(recipe::parameter).distinct().toList();
    if (names.isEmpty() || names.size() > MAX_FREE) {
      throw Refusal.of(
          "from 1 to {} parameters may be free, but there are {}", MAX_FREE, names.size());
    }
    for (String name : names) {
      boolean counts =
          recipe
              .outline()
              .step()
              .all()
              .anyMatch(
                  node ->
                      node.kind() == Node.Kind.RANGE
                          && node.part(1).all().anyMatch(part -> part.text().equals(name)));
      if (counts || name.equals("cost") || recipe.schedule().containsKey(name)) {
        throw Refusal.of(
            "{} cannot be free, as {}",
            name,
            counts
                ? "it counts a loop; try its values with sweep --grid set." + name + "=1,2,3"
                : name.equals("cost")
                    ? "it is what the search minimises"
                    : "the schedule gives it");
      }
    }
    written.parameters();
    return new RecipeSynthesis(new FreeParameters(written, names));
  }

  /** The least {@code cost} of a tenfold drop or, without that parameter, the fewest steps. */
  public RecipeAnalysis fastest() {
    RecipeAnalysis found =
        free.at(fastestPoint(), DIGITS).orElseThrow(() -> none(Status.SOLVER_FAILED));
    require(found.rate());
    return found;
  }

  private double[] fastestPoint() {
    if (!free.written().isSteady()) {
      throw new UnreachableTargetException(
          Status.NOT_CERTIFIED,
          "there is no linear rate where the recipe varies or the mean's m is 0; use tune with"
              + " --steps");
    }
    double[] written = new double[free.names().size()];
    double[] smaller = written.clone();
    Arrays.fill(smaller, -1.5);
    SlopeSearch<Prepared> search =
        new SlopeSearch<>(free, free.written().prepared().options.tolerance());
    return search
        .run(List.of(written), 1)
        .or(() -> search.run(List.of(smaller), 1))
        .orElseThrow(() -> none(Status.NOT_CERTIFIED))
        .point();
  }

  /** The least noise floor among those with a proof of this rate. */
  public RecipeAnalysis leastNoisy(BigDecimal rate) {
    if (rate.signum() <= 0 || rate.compareTo(BigDecimal.ONE) >= 0) {
      throw Refusal.of("rate must be above 0 and below 1, but is {}", rate);
    }
    if (free.written().isNoiseFree()) {
      throw Refusal.of(
          "{} has no noise floor to trade against its rate; use synthesize",
          free.written().recipe());
    }
    // The estimates may be a little above the truth.
    double wanted = BigDecimal.ONE.subtract(rate).doubleValue() * (1 + ROUGH / 2);
    Neighbour ofRate = new Neighbour();
    Neighbour ofFloor = new Neighbour();
    LocalSearch search =
        new LocalSearch(
            point ->
                free.at(point, DIGITS)
                    .map(free::prepared)
                    .map(
                        recipe -> {
                          double gap = recipe.estimateGap(0, ROUGH / 10, ofRate);
                          return gap < wanted
                              ? PENALTY * (2 - gap / wanted)
                              : Math.min(
                                  PENALTY,
                                  StrictMath.log(recipe.estimateNoiseGain(ROUGH, ofFloor)));
                        })
                    .orElse(3 * PENALTY),
            ROUGH);
    if (search.evaluate(new double[free.names().size()]) >= PENALTY) {
      search.evaluate(fastestPoint());
    }
    search.polish(-0.9, 4);
    RecipeAnalysis found =
        free.at(search.best(), DIGITS).orElseThrow(() -> none(Status.SOLVER_FAILED));
    BigDecimal best = require(found.rate());
    if (best.compareTo(rate) > 0) {
      throw new UnreachableTargetException(
          Status.NOT_CERTIFIED,
          Text.of("the rate {} is out of reach; the best certified rate found is {}", rate, best));
    }
    return found;
  }

  /**
   * The least bound on the error after the horizon's steps, with a line on each setting that is
   * tried.
   */
  public RecipeAnalysis leastError(Horizon horizon, Consumer<String> progress) {
    AtomicInteger tried = new AtomicInteger();
    LocalSearch search =
        new LocalSearch(
            point -> {
              progress.accept("tuning: setting " + tried.incrementAndGet());
              double error =
                  free.at(point, DIGITS)
                      .map(recipe -> recipe.estimateError(horizon))
                      .orElse(Double.NaN);
              return Double.isFinite(error)
                  ? StrictMath.log(Math.max(error, Double.MIN_NORMAL))
                  : PENALTY + point[0];
            },
            ROUGH);
    double[] point = new double[free.names().size()];
    // The first parameter is usually a step size, and may be off by decades.
    double value = search.evaluate(point);
    for (double stride : new double[] {-1, 1}) {
      for (double before = Double.POSITIVE_INFINITY;
          value < before - ROUGH;
          value = Math.min(before, search.evaluate(point))) {
        before = value;
        point = search.best();
        point[0] += stride;
      }
    }
    double[] sides = new double[point.length];
    Arrays.fill(sides, -0.4);
    search.descend(sides);
    return free.at(search.best(), DIGITS)
        .orElseThrow(() -> none(Status.SOLVER_FAILED))
        .withSteps(horizon.steps());
  }

  private BigDecimal require(Bound bound) {
    return bound.value().orElseThrow(() -> none(bound.status()));
  }

  private UnreachableTargetException none(Status status) {
    return new UnreachableTargetException(
        status,
        Text.of(
            "no values of {} were certified for {}; start from others with --set",
            String.join(", ", free.names()),
            free.written().recipe()));
  }
}
