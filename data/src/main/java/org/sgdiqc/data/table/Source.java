package org.sgdiqc.data.table;

import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.EOFException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Optional;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;
import org.sgdiqc.core.InvalidInputException;
import org.sgdiqc.core.io.TextFiles;
import org.sgdiqc.core.text.Refusal;
import org.sgdiqc.core.text.Text;
import org.sgdiqc.data.TableFormat;
import org.tukaani.xz.XZInputStream;

/**
 * Opens the text of a table, unpacking gzip, bzip2, xz, zip and workbooks. This package serves
 * {@code sweep} too, but is not supported API.
 *
 * @param standardInput whether to read that, so that the file is only a name for messages
 * @param sheet the sheet of a workbook, or the member of an archive
 */
public record Source(Path file, TableFormat format, boolean standardInput, Optional<String> sheet) {
  /** The most bytes that a packed file may hold. */
  static final long MAX_UNPACKED = 4_000_000_000L;

  private static final int MAX_DICTIONARY_KIB = 128 * 1024;

  public BufferedReader open() {
    try {
      return text(bytes());
    } catch (IOException e) {
      throw failure(e);
    }
  }

  /** The unpacked bytes, in a stream that can be reset. */
  public InputStream bytes() throws IOException {
    if (Archive.isOne(this)) {
      InputStream member = Archive.open(this);
      return member instanceof Workbook.Bytes ? member : unpacked(member);
    }
    InputStream in = unpacked(standardInput ? System.in : TextFiles.bytes(file));
    if (sheet.isPresent()) {
      in.close();
      throw Refusal.of(
          "--sheet {} does not go with {}, which is neither a workbook nor a zip archive",
          InvalidInputException.quote(sheet.get()),
          file);
    }
    return in;
  }

  /** Takes over the {@link #bytes}. */
  public BufferedReader text(InputStream bytes) throws IOException {
    return bytes instanceof Workbook.Bytes sheet
        ? new Workbook.Text(sheet)
        : TextFiles.decode(bytes, format.encoding());
  }

  static void requireUnpacked(long bytes) throws IOException {
    if (bytes > MAX_UNPACKED) {
      throw new IOException("it unpacks to more than the limit of " + MAX_UNPACKED + " bytes");
    }
  }

  static InputStream limited(InputStream unpacked) {
    return new FilterInputStream(unpacked) {
      private long count;

      @Override
      public int read(byte[] bytes, int offset, int length) throws IOException {
        int read = super.read(bytes, offset, length);
        count += read;
        requireUnpacked(count);
        return read;
      }
    };
  }

  private static InputStream unpacked(InputStream raw) throws IOException {
    InputStream in = new BufferedInputStream(raw);
    try {
      in.mark(6);
      String magic = HexFormat.of().formatHex(in.readNBytes(6));
      in.reset();
      if (magic.startsWith("504b0304")) {
        throw new IOException(
            "a zip archive or a workbook is read only from a file of its own, not from a pipe or"
                + " another archive; unpack or save it first");
      }
      return magic.matches("1f8b.*|425a683[1-9](3141|1772)|fd377a585a00")
          ? known(new BufferedInputStream(Unpacker.open(magic, in)), true)
          : known(in, false);
    } catch (IOException e) {
      in.close();
      throw e;
    }
  }

  /**
   * Unless the data were packed, looks only at what has arrived, so that a pipe is not kept
   * waiting.
   */
  private static InputStream known(InputStream in, boolean packed) throws IOException {
    byte[] head = new byte[ForeignFormats.HEAD];
    in.mark(head.length);
    int length = packed ? in.readNBytes(head, 0, head.length) : Math.max(0, in.read(head));
    in.reset();
    ForeignFormats.refuse(Arrays.copyOf(head, length));
    return in;
  }

  /** The members of a gzip file. Zeros may follow them, as tape blocks leave, but nothing else. */
  private static final class Members extends InputStream {
    private final InputStream packed;
    private InputStream member = InputStream.nullInputStream();

    Members(InputStream packed) {
      this.packed = packed;
    }

    @Override
    public int read() throws IOException {
      byte[] one = new byte[1];
      return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
    }

    @Override
    public int read(byte[] bytes, int offset, int length) throws IOException {
      int count = member.read(bytes, offset, length);
      while (count < 0 && hasMember()) {
        // It leaves the packed stream just after its own member.
        member = new GzipCompressorInputStream(packed);
        count = member.read(bytes, offset, length);
      }
      return count;
    }

    private boolean hasMember() throws IOException {
      int next = 0;
      while (next == 0) {
        packed.mark(1);
        next = packed.read();
      }
      if (next > 0) {
        packed.reset();
      }
      return next > 0;
    }

    @Override
    public void close() throws IOException {
      packed.close();
    }
  }

  /** A class of its own, so that plain files do not load the libraries. */
  private static final class Unpacker {
    private Unpacker() {}

    static InputStream open(String magic, InputStream in) throws IOException {
      InputStream unpacked =
          magic.startsWith("1f")
              ? new Members(in)
              : magic.startsWith("42")
                  ? new BZip2CompressorInputStream(in, true)
                  : new XZInputStream(in, MAX_DICTIONARY_KIB);
      return limited(unpacked);
    }
  }

  public InvalidInputException failure(IOException cause) {
    if (cause instanceof EOFException) {
      return new InvalidInputException(
          "cannot read " + file + ": the packed data are cut short", cause);
    }
    return cause instanceof CharacterCodingException
        ? new InvalidInputException(
            Text.of(
                "cannot read {}: it is not {} text; save it as CSV in UTF-8, or name its code page,"
                    + " as in --encoding windows-1252",
                file,
                format.encoding()),
            cause)
        : TextFiles.failure("read", file, cause);
  }
}
