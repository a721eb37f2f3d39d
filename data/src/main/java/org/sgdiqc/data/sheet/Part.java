package org.sgdiqc.data.sheet;

import com.fasterxml.aalto.stax.InputFactoryImpl;
import java.io.IOException;
import java.io.InputStream;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/**
 * One XML file of a workbook, read element by element. Names are compared without their namespace,
 * so that both dialects of ECMA-376 are read.
 */
final class Part implements AutoCloseable {
  private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");

  private final InputStream in;
  private final XMLStreamReader xml;

  /** A relationship: the last word of its type, and the part that it leads to. */
  record Link(String type, String target) {}

  Part(ZipFile zip, String name) throws IOException, XMLStreamException {
    ZipEntry entry = zip.getEntry(name);
    if (entry == null) {
      throw new XMLStreamException("it lacks " + name);
    }
    in = zip.getInputStream(entry);
    XMLInputFactory factory = new InputFactoryImpl();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    xml = factory.createXMLStreamReader(in);
  }

  /** The relationships of a part, by their ids. */
  static Map<String, Link> links(ZipFile zip, String name) throws IOException, XMLStreamException {
    int slash = name.lastIndexOf('/') + 1;
    String list = name.substring(0, slash) + "_rels/" + name.substring(slash) + ".rels";
    Map<String, Link> links = new LinkedHashMap<>();
    if (zip.getEntry(list) != null) {
      try (Part part = new Part(zip, list)) {
        while (part.find("Relationship")) {
          String target = part.attribute("Target");
          String whole =
              target.startsWith("/") ? target.substring(1) : name.substring(0, slash) + target;
          links.put(
              part.attribute("Id"),
              new Link(
                  part.attribute("Type").replaceFirst(".*/", ""),
                  whole.replaceFirst("[^/]+/\\.\\./", "")));
        }
      }
    }
    return links;
  }

  /**
   * Moves to the next element, and returns its name; empty at the end of {@code parent} or of all.
   */
  String next(String parent) throws XMLStreamException {
    while (xml.hasNext()) {
      int event = xml.next();
      if (event == XMLStreamConstants.START_ELEMENT) {
        return xml.getLocalName();
      }
      if (event == XMLStreamConstants.END_ELEMENT && xml.getLocalName().equals(parent)) {
        break;
      }
    }
    return "";
  }

  boolean find(String element) throws XMLStreamException {
    return find(element, "");
  }

  boolean find(String element, String parent) throws XMLStreamException {
    String name = next(parent);
    while (!name.isEmpty() && !name.equals(element)) {
      name = next(parent);
    }
    return !name.isEmpty();
  }

  /** Empty if it is absent. */
  String attribute(String name) {
    for (int k = 0; k < xml.getAttributeCount(); k++) {
      if (xml.getAttributeLocalName(k).equals(name)) {
        return xml.getAttributeValue(k);
      }
    }
    return "";
  }

  int number(String attribute, int otherwise) {
    String text = attribute(attribute);
    return text.isEmpty() ? otherwise : Integer.parseInt(text);
  }

  boolean isOn(String attribute) {
    String text = attribute(attribute);
    return text.equals("1") || text.equals("true");
  }

  String text() throws XMLStreamException {
    return xml.getElementText();
  }

  /** The runs of a string up to the end of its element, without their phonetic readings. */
  String richText(String element) throws XMLStreamException {
    StringBuilder text = new StringBuilder();
    for (String name = next(element); !name.isEmpty(); name = next(element)) {
      if (name.equals("rPh")) {
        find("", "rPh");
      } else if (name.equals("t")) {
        text.append(text());
      }
    }
    return ESCAPE
        .matcher(text)
        .replaceAll(
            code ->
                Matcher.quoteReplacement(Character.toString(Integer.parseInt(code.group(1), 16))));
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
