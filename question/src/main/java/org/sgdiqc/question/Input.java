package org.sgdiqc.question;

import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The named values of which a question consists. Flags, the columns of a sweep and Python's
 * keywords are spellings of this one list. This module serves the command, but is not supported
 * API.
 */
public enum Input {
  M(Group.CLASS, "M", "The strong convexity of every component, the loss of one row; may be 0."),
  L(Group.CLASS, "L", "The smoothness of every component: its largest curvature."),
  KAPPA(Group.CLASS, "K", "The condition number, in place of m and l: then l = 1 and m = 1/K."),
  MEAN_M(Group.CLASS, "M", "The strong convexity of the components' mean (default: m)."),
  MEAN_L(Group.CLASS, "L", "The smoothness of the components' mean (default: l)."),
  BATCH(Group.PROBLEM, "B|full", "The batch size."),
  SAMPLES(Group.CLASS, "N", "Draw each batch without replacement from N components."),
  NOISE(Group.CLASS, "V", "The mean squared component gradient at the minimiser (default: 1)."),
  GRADIENT_NOISE(
      Group.CLASS,
      "V",
      "The mean square of independent noise that is added to each gradient, full ones too (default:"
          + " 0)."),
  WEIGHT_DECAY(
      Group.PROBLEM, "W", "The weight_decay of torch.optim.SGD, which adds to both m and l."),

  DELAY(
      Group.PROBLEM,
      "T",
      "Each gradient is T steps old, as in asynchronous training (default: 0; at most 10)."),
  ESTIMATOR(
      Group.ESTIMATOR,
      "NAME",
      "batch (default), the plain mini-batch; or svrg or saga, which remember old gradients and"
          + " have no noise floor."),
  REFRESH(
      Group.ESTIMATOR,
      "P",
      "The chance that a step of svrg takes the full gradient (default: batch / rows; synthesize"
          + " chooses it)."),
  ROWS(
      Group.ESTIMATOR,
      "N",
      "The number of rows, for a recipe or for counting passes, where --samples and --data do not"
          + " give it."),
  PROX(
      Group.ESTIMATOR,
      "",
      "The objective has a convex term that is not smooth, taken by proximal steps."),

  RECIPE(
      Group.RECIPE,
      "NAME|FILE",
      "A method in a few lines of pseudo-code: a file, or a name that the command recipes lists."),
  SET(Group.RECIPE, "NAME=VALUE", "Replace a parameter of the recipe; may be repeated."),
  FREE(Group.OTHER, "NAMES", "The parameters of the recipe that may move, with commas between."),
  ITERATE(
      Group.RUN,
      "average|last",
      "What a bound after T steps is for (default: the average, for plain batches)."),
  SCHEDULE(
      Group.RUN,
      "cosine|linear|FILE",
      "How the learning rate falls to 0 over the steps; or a table with a row for each step."),
  WARMUP(Group.RUN, "K", "The learning rate first rises evenly for K steps."),
  METHOD(
      Group.METHOD,
      "NAME",
      "A preset: gd, hb (heavy-ball), nagd (nesterov), tm, robust (with --rho), qhm (with --lr,"
          + " --momentum and --nu) or anchored."),
  ALPHA(
      Group.METHOD,
      "A",
      "The step size in v+ = v + beta d - alpha grad f(v + gamma d), where d = v - v-."),
  BETA(Group.METHOD, "B", "The momentum that goes with alpha (default: 0)."),
  GAMMA(Group.METHOD, "G", "The look-ahead that goes with alpha (default: 0)."),
  LR(Group.METHOD, "LR", "The learning rate of torch.optim.SGD."),
  MOMENTUM(Group.METHOD, "MU", "The momentum of torch.optim.SGD (default: 0)."),
  DAMPENING(Group.METHOD, "D", "The dampening of torch.optim.SGD (default: 0)."),
  NESTEROV(Group.METHOD, "", "The Nesterov variant of torch.optim.SGD."),
  RHO(Group.METHOD, "R", "The full-gradient rate of robust momentum."),
  NU(Group.METHOD, "NU", "The averaging weight of QHM."),
  LONG_STEP(Group.METHOD, "A", "The step of v in the anchored method."),
  SHORT_STEP(Group.METHOD, "A", "The step of the anchored method's second state, s."),
  DRIFT(Group.METHOD, "D", "How far the anchored method's v moves towards the query point."),
  LEAD(Group.METHOD, "W", "The weight of v in the anchored method's query point."),
  PULL(Group.METHOD, "W", "The weight of the anchor in the anchored method's query point."),
  METHOD_FILE(
      Group.METHOD,
      "FILE",
      "JSON with any method: its matrices A, B and C, or num and den of its transfer function."),
  REPAIR_INTEGRATOR(
      Group.METHOD,
      "",
      "Move one entry of a method file's A, where only rounding has destroyed the integrator."),

  MINIMAL(
      Group.METHOD, "", "Remove the method's hidden modes, whose poles a zero cancels, exactly."),
  DATA(
      Group.OTHER,
      "FILE",
      "Derive the problem from a table, a workbook, an array or a LIBSVM file."),
  TARGET(
      Group.DATA,
      "COLUMN",
      "The column to predict, by name or by number from 1; not for a LIBSVM file."),
  HEADER(Group.DATA, "LINE|none", "The line of the header, where the file does not show it."),
  ONE_HOT(Group.DATA, "", "Turn each column of text into one 0/1 feature for each category."),
  CATEGORICAL(
      Group.DATA, "COLUMNS", "Treat these columns as categories, even if they hold numbers."),
  IGNORE(
      Group.DATA,
      "COLUMNS",
      "Columns to leave out, by name or by number from 1, with commas between."),
  MISSING(
      Group.DATA,
      "WORDS",
      "What stands for a missing value beside an empty cell, with commas between (default: NA, NaN,"
          + " null and the like)."),
  DROP_MISSING(Group.DATA, "", "Leave out rows with a missing value, and say how many."),
  LOSS(
      Group.DATA,
      "NAME",
      "The loss of one row: squared (half the squared residual), mse (all of it), logistic or"
          + " softmax."),
  L2(Group.DATA, "LAMBDA", "The weight of the penalty LAMBDA/2 |z|^2, which is also m; may be 0."),
  L1(Group.DATA, "W", "Add W times the 1-norm of the weights, taken by proximal steps."),
  BOUNDS(Group.DATA, "LO,HI", "Keep each weight from LO to HI, by proximal steps; inf is allowed."),
  INTERCEPT(
      Group.DATA,
      "NAME",
      "penalised (default); free of penalties and bounds, as in scikit-learn; or none."),
  WEIGHTS(
      Group.DATA, "COLUMN", "The column with the weight of each row, by name or by number from 1."),
  CLASS_WEIGHT(
      Group.DATA,
      "balanced|LABEL=W,...",
      "Give each class the same total weight, or multiply the weights of some classes."),
  STANDARDIZE(Group.DATA, "", "Give each feature mean 0 and population deviation 1."),
  WITHOUT_REPLACEMENT(Group.DATA, "", "Draw each batch of rows without replacement."),
  SAMPLING(
      Group.DATA,
      "NAME",
      "uniform (default), or importance: rows in proportion to their squared norm."),
  ON_DATA(
      Group.OTHER,
      "",
      "Find the rate, the floors and the largest learning rate on these very data, even if that"
          + " takes long."),
  SHEET(Group.TABLE, "NAME", "The sheet of a workbook, or the member of a zip archive."),
  ENCODING(Group.TABLE, "NAME", "For a file that is not Unicode, such as windows-1252."),
  DECIMAL(Group.TABLE, "point|comma", "The decimal mark, where the file does not show it."),

  TIGHT(
      Group.OTHER,
      "",
      "Spend up to 25 seconds to bring the rate's upper and lower bounds together."),
  BUDGET(
      Group.OTHER,
      "SECONDS",
      "The seconds after which --tight returns what it has proved (default: 25)."),
  LEAST_BATCH(
      Group.OTHER,
      "",
      "Find the least batch size that is certified, and the largest that is unstable."),
  LARGEST_LR(
      Group.OTHER,
      "",
      "Find the largest learning rate that is certified, and the least that is unstable."),
  RATE(
      Group.OTHER,
      "R",
      "The rate to prove: with the least constant, by tune with the least noise floor, or with"
          + " --least-batch."),
  VARIANCE(Group.OTHER, "V", "Find the best rate with this noise floor or less."),
  FRONT(
      Group.OTHER,
      "",
      "Print the whole trade-off of rate against noise floor as CSV, and save it as CSV, pgfplots"
          + " and PNG."),
  POINTS(Group.OTHER, "N", "The points on the front (default: 20)."),
  FORM(
      Group.OTHER,
      "FORM",
      "general (default), or heavy-ball, nesterov or sgd, which torch.optim.SGD can run."),
  STEPS(
      Group.OTHER,
      "T",
      "The length of a run: bound the error of the average of its iterates or, with an estimator, a"
          + " recipe or a schedule, of the last."),
  ACCURACY(
      Group.OTHER,
      "E",
      "Find the method that is certified to reach this error in the fewest steps."),
  PASSES(
      Group.OTHER,
      "P",
      "Find the best method, estimator and sampling for this many passes over the rows."),
  DISTANCE(
      Group.OTHER, "R", "At least the distance from the start to a minimiser (with data: |z*|)."),
  MEASURE(
      Group.OTHER,
      "NAME",
      "The error is the loss (default; for simulate the distance) or the squared distance: loss or"
          + " distance."),
  REPETITIONS(Group.OTHER, "R", "The number of runs (default: up to 20)."),
  SEED(Group.OTHER, "S", "The seed of the batches (default: 0)."),
  SHUFFLE(Group.OTHER, "", "Also run shuffled epochs, which no bound covers."),

  // As flags these three belong to every command that proves; a row may override them.
  IQC(Group.PROOF, "NAME", ""),
  ORDER(Group.PROOF, "S", ""),
  TOLERANCE(Group.PROOF, "T", "");

  /** Inputs that commands take together. */
  public enum Group {
    /** The constants, which data would give otherwise. */
    CLASS,
    PROBLEM,
    ESTIMATOR,
    RECIPE,
    /** What shapes a run of some steps. */
    RUN,
    METHOD,
    DATA,
    TABLE,
    PROOF,
    OTHER
  }

  private final Group group;
  private final String label;
  private final String description;

  Input(Group group, String label, String description) {
    this.group = group;
    this.label = label;
    this.description = description;
  }

  /** The inputs of these groups, and these others. */
  public static Set<Input> of(List<Group> groups, Input... others) {
    Set<Input> inputs = EnumSet.noneOf(Input.class);
    inputs.addAll(List.of(others));
    for (Input input : values()) {
      if (groups.contains(input.group)) {
        inputs.add(input);
      }
    }
    return inputs;
  }

  /** What describes a problem, by constants or by data, and these others. */
  static Set<Input> ofProblem(Input... others) {
    Set<Input> inputs =
        of(List.of(Group.CLASS, Group.PROBLEM, Group.ESTIMATOR, Group.DATA, Group.TABLE), others);
    inputs.addAll(List.of(DATA, ON_DATA));
    return inputs;
  }

  /** The input of this name, in any letter case and with hyphens, underscores or spaces. */
  public static Optional<Input> spelt(String name) {
    String letters = name.replaceAll("[-_\\h]", "");
    return Stream.of(values())
        .filter(input -> input.name().replace("_", "").equalsIgnoreCase(letters))
        .findFirst();
  }

  /** Such as {@code weight_decay}. */
  public String column() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Such as {@code --weight-decay}. */
  public String flag() {
    return "--" + column().replace('_', '-');
  }

  /** Whether this is true or false, so that its flag takes no value. */
  public boolean isSwitch() {
    return label.isEmpty();
  }

  /** Whether this takes a list, so that its flag may be repeated. */
  public boolean isList() {
    return this == SET
        || this == IGNORE
        || this == CATEGORICAL
        || this == MISSING
        || this == BOUNDS;
  }

  public Group group() {
    return group;
  }

  public String label() {
    return label;
  }

  public String description() {
    return description;
  }
}
