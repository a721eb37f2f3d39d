package org.sgdiqc.report.plot;

import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import org.sgdiqc.core.Numbers;

/**
 * The ticks of an axis in a preview. A logarithmic axis has powers of ten, and a linear one round
 * numbers.
 */
record Ticks(List<Double> values, List<String> labels, List<String> exponents) {
  static Ticks of(Axis axis, int most) {
    double from = axis.logarithmic() ? StrictMath.log10(axis.min()) : axis.min();
    double to = axis.logarithmic() ? StrictMath.log10(axis.max()) : axis.max();
    double least = Math.max((to - from) / most, axis.logarithmic() ? 1 : Double.MIN_NORMAL);
    double decade = StrictMath.pow(10, Math.floor(StrictMath.log10(least)));
    double step =
        decade
            * DoubleStream.of(1, 2, 5, 10)
                .filter(factor -> factor * decade >= least * (1 - 1e-9))
                .findFirst()
                .orElseThrow();
    List<Double> places =
        LongStream.rangeClosed(
                (long) Math.ceil(from / step - 1e-9), (long) Math.floor(to / step + 1e-9))
            .mapToObj(k -> k * step)
            .toList();
    List<String> numbers =
        distinct(places, 6).stream().map(number -> number.replace('-', '−')).toList();
    return axis.logarithmic()
        ? new Ticks(
            places.stream().map(place -> StrictMath.pow(10, place)).toList(),
            Collections.nCopies(places.size(), "10"),
            numbers)
        : new Ticks(places, numbers, Collections.nCopies(places.size(), ""));
  }

  /** The values with that many digits, or with as many more as it takes to tell them apart. */
  static List<String> distinct(List<Double> values, int digits) {
    List<String> labels = values.stream().map(value -> Numbers.format(value, digits)).toList();
    return digits >= 15 || Set.copyOf(labels).size() == labels.size()
        ? labels
        : distinct(values, digits + 1);
  }
}
