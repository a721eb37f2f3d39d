package org.sgdiqc.lyapunov.symbols;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.sgdiqc.recipe.step.Plan;
import org.sgdiqc.recipe.step.Step;

/** A whole step from the general element of a subspace. */
public final class Stage {
  public final Space space;
  public final Constants constants;
  public final Run run;
  public final List<Run.Place> ends;

  public Stage(Plan plan, Reach reach, Step step) {
    space = new Space(plan);
    Map<String, Combination> general = reach.general(space);
    constants = Constants.of(general);
    run = new Run(space, constants, Run.Place.of(general), true);
    ends = run.through(step);
  }

  /** Another step from the end of each path: the whole of it, or its early calls. */
  public List<Run> next(Step step, boolean whole) {
    return from(space, constants, ends, step, whole);
  }

  public static List<Run> from(
      Space space, Constants constants, List<Run.Place> places, Step step, boolean whole) {
    List<Run> runs = new ArrayList<>();
    for (Run.Place place : places) {
      runs.add(new Run(space, constants, place, whole));
      runs.get(runs.size() - 1).through(step);
    }
    return runs;
  }
}
