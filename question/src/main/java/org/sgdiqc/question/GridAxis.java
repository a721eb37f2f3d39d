package org.sgdiqc.question;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.fraction.BigFraction;
import org.sgdiqc.core.InvalidInputException;
import org.sgdiqc.core.Numbers;
import org.sgdiqc.core.text.Refusal;

/**
 * One option of a grid: {@code NAME=a,b,c} or {@code NAME=FROM:TO:COUNT[:log]}. Values are made
 * only when they are asked for, so that a huge grid can be refused first.
 *
 * @param name the column's name
 */
public record GridAxis(String name, long count, IntFunction<String> value) {
  private static final Set<Input> WHOLE =
      Set.of(
          Input.BATCH,
          Input.SAMPLES,
          Input.ROWS,
          Input.DELAY,
          Input.STEPS,
          Input.WARMUP,
          Input.ORDER);
  private static final int DIGITS = 6;

  /** Takes the names that may vary. */
  static List<GridAxis> parse(List<String> options, List<String> allowed) {
    List<GridAxis> axes = new ArrayList<>();
    for (String option : options) {
      String[] sides = option.split("=", 2);
      if (sides.length < 2) {
        throw malformed(option);
      }
      String name =
          Input.spelt(sides[0])
              .map(Input::column)
              .orElse(
                  sides[0].strip().startsWith(Sweep.SETTING)
                      ? sides[0].strip()
                      : sides[0].strip().toLowerCase(Locale.ROOT));
      if (!allowed.contains(name.startsWith(Sweep.SETTING) ? Input.SET.column() : name)) {
        throw Refusal.of(
            "--grid cannot vary {}, only {}",
            InvalidInputException.quote(sides[0]),
            String.join(", ", allowed));
      }
      if (axes.stream().anyMatch(axis -> axis.name.equals(name))) {
        throw new InvalidInputException("--grid names " + name + " twice");
      }
      List<String> listed = Stream.of(sides[1].split(",", -1)).map(String::strip).toList();
      if (listed.contains("")) {
        throw malformed(option);
      }
      axes.add(
          sides[1].contains(":") && !name.equals(Input.METHOD_FILE.column())
              ? range(name, option, sides[1].split(":", -1))
              : new GridAxis(name, listed.size(), listed::get));
    }
    return axes;
  }

  private static InvalidInputException malformed(String option) {
    return new InvalidInputException(
        "--grid takes NAME=a,b,c or NAME=FROM:TO:COUNT[:log], but is "
            + InvalidInputException.quote(option));
  }

  private static GridAxis range(String name, String option, String[] parts) {
    if (parts.length != 3 && !(parts.length == 4 && parts[3].strip().equalsIgnoreCase("log"))) {
      throw malformed(option);
    }
    BigFraction from = Numbers.parse("the start of " + name, parts[0]);
    BigFraction to = Numbers.parse("the end of " + name, parts[1]);
    long count = Numbers.parseWhole("the count of " + name, parts[2]);
    double first = Numbers.toDouble(from);
    double last = Numbers.toDouble(to);
    if (count < 2
        || from.equals(to)
        || !Double.isFinite(first + last)
        || (parts.length == 4 && !(first > 0 && last > 0))) {
      throw Refusal.of(
          "a range needs a count of at least 2 and two different finite ends, which for log must be"
              + " positive, but is {}",
          InvalidInputException.quote(option));
    }
    boolean whole = Input.spelt(name).filter(WHOLE::contains).isPresent();
    // Enough digits to keep neighbours apart.
    int digits =
        (int)
            Math.min(
                15,
                Math.max(
                    DIGITS,
                    3
                        + StrictMath.log10(
                            count
                                * Math.max(Math.abs(first), Math.abs(last))
                                / Math.abs(last - first))));
    return new GridAxis(
        name,
        count,
        k -> {
          if (k == 0 || k == count - 1) {
            return Numbers.format(k == 0 ? from : to);
          }
          double value =
              parts.length == 4
                  ? first * StrictMath.pow(last / first, k / (count - 1.0))
                  : Numbers.toDouble(from.add(to.subtract(from).multiply(k).divide(count - 1)));
          return whole ? Long.toString(Math.round(value)) : Numbers.format(value, digits);
        });
  }

  public List<String> values() {
    return IntStream.range(0, (int) count).mapToObj(value).toList();
  }

  /** Refuses too many combinations, each of which counts this often. */
  static void requireSize(List<GridAxis> axes, long each, long most, String unit) {
    BigInteger size =
        axes.stream()
            .map(axis -> BigInteger.valueOf(axis.count))
            .reduce(BigInteger.valueOf(each), BigInteger::multiply);
    if (size.compareTo(BigInteger.valueOf(most)) > 0) {
      throw new InvalidInputException(
          "the grid has " + size + " " + unit + ", more than the limit of " + most);
    }
  }
}
