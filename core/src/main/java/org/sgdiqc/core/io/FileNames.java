package org.sgdiqc.core.io;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import org.sgdiqc.core.InvalidInputException;
import org.sgdiqc.core.text.Refusal;

/**
 * Refuses names that Java has garbled. It decodes arguments and the working folder by the locale,
 * and would go on to use the garbled name as if it were the user's.
 */
public final class FileNames {
  private static final char UNDECODABLE = '\uFFFD';

  private FileNames() {}

  public static Path of(String text) {
    if (text.indexOf(UNDECODABLE) >= 0) {
      throw garbled(InvalidInputException.quote(text));
    }
    try {
      return require(Path.of(text));
    } catch (InvalidPathException e) {
      throw text.chars().anyMatch(c -> c > 127) && !isUnicode()
          ? garbled(InvalidInputException.quote(text))
          : new InvalidInputException(InvalidInputException.quote(text) + " is not a file name", e);
    }
  }

  static Path require(Path file) {
    if (!file.isAbsolute() && System.getProperty("user.dir").indexOf(UNDECODABLE) >= 0) {
      throw garbled("the working folder of " + InvalidInputException.quote(file.toString()));
    }
    return file;
  }

  private static boolean isUnicode() {
    return "UTF-8".equals(System.getProperty("sun.jnu.encoding"));
  }

  private static InvalidInputException garbled(String what) {
    return Refusal.of(
        "Java cannot spell the name of {} in this locale; {}",
        what,
        isUnicode()
            ? "give it a name in UTF-8"
            : "use the launcher bin/sgd-iqc, or set LC_ALL=C.UTF-8");
  }
}
