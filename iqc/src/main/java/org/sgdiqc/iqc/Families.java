package org.sgdiqc.iqc;

import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.net.URLConnection;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.sgdiqc.core.InvalidInputException;
import org.sgdiqc.core.text.Refusal;

/** The multiplier families that can be named: the built-in ones, and plug-ins. */
public final class Families {
  private final Map<String, MultiplierFamily> byName = new TreeMap<>();

  private Families(ClassLoader loader) {
    add(Iqcs.componentwise(0).family());
    add(Iqcs.zamesFalb(0).family());
    try {
      ServiceLoader.load(MultiplierFamily.class, loader).forEach(this::add);
    } catch (ServiceConfigurationError | LinkageError e) {
      throw new InvalidInputException("cannot load a multiplier plug-in: " + e.getMessage(), e);
    }
  }

  /** The built-in families and those on the class path. */
  public static Families installed() {
    return new Families(Families.class.getClassLoader());
  }

  /**
   * Also the families in these jars, whose code then runs with the caller's rights.
   *
   * @throws InvalidInputException if a jar is missing, lists no family, or reuses a name
   */
  public static Families with(List<Path> jars) {
    if (jars.isEmpty()) {
      return installed();
    }
    // The loader stays open: a family loads its classes as it is used.
    URLClassLoader loader =
        new URLClassLoader(
            jars.stream().map(Families::locate).toArray(URL[]::new),
            Families.class.getClassLoader());
    String services = "META-INF/services/" + MultiplierFamily.class.getName();
    if (loader.findResource(services) == null) {
      throw new InvalidInputException(
          "no multiplier family in " + jars + ": a plug-in is a jar with the file " + services);
    }
    requireOneCopy(loader, services);
    return new Families(loader);
  }

  /** A class loader takes the first class of a name, and would pass over the other in silence. */
  private static void requireOneCopy(URLClassLoader loader, String services) {
    try {
      for (URL list : Collections.list(loader.findResources(services))) {
        URLConnection connection = list.openConnection();
        connection.setUseCaches(false);
        try (InputStream in = connection.getInputStream()) {
          for (String line :
              new String(in.readAllBytes(), StandardCharsets.UTF_8).lines().toList()) {
            String name = line.replaceFirst("#.*", "").strip();
            List<URL> copies =
                Collections.list(loader.findResources(name.replace('.', '/') + ".class"));
            if (copies.size() > 1) {
              throw Refusal.of(
                  "two plug-ins hold the class {}: {}; give one of them, or rename the class and"
                      + " its family",
                  name,
                  copies.stream()
                      .map(url -> url.getPath().replaceAll("^file:|!.*", ""))
                      .collect(Collectors.joining(" and ")));
            }
          }
        }
      }
    } catch (IOException e) {
      throw new InvalidInputException("cannot read a plug-in: " + e.getMessage(), e);
    }
  }

  private static URL locate(Path jar) {
    if (!Files.exists(jar)) {
      throw new InvalidInputException("cannot read the plug-in " + jar + ": no such file");
    }
    try {
      return jar.toRealPath().toUri().toURL();
    } catch (IOException e) {
      throw new InvalidInputException("cannot read the plug-in " + jar, e);
    }
  }

  private void add(MultiplierFamily family) {
    String name = String.valueOf(family.name());
    if (!isValidName(name)) {
      throw new InvalidInputException(
          "a multiplier's name is lower-case letters, digits and hyphens, not "
              + InvalidInputException.quote(name));
    }
    // A plug-in that could take over a name could make a false certificate verify.
    if (byName.putIfAbsent(name, family) != null) {
      throw new InvalidInputException("two multiplier families are named '" + name + "'");
    }
  }

  static boolean isValidName(String name) {
    return name.matches("[a-z0-9][a-z0-9-]{0,39}");
  }

  /** The family of that name, in any letter case. */
  public MultiplierFamily named(String name) {
    MultiplierFamily family = byName.get(name.strip().toLowerCase(Locale.ROOT));
    if (family == null) {
      throw Refusal.of(
          "unknown multiplier {}; known are {}, and --plugin JAR adds more",
          InvalidInputException.quote(name),
          String.join(", ", byName.keySet()));
    }
    return family;
  }
}
