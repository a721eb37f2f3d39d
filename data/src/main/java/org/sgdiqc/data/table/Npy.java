package org.sgdiqc.data.table;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Streams the numbers of an array in NumPy's .npy format, versions 1 to 3. */
final class Npy {
  private static final String MAGIC = "\u0093NUMPY";
  private static final int MAX_HEADER = 1 << 16;

  final long[] shape;

  /** Whether the first index changes fastest. */
  final boolean byColumns;

  private final InputStream in;
  private final String type;
  private final int size;
  private final ByteBuffer buffer = ByteBuffer.allocate(1 << 16).limit(0);

  /** Looks at the start of a stream that can be reset. */
  static boolean starts(InputStream in) throws IOException {
    in.mark(MAGIC.length());
    boolean found =
        new String(in.readNBytes(MAGIC.length()), StandardCharsets.ISO_8859_1).equals(MAGIC);
    in.reset();
    return found;
  }

  Npy(InputStream in) throws IOException {
    this.in = in;
    String header = header(in);
    shape = shape(header);
    Matcher kind = Pattern.compile("'descr':'([<>|=]?)(f[248]|[iu][1248]|b1)'").matcher(header);
    if (!kind.find()) {
      throw new IOException(
          "it holds "
              + unreadType(header)
              + "; save an array of real numbers of up to 64 bits, or pass it as data= in Python");
    }
    byColumns = header.contains("'fortran_order':True");
    type = kind.group(2);
    size = type.charAt(1) - '0';
    buffer.order(kind.group(1).equals(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
  }

  /** The header is a Python literal. Here it has single quotes and no spaces. */
  static String header(InputStream in) throws IOException {
    ByteBuffer start =
        ByteBuffer.wrap(Arrays.copyOf(in.readNBytes(10), 12)).order(ByteOrder.LITTLE_ENDIAN);
    in.readNBytes(start.array(), 10, start.get(6) > 1 ? 2 : 0);
    return new String(
            in.readNBytes(Math.max(0, Math.min(MAX_HEADER, start.getInt(8)))),
            StandardCharsets.ISO_8859_1)
        .replaceAll("\\s", "")
        .replace('"', '\'');
  }

  static long[] shape(String header) throws IOException {
    Matcher sizes =
        Pattern.compile("'shape':\\(((?:\\d{1,12}L?(?:,|(?=\\)))){0,64})\\)").matcher(header);
    if (!sizes.find()) {
      throw new IOException("its .npy header is damaged");
    }
    return Pattern.compile("\\d+")
        .matcher(sizes.group(1))
        .results()
        .mapToLong(match -> Long.parseLong(match.group()))
        .toArray();
  }

  private static String unreadType(String header) {
    Matcher kind = Pattern.compile("'descr':'[<>|=]?(\\w)").matcher(header);
    return switch (kind.find() ? kind.group(1) : "V") {
      case "f" -> "long doubles, whose layout depends on the machine";
      case "c" -> "complex numbers";
      case "O" -> "Python objects";
      case "S", "U", "a" -> "text";
      case "M", "m" -> "dates or times";
      default -> "records";
    };
  }

  boolean isBoolean() {
    return type.equals("b1");
  }

  double next() throws IOException {
    if (buffer.remaining() < size) {
      buffer.limit(in.readNBytes(buffer.array(), 0, buffer.capacity())).position(0);
      if (buffer.remaining() < size) {
        throw new IOException("the array is cut short");
      }
    }
    if (type.charAt(0) == 'f') {
      return size == 8
          ? buffer.getDouble()
          : size == 4 ? buffer.getFloat() : half(buffer.getShort());
    }
    long whole =
        size == 8
            ? buffer.getLong()
            : size == 4 ? buffer.getInt() : size == 2 ? buffer.getShort() : buffer.get();
    return whole < 0 && type.charAt(0) == 'u' ? whole + Math.scalb(1.0, 8 * size) : whole;
  }

  private static double half(short bits) {
    int exponent = bits >> 10 & 31;
    int fraction = bits & 1023;
    double magnitude =
        exponent == 31
            ? (fraction == 0 ? Double.POSITIVE_INFINITY : Double.NaN)
            : Math.scalb(
                (double) (exponent == 0 ? fraction : fraction + 1024), Math.max(1, exponent) - 25);
    return bits < 0 ? -magnitude : magnitude;
  }

  /** A number as a cell would spell it. */
  static String text(double value) {
    return value == Math.rint(value) && Math.abs(value) < 1e15
        ? Long.toString((long) value)
        : Double.toString(value).replace("Infinity", "inf");
  }
}
