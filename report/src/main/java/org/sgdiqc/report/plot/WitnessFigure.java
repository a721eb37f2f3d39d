package org.sgdiqc.report.plot;

import java.math.RoundingMode;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.fraction.BigFraction;
import org.sgdiqc.analysis.Evidence;
import org.sgdiqc.analysis.Proof;
import org.sgdiqc.analysis.QuadraticWitness;
import org.sgdiqc.analysis.Spiral;
import org.sgdiqc.analysis.witness.Trajectory;
import org.sgdiqc.core.Numbers;
import org.sgdiqc.core.text.Text;
import org.sgdiqc.report.plot.Series.Colour;
import org.sgdiqc.report.plot.Series.Style;

/** The trajectory of a witness. Its table holds each point with its gradient and its value. */
public final class WitnessFigure {
  public static final String NAME = "witness";

  /** Enough for a reader to test the interpolation inequalities. */
  private static final int DIGITS = 16;

  private WitnessFigure() {}

  public static boolean draws(Evidence proof) {
    return proof instanceof Spiral || proof instanceof QuadraticWitness;
  }

  /** Requires a valid witness that it {@link #draws}. */
  public static Figure of(Evidence proof) {
    Proof witness = (Proof) proof;
    BigFraction rate =
        witness instanceof Spiral spiral ? spiral.rate() : ((QuadraticWitness) witness).rate();
    return drawn(witness)
        .about(
            Text.of(
                "A witness of the rate {}: m = {}, l = {}",
                Numbers.round(rate, 9, RoundingMode.FLOOR),
                Numbers.format(Numbers.toDouble(witness.functions().m()), 3),
                Numbers.format(Numbers.toDouble(witness.functions().l()), 3)));
  }

  private static Figure drawn(Proof witness) {
    Trajectory path =
        witness instanceof Spiral spiral
            ? Trajectory.of(spiral)
            : Trajectory.of((QuadraticWitness) witness);
    int dimension = path.points().get(0).length;
    String columns =
        Stream.of("z", "g")
            .flatMap(name -> IntStream.rangeClosed(1, dimension).mapToObj(i -> name + i))
            .collect(Collectors.joining(",", "t,f,rms,", ""));
    Table table =
        Table.of(
            columns,
            IntStream.range(0, path.points().size())
                .mapToObj(
                    t ->
                        Stream.of(
                                new double[] {t, path.values().get(t), path.spread().get(t)},
                                path.points().get(t),
                                path.gradients().get(t))
                            .flatMapToDouble(Arrays::stream)
                            .mapToObj(
                                value ->
                                    Double.isFinite(value)
                                        ? Numbers.format(value, DIGITS)
                                        : Table.MISSING)
                            .toList())
                .toList());
    if (witness instanceof QuadraticWitness) {
      return Figure.of(
          NAME,
          "The root mean square of the query point on the quadratic witness, from rest.",
          table,
          Axis.linear(new Label("iteration $t$", "iteration t"), 0, path.points().size() - 1),
          Axis.decades(
              Label.of("root mean square of z"),
              Arrays.stream(table.column("rms")).filter(size -> size > 1e-12)),
          List.of(Series.of("rms", Label.of("witness"), Style.SOLID, Colour.BLUE)));
    }
    double reach =
        Double.parseDouble(
            Numbers.format(
                1.15
                    * path.points().stream()
                        .mapToDouble(z -> StrictMath.hypot(z[0], z[1]))
                        .max()
                        .orElseThrow(),
                2));
    double[] first = path.points().get(0);
    return new Figure(
        NAME,
        "The query points in the heaviest of the witness' " + dimension / 2 + " planes.",
        table,
        "z1",
        Axis.linear(new Label("$z_1$", "z1"), -1.6 * reach, 1.6 * reach),
        Axis.linear(new Label("$z_2$", "z2"), -reach, reach),
        List.of(
            new Figure.Panel(
                Label.of(""),
                List.of(
                    Series.of("z2", Label.of("trajectory"), Style.SOLID, Colour.BLUE),
                    new Series(
                        Label.of("start"),
                        new Series.Point(first[0], first[1]),
                        Style.CIRCLE,
                        Colour.RED),
                    new Series(
                        Label.of("minimiser"),
                        new Series.Point(0, 0),
                        Style.DIAMOND,
                        Colour.BLACK)))));
  }
}
