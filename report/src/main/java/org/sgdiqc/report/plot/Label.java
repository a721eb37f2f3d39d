package org.sgdiqc.report.plot;

/** Text in two spellings: TeX for the figure, plain for its preview. */
public record Label(String tex, String plain) {
  /** Plain text, escaped for TeX. */
  public static Label of(String text) {
    StringBuilder tex = new StringBuilder();
    text.codePoints()
        .forEach(
            c ->
                tex.append(
                    switch (c) {
                      case '#', '$', '%', '&', '_', '{', '}' -> "\\" + (char) c;
                      case '\\' -> "\\textbackslash{}";
                      case '~' -> "\\textasciitilde{}";
                      case '^' -> "\\textasciicircum{}";
                      case '<', '>', '|' -> "$" + (char) c + "$";
                      case 'κ' -> "$\\kappa$";
                      case 'ρ' -> "$\\rho$";
                      default -> Character.toString(c);
                    }));
    return new Label(tex.toString(), text);
  }

  /** A formula that reads the same in both spellings, such as "b = 5". */
  public static Label math(String formula) {
    return new Label("$" + formula + "$", formula);
  }
}
