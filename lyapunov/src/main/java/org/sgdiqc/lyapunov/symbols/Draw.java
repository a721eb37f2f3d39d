package org.sgdiqc.lyapunov.symbols;

import java.util.ArrayList;
import java.util.List;
import org.sgdiqc.sdp.model.Real;

/** A batch or a compression, with the noise that it adds at its level. */
final class Draw {
  final String name;
  final int level;

  /** The level of the draw before it; −1 for what is known before any. */
  final int parent;

  private final Space space;
  private final Noise ofMeans = new Noise("batch", false);
  private final Noise ofTables = new Noise("table", true);

  Draw(Space space, String name, int level, int parent) {
    this.space = space;
    this.name = name;
    this.level = level;
    this.parent = parent;
  }

  private record Entry(String call, Combination operand, Combination image) {}

  /** A linear map to new basis vectors, whose inner products follow from those of its operands. */
  private final class Noise {
    private final String kind;
    private final boolean spread;
    private final Span span = new Span();
    private final List<Entry> entries = new ArrayList<>();

    Noise(String kind, boolean spread) {
      this.kind = kind;
      this.spread = spread;
    }

    /**
     * The products of the images are these multiples of those of the operands' means and
     * deviations.
     */
    Combination of(String call, Combination operand, Real ofMean, Real ofSpread) {
      return span.image(
          operand,
          () -> {
            double gain = Math.sqrt(Math.max(ofMean.doubleValue(), ofSpread.doubleValue()));
            Entry own =
                new Entry(call, operand, space.fresh(level, spread, gain * space.size(operand)));
            entries.add(own);
            for (Entry other : entries) {
              space.facts.add(
                  new Fact(
                      kind + " " + other.call + " " + call,
                      true,
                      Form.of(other.image, own.image)
                          .plus(ofMean.negate(), space.mean(other.operand), space.mean(operand))
                          .plus(
                              ofSpread.negate(),
                              space.spread(other.operand),
                              space.spread(operand))));
            }
            return own.image;
          });
    }
  }

  /** The mean of a vector over this batch. */
  Combination mean(String call, Combination vector) {
    return space
        .mean(vector)
        .plus(
            ofMeans.of(
                call,
                space.spread(vector),
                Real.ZERO,
                Real.of(space.plan.givens().varianceFactor())));
  }

  /** A table in which the rows of this batch have taken new values. */
  Combination update(String call, Combination table, Combination rows) {
    Combination change = rows.minus(table);
    Real p = Real.of(space.plan.givens().share());
    Real variance = p.times(Real.ONE.minus(p));
    Combination result =
        table
            .plus(p, space.spread(change).plus(mean(call, change)))
            .plus(
                ofTables.of(
                    call,
                    change,
                    variance,
                    variance.minus(
                        p.times(p).times(Real.of(space.plan.givens().varianceFactor())))));
    if (!change.isZero()) {
      space.updates.add(new Space.Update(result, table, this, rows));
    }
    return result;
  }
}
