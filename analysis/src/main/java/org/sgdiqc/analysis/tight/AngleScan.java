package org.sgdiqc.analysis.tight;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.sgdiqc.analysis.LongTaps;

/** Finds the angles at which taps come nearest to failing, at one ρ. */
final class AngleScan {
  /** Grid points for each unit of the longest lag; a period of its tap then holds ten. */
  private static final int DENSITY = 5;

  private static final int REFINEMENTS = 3;

  /** The most that c may move between neighbours of the grid. */
  private static final double MOST_TURN = 0.15;

  private final DoubleFunction<Angle> at;
  private final List<Angle> grid = new ArrayList<>();
  private int covered = -1;

  AngleScan(DoubleFunction<Angle> at) {
    this.at = at;
  }

  /** The grid, fine enough for taps up to this lag. */
  List<Angle> grid(int lag) {
    if (lag > covered) {
      covered = Math.max(16, 2 * lag);
      grid.clear();
      grid.add(at.apply(0));
      double spacing = Math.PI / (DENSITY * covered * 0.75);
      for (double theta = 1e-7; theta < Math.PI + spacing; theta += Math.min(spacing, theta / 2)) {
        append(at.apply(Math.min(theta, Math.PI)));
      }
    }
    return grid;
  }

  private void append(Angle next) {
    Angle last = grid.get(grid.size() - 1);
    boolean turns =
        IntStream.range(0, next.terms().size())
            .anyMatch(c -> next.terms().get(c).subtract(last.terms().get(c)).abs() > MOST_TURN);
    if (turns && next.theta() - last.theta() > 1e-9) {
      append(at.apply((last.theta() + next.theta()) / 2));
      append(next);
    } else if (next.theta() > last.theta()) {
      grid.add(next);
    }
  }

  /** An angle and the value of its cut. */
  record Peak(Angle angle, double value) {}

  /** The local maxima, highest first. */
  List<Peak> peaks(List<Angle.Folded> taps) {
    List<Peak> values =
        grid(
                taps.stream()
                    .mapToInt(own -> Math.min(LongTaps.MAX_LAG, own.longest()))
                    .max()
                    .orElseThrow())
            .stream()
            .map(angle -> new Peak(angle, angle.value(taps)))
            .toList();
    List<Peak> peaks = new ArrayList<>();
    for (int i = 0; i < values.size(); i++) {
      Peak left = values.get(Math.max(0, i - 1));
      Peak middle = values.get(i);
      Peak right = values.get(Math.min(values.size() - 1, i + 1));
      if ((i == 0 || middle.value() > left.value()) && middle.value() >= right.value()) {
        peaks.add(refined(left, middle, right, taps));
      }
    }
    peaks.sort(Comparator.comparingDouble(Peak::value).reversed());
    return peaks;
  }

  /** Parabolic interpolation. */
  private Peak refined(Peak before, Peak top, Peak after, List<Angle.Folded> taps) {
    Peak left = before;
    Peak middle = top;
    Peak right = after;
    for (int step = 0; step < REFINEMENTS; step++) {
      double toLeft = middle.angle().theta() - left.angle().theta();
      double toRight = right.angle().theta() - middle.angle().theta();
      double leftDrop = (middle.value() - left.value()) * toRight;
      double rightDrop = (middle.value() - right.value()) * toLeft;
      if (!(leftDrop + rightDrop > 0)) {
        break;
      }
      double move = (leftDrop * toRight - rightDrop * toLeft) / (2 * (leftDrop + rightDrop));
      Angle angle = at.apply(middle.angle().theta() + move);
      Peak trial = new Peak(angle, angle.value(taps));
      Peak lower = trial.value() > middle.value() ? middle : trial;
      if (trial.value() > middle.value() == move > 0) {
        left = lower;
      } else {
        right = lower;
      }
      middle = trial.value() > middle.value() ? trial : middle;
    }
    return middle;
  }
}
