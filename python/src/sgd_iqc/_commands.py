"""One function for each command. Generated from the commands' options; HelpTest keeps it fresh."""

from __future__ import annotations

from typing import Any

from . import _asking
from ._result import Map, Result


def analyze(
    *, kappa: Any = None, m: Any = None, l: Any = None, batch: Any = None, data: Any = None,
    target: Any = None, loss: Any = None, l2: Any = None, method: Any = None, lr: Any = None,
    momentum: Any = None, recipe: Any = None, steps: Any = None, distance: Any = None,
    largest_lr: bool = False, iterate: Any = None, schedule: Any = None, warmup: Any = None,
    on_data: bool = False, tight: bool = False, budget: Any = None, least_batch: bool = False,
    rate: Any = None, measure: Any = None, mean_m: Any = None, mean_l: Any = None,
    samples: Any = None, noise: Any = None, gradient_noise: Any = None, weight_decay: Any = None,
    delay: Any = None, set: Any = None, alpha: Any = None, beta: Any = None, gamma: Any = None,
    dampening: Any = None, nesterov: bool = False, rho: Any = None, nu: Any = None,
    long_step: Any = None, short_step: Any = None, drift: Any = None, lead: Any = None,
    pull: Any = None, method_file: Any = None, repair_integrator: bool = False,
    minimal: bool = False, estimator: Any = None, refresh: Any = None, rows: Any = None,
    prox: bool = False, header: Any = None, one_hot: bool = False, categorical: Any = None,
    ignore: Any = None, missing: Any = None, drop_missing: bool = False, l1: Any = None,
    bounds: Any = None, intercept: Any = None, weights: Any = None, class_weight: Any = None,
    standardize: bool = False, without_replacement: bool = False, sampling: Any = None,
    sheet: Any = None, encoding: Any = None, decimal: Any = None, certificate: Any = None,
    variance_certificate: Any = None, loss_certificate: Any = None, witness: Any = None,
    export: Any = None, export_file: Any = None, iqc: Any = None, order: Any = None,
    tolerance: Any = None, plugin: Any = None, trust_plugin: bool = False, solver: Any = None,
    mosek_jar: Any = None, time_limit: Any = None, dump_sdp: Any = None, verbose: bool = False,
    **other: Any,
) -> Result:
    """How fast and how noisy is this method, at worst?

    Common options:
        kappa (K): The condition number, in place of m and l: then l = 1 and m = 1/K.
        m (M): The strong convexity of every component, the loss of one row; may be 0.
        l (L): The smoothness of every component: its largest curvature.
        batch (B|full): The batch size.
        data: A path, a pair (features, targets), or an array, a sparse matrix or a data frame with
            target.
        target: The column to predict, by name or by number from 1; or an array of labels.
        loss (NAME): The loss of one row: squared (half the squared residual), mse (all of it),
            logistic or softmax.
        l2 (LAMBDA): The weight of the penalty LAMBDA/2 |z|^2, which is also m; may be 0.
        method (NAME): A preset: gd, hb (heavy-ball), nagd (nesterov), tm, robust (with rho), qhm
            (with lr, momentum and nu) or anchored.
        lr (LR): The learning rate of torch.optim.SGD.
        momentum (MU): The momentum of torch.optim.SGD (default: 0).
        recipe (NAME|FILE): A method in a few lines of pseudo-code: a file, or a name that the
            command recipes lists.
        steps (T): The length of a run: bound the error of the average of its iterates or, with an
            estimator, a recipe or a schedule, of the last.
        distance (R): At least the distance from the start to a minimiser (with data: |z*|).
        largest_lr: Find the largest learning rate that is certified, and the least that is
            unstable.

    The question:
        iterate (average|last): What a bound after T steps is for (default: the average, for plain
            batches).
        schedule (cosine|linear|FILE): How the learning rate falls to 0 over the steps; or a table
            with a row for each step.
        warmup (K): The learning rate first rises evenly for K steps.
        on_data: Find the rate, the floors and the largest learning rate on these very data, even if
            that takes long.
        tight: Spend up to 25 seconds to bring the rate's upper and lower bounds together.
        budget (SECONDS): The seconds after which tight returns what it has proved (default: 25).
        least_batch: Find the least batch size that is certified, and the largest that is unstable.
        rate (R): The rate to prove: with the least constant, by tune with the least noise floor, or
            with least_batch.
        measure (NAME): The error is the loss (default; for simulate the distance) or the squared
            distance: loss or distance.

    The problem:
        mean_m (M): The strong convexity of the components' mean (default: m).
        mean_l (L): The smoothness of the components' mean (default: l).
        samples (N): Draw each batch without replacement from N components.
        noise (V): The mean squared component gradient at the minimiser (default: 1).
        gradient_noise (V): The mean square of independent noise that is added to each gradient,
            full ones too (default: 0).
        weight_decay (W): The weight_decay of torch.optim.SGD, which adds to both m and l.
        delay (T): Each gradient is T steps old, as in asynchronous training (default: 0; at most
            10).

    The method:
        set (NAME=VALUE): Replace a parameter of the recipe; may be repeated.
        alpha (A): The step size in v+ = v + beta d - alpha grad f(v + gamma d), where d = v - v-.
        beta (B): The momentum that goes with alpha (default: 0).
        gamma (G): The look-ahead that goes with alpha (default: 0).
        dampening (D): The dampening of torch.optim.SGD (default: 0).
        nesterov: The Nesterov variant of torch.optim.SGD.
        rho (R): The full-gradient rate of robust momentum.
        nu (NU): The averaging weight of QHM.
        long_step (A): The step of v in the anchored method.
        short_step (A): The step of the anchored method's second state, s.
        drift (D): How far the anchored method's v moves towards the query point.
        lead (W): The weight of v in the anchored method's query point.
        pull (W): The weight of the anchor in the anchored method's query point.
        method_file (FILE): JSON with any method: its matrices A, B and C, or num and den of its
            transfer function.
        repair_integrator: Move one entry of a method file's A, where only rounding has destroyed
            the integrator.
        minimal: Remove the method's hidden modes, whose poles a zero cancels, exactly.

    Estimators and proximal steps:
        estimator (NAME): batch (default), the plain mini-batch; or svrg or saga, which remember old
            gradients and have no noise floor.
        refresh (P): The chance that a step of svrg takes the full gradient (default: batch / rows;
            synthesize chooses it).
        rows (N): The number of rows, for a recipe or for counting passes, where samples and data do
            not give it.
        prox: The objective has a convex term that is not smooth, taken by proximal steps.

    The data and the model:
        header (LINE|none): The line of the header, where the file does not show it.
        one_hot: Turn each column of text into one 0/1 feature for each category.
        categorical (COLUMNS): Treat these columns as categories, even if they hold numbers.
        ignore (COLUMNS): Columns to leave out, by name or by number from 1, with commas between.
        missing (WORDS): What stands for a missing value beside an empty cell, with commas between
            (default: NA, NaN, null and the like).
        drop_missing: Leave out rows with a missing value, and say how many.
        l1 (W): Add W times the 1-norm of the weights, taken by proximal steps.
        bounds: A pair (low, high) that keeps each weight in a box; None is no bound.
        intercept (NAME): penalised (default); free of penalties and bounds, as in scikit-learn; or
            none.
        weights: The weight of each row: a column, or an array.
        class_weight (balanced|LABEL=W,...): Give each class the same total weight, or multiply the
            weights of some classes.
        standardize: Give each feature mean 0 and population deviation 1.
        without_replacement: Draw each batch of rows without replacement.
        sampling (NAME): uniform (default), or importance: rows in proportion to their squared norm.
        sheet (NAME): The sheet of a workbook, or the member of a zip archive.
        encoding (NAME): For a file that is not Unicode, such as windows-1252.
        decimal (point|comma): The decimal mark, where the file does not show it.

    Output and running:
        certificate (FILE): Save the proof of the answer: of the rate, or of the error after T
            steps.
        variance_certificate (FILE): Save the proof of the noise floor.
        loss_certificate (FILE): Save the proof of the floor of the loss.
        witness (FILE): Save the proof of the lower bound on the rate; verify out draws it.
        export: "pytorch" or "numpy": put the optimiser's source into the field export.
        export_file (FILE): Save that code instead of printing it.

    The proof and the solver:
        iqc (NAME): The multiplier: componentwise (default), zames-falb (the paper's; default of
            reproduce) or a plug-in.
        order (S): The multiplier's order, 0 to 10 (default: 1).
        tolerance (T): Relative to 1 - rate, or to the variance (default: 1e-6).
        plugin (JAR): A jar with more multiplier families; may be repeated.
        trust_plugin: Skip the checks of a plug-in that is meant for a narrower class of functions.
        solver (NAME): embedded (default), csdp or mosek.
        mosek_jar (FILE): The mosek.jar of your installation, for solver mosek (default: the
            variable MOSEK_JAR).
        time_limit (SECONDS): For each SDP (default: 30).
        dump_sdp (DIR): Save every SDP of the run there, in SDPA format.
        verbose: Spell out every claim and assumption; log every SDP, and the stack trace of a
            plug-in that fails.
    """
    return _asking.answer("analyze", locals())


def synthesize(
    *, kappa: Any = None, m: Any = None, l: Any = None, batch: Any = None, data: Any = None,
    target: Any = None, loss: Any = None, l2: Any = None, estimator: Any = None, recipe: Any = None,
    free: Any = None, export: Any = None, on_data: bool = False, mean_m: Any = None,
    mean_l: Any = None, samples: Any = None, noise: Any = None, gradient_noise: Any = None,
    weight_decay: Any = None, delay: Any = None, set: Any = None, refresh: Any = None,
    rows: Any = None, prox: bool = False, header: Any = None, one_hot: bool = False,
    categorical: Any = None, ignore: Any = None, missing: Any = None, drop_missing: bool = False,
    l1: Any = None, bounds: Any = None, intercept: Any = None, weights: Any = None,
    class_weight: Any = None, standardize: bool = False, without_replacement: bool = False,
    sampling: Any = None, sheet: Any = None, encoding: Any = None, decimal: Any = None,
    certificate: Any = None, variance_certificate: Any = None, loss_certificate: Any = None,
    witness: Any = None, export_file: Any = None, iqc: Any = None, order: Any = None,
    tolerance: Any = None, plugin: Any = None, trust_plugin: bool = False, solver: Any = None,
    mosek_jar: Any = None, time_limit: Any = None, dump_sdp: Any = None, verbose: bool = False,
    **other: Any,
) -> Result:
    """Which method has the best certified rate?

    Common options:
        kappa (K): The condition number, in place of m and l: then l = 1 and m = 1/K.
        m (M): The strong convexity of every component, the loss of one row; may be 0.
        l (L): The smoothness of every component: its largest curvature.
        batch (B|full): The batch size.
        data: A path, a pair (features, targets), or an array, a sparse matrix or a data frame with
            target.
        target: The column to predict, by name or by number from 1; or an array of labels.
        loss (NAME): The loss of one row: squared (half the squared residual), mse (all of it),
            logistic or softmax.
        l2 (LAMBDA): The weight of the penalty LAMBDA/2 |z|^2, which is also m; may be 0.
        estimator (NAME): batch (default), the plain mini-batch; or svrg or saga, which remember old
            gradients and have no noise floor.
        recipe (NAME|FILE): A method in a few lines of pseudo-code: a file, or a name that the
            command recipes lists.
        free (NAMES): The parameters of the recipe that may move, with commas between.
        export: "pytorch" or "numpy": put the optimiser's source into the field export.

    The question:
        on_data: Find the rate, the floors and the largest learning rate on these very data, even if
            that takes long.

    The problem:
        mean_m (M): The strong convexity of the components' mean (default: m).
        mean_l (L): The smoothness of the components' mean (default: l).
        samples (N): Draw each batch without replacement from N components.
        noise (V): The mean squared component gradient at the minimiser (default: 1).
        gradient_noise (V): The mean square of independent noise that is added to each gradient,
            full ones too (default: 0).
        weight_decay (W): The weight_decay of torch.optim.SGD, which adds to both m and l.
        delay (T): Each gradient is T steps old, as in asynchronous training (default: 0; at most
            10).

    The method:
        set (NAME=VALUE): Replace a parameter of the recipe; may be repeated.

    Estimators and proximal steps:
        refresh (P): The chance that a step of svrg takes the full gradient (default: batch / rows;
            synthesize chooses it).
        rows (N): The number of rows, for a recipe or for counting passes, where samples and data do
            not give it.
        prox: The objective has a convex term that is not smooth, taken by proximal steps.

    The data and the model:
        header (LINE|none): The line of the header, where the file does not show it.
        one_hot: Turn each column of text into one 0/1 feature for each category.
        categorical (COLUMNS): Treat these columns as categories, even if they hold numbers.
        ignore (COLUMNS): Columns to leave out, by name or by number from 1, with commas between.
        missing (WORDS): What stands for a missing value beside an empty cell, with commas between
            (default: NA, NaN, null and the like).
        drop_missing: Leave out rows with a missing value, and say how many.
        l1 (W): Add W times the 1-norm of the weights, taken by proximal steps.
        bounds: A pair (low, high) that keeps each weight in a box; None is no bound.
        intercept (NAME): penalised (default); free of penalties and bounds, as in scikit-learn; or
            none.
        weights: The weight of each row: a column, or an array.
        class_weight (balanced|LABEL=W,...): Give each class the same total weight, or multiply the
            weights of some classes.
        standardize: Give each feature mean 0 and population deviation 1.
        without_replacement: Draw each batch of rows without replacement.
        sampling (NAME): uniform (default), or importance: rows in proportion to their squared norm.
        sheet (NAME): The sheet of a workbook, or the member of a zip archive.
        encoding (NAME): For a file that is not Unicode, such as windows-1252.
        decimal (point|comma): The decimal mark, where the file does not show it.

    Output and running:
        certificate (FILE): Save the proof of the answer: of the rate, or of the error after T
            steps.
        variance_certificate (FILE): Save the proof of the noise floor.
        loss_certificate (FILE): Save the proof of the floor of the loss.
        witness (FILE): Save the proof of the lower bound on the rate; verify out draws it.
        export_file (FILE): Save that code instead of printing it.

    The proof and the solver:
        iqc (NAME): The multiplier: componentwise (default), zames-falb (the paper's; default of
            reproduce) or a plug-in.
        order (S): The multiplier's order, 0 to 10 (default: 1).
        tolerance (T): Relative to 1 - rate, or to the variance (default: 1e-6).
        plugin (JAR): A jar with more multiplier families; may be repeated.
        trust_plugin: Skip the checks of a plug-in that is meant for a narrower class of functions.
        solver (NAME): embedded (default), csdp or mosek.
        mosek_jar (FILE): The mosek.jar of your installation, for solver mosek (default: the
            variable MOSEK_JAR).
        time_limit (SECONDS): For each SDP (default: 30).
        dump_sdp (DIR): Save every SDP of the run there, in SDPA format.
        verbose: Spell out every claim and assumption; log every SDP, and the stack trace of a
            plug-in that fails.
    """
    return _asking.answer("synthesize", locals())


def tune(
    *, kappa: Any = None, m: Any = None, l: Any = None, batch: Any = None, data: Any = None,
    target: Any = None, loss: Any = None, l2: Any = None, passes: Any = None, steps: Any = None,
    accuracy: Any = None, distance: Any = None, form: Any = None, export: Any = None,
    free: Any = None, iterate: Any = None, schedule: Any = None, warmup: Any = None,
    on_data: bool = False, rate: Any = None, variance: Any = None, front: bool = False,
    points: Any = None, measure: Any = None, mean_m: Any = None, mean_l: Any = None,
    samples: Any = None, noise: Any = None, gradient_noise: Any = None, weight_decay: Any = None,
    delay: Any = None, recipe: Any = None, set: Any = None, estimator: Any = None,
    refresh: Any = None, rows: Any = None, prox: bool = False, header: Any = None,
    one_hot: bool = False, categorical: Any = None, ignore: Any = None, missing: Any = None,
    drop_missing: bool = False, l1: Any = None, bounds: Any = None, intercept: Any = None,
    weights: Any = None, class_weight: Any = None, standardize: bool = False,
    without_replacement: bool = False, sampling: Any = None, sheet: Any = None,
    encoding: Any = None, decimal: Any = None, out: Any = None, certificate: Any = None,
    variance_certificate: Any = None, loss_certificate: Any = None, witness: Any = None,
    export_file: Any = None, iqc: Any = None, order: Any = None, tolerance: Any = None,
    plugin: Any = None, trust_plugin: bool = False, solver: Any = None, mosek_jar: Any = None,
    time_limit: Any = None, dump_sdp: Any = None, verbose: bool = False, **other: Any,
) -> Result:
    """Which method is best after some steps, least noisy at a rate, or fastest under a floor?

    Common options:
        kappa (K): The condition number, in place of m and l: then l = 1 and m = 1/K.
        m (M): The strong convexity of every component, the loss of one row; may be 0.
        l (L): The smoothness of every component: its largest curvature.
        batch (B|full): The batch size.
        data: A path, a pair (features, targets), or an array, a sparse matrix or a data frame with
            target.
        target: The column to predict, by name or by number from 1; or an array of labels.
        loss (NAME): The loss of one row: squared (half the squared residual), mse (all of it),
            logistic or softmax.
        l2 (LAMBDA): The weight of the penalty LAMBDA/2 |z|^2, which is also m; may be 0.
        passes (P): Find the best method, estimator and sampling for this many passes over the rows.
        steps (T): The length of a run: bound the error of the average of its iterates or, with an
            estimator, a recipe or a schedule, of the last.
        accuracy (E): Find the method that is certified to reach this error in the fewest steps.
        distance (R): At least the distance from the start to a minimiser (with data: |z*|).
        form (FORM): general (default), or heavy-ball, nesterov or sgd, which torch.optim.SGD can
            run.
        export: "pytorch" or "numpy": put the optimiser's source into the field export.

    The question:
        free (NAMES): The parameters of the recipe that may move, with commas between.
        iterate (average|last): What a bound after T steps is for (default: the average, for plain
            batches).
        schedule (cosine|linear|FILE): How the learning rate falls to 0 over the steps; or a table
            with a row for each step.
        warmup (K): The learning rate first rises evenly for K steps.
        on_data: Find the rate, the floors and the largest learning rate on these very data, even if
            that takes long.
        rate (R): The rate to prove: with the least constant, by tune with the least noise floor, or
            with least_batch.
        variance (V): Find the best rate with this noise floor or less.
        front: Print the whole trade-off of rate against noise floor as CSV, and save it as CSV,
            pgfplots and PNG.
        points (N): The points on the front (default: 20).
        measure (NAME): The error is the loss (default; for simulate the distance) or the squared
            distance: loss or distance.

    The problem:
        mean_m (M): The strong convexity of the components' mean (default: m).
        mean_l (L): The smoothness of the components' mean (default: l).
        samples (N): Draw each batch without replacement from N components.
        noise (V): The mean squared component gradient at the minimiser (default: 1).
        gradient_noise (V): The mean square of independent noise that is added to each gradient,
            full ones too (default: 0).
        weight_decay (W): The weight_decay of torch.optim.SGD, which adds to both m and l.
        delay (T): Each gradient is T steps old, as in asynchronous training (default: 0; at most
            10).

    The method:
        recipe (NAME|FILE): A method in a few lines of pseudo-code: a file, or a name that the
            command recipes lists.
        set (NAME=VALUE): Replace a parameter of the recipe; may be repeated.

    Estimators and proximal steps:
        estimator (NAME): batch (default), the plain mini-batch; or svrg or saga, which remember old
            gradients and have no noise floor.
        refresh (P): The chance that a step of svrg takes the full gradient (default: batch / rows;
            synthesize chooses it).
        rows (N): The number of rows, for a recipe or for counting passes, where samples and data do
            not give it.
        prox: The objective has a convex term that is not smooth, taken by proximal steps.

    The data and the model:
        header (LINE|none): The line of the header, where the file does not show it.
        one_hot: Turn each column of text into one 0/1 feature for each category.
        categorical (COLUMNS): Treat these columns as categories, even if they hold numbers.
        ignore (COLUMNS): Columns to leave out, by name or by number from 1, with commas between.
        missing (WORDS): What stands for a missing value beside an empty cell, with commas between
            (default: NA, NaN, null and the like).
        drop_missing: Leave out rows with a missing value, and say how many.
        l1 (W): Add W times the 1-norm of the weights, taken by proximal steps.
        bounds: A pair (low, high) that keeps each weight in a box; None is no bound.
        intercept (NAME): penalised (default); free of penalties and bounds, as in scikit-learn; or
            none.
        weights: The weight of each row: a column, or an array.
        class_weight (balanced|LABEL=W,...): Give each class the same total weight, or multiply the
            weights of some classes.
        standardize: Give each feature mean 0 and population deviation 1.
        without_replacement: Draw each batch of rows without replacement.
        sampling (NAME): uniform (default), or importance: rows in proportion to their squared norm.
        sheet (NAME): The sheet of a workbook, or the member of a zip archive.
        encoding (NAME): For a file that is not Unicode, such as windows-1252.
        decimal (point|comma): The decimal mark, where the file does not show it.

    Output and running:
        out: A folder to keep the files in; by default none are kept.
        certificate (FILE): Save the proof of the answer: of the rate, or of the error after T
            steps.
        variance_certificate (FILE): Save the proof of the noise floor.
        loss_certificate (FILE): Save the proof of the floor of the loss.
        witness (FILE): Save the proof of the lower bound on the rate; verify out draws it.
        export_file (FILE): Save that code instead of printing it.

    The proof and the solver:
        iqc (NAME): The multiplier: componentwise (default), zames-falb (the paper's; default of
            reproduce) or a plug-in.
        order (S): The multiplier's order, 0 to 10 (default: 1).
        tolerance (T): Relative to 1 - rate, or to the variance (default: 1e-6).
        plugin (JAR): A jar with more multiplier families; may be repeated.
        trust_plugin: Skip the checks of a plug-in that is meant for a narrower class of functions.
        solver (NAME): embedded (default), csdp or mosek.
        mosek_jar (FILE): The mosek.jar of your installation, for solver mosek (default: the
            variable MOSEK_JAR).
        time_limit (SECONDS): For each SDP (default: 30).
        dump_sdp (DIR): Save every SDP of the run there, in SDPA format.
        verbose: Spell out every claim and assumption; log every SDP, and the stack trace of a
            plug-in that fails.
    """
    return _asking.answer("tune", locals())


def verify(
    file: Any, *, out: Any = None, tex: bool = False, plugin: Any = None,
    trust_plugin: bool = False, verbose: bool = False, **other: Any,
) -> Result:
    """Is the certificate or witness in this file a proof? With tex=True, the field tex holds its
    LaTeX.

    Options:
        out: A folder to keep the files in; by default none are kept.
        tex: Print the theorem and its certificate as LaTeX, for an appendix.
        plugin (JAR): A jar with more multiplier families; may be repeated.
        trust_plugin: Skip the checks of a plug-in that is meant for a narrower class of functions.
        verbose: Show the stack trace of a plug-in that fails.
    """
    return _asking.answer("verify", locals())


def simulate(
    data: Any, *, target: Any = None, loss: Any = None, l2: Any = None, standardize: bool = False,
    batch: Any = None, lr: Any = None, momentum: Any = None, estimator: Any = None,
    recipe: Any = None, shuffle: bool = False, out: Any = None, iterate: Any = None,
    schedule: Any = None, warmup: Any = None, on_data: bool = False, steps: Any = None,
    measure: Any = None, repetitions: Any = None, seed: Any = None, weight_decay: Any = None,
    delay: Any = None, set: Any = None, method: Any = None, alpha: Any = None, beta: Any = None,
    gamma: Any = None, dampening: Any = None, nesterov: bool = False, rho: Any = None,
    nu: Any = None, long_step: Any = None, short_step: Any = None, drift: Any = None,
    lead: Any = None, pull: Any = None, method_file: Any = None, repair_integrator: bool = False,
    minimal: bool = False, refresh: Any = None, header: Any = None, one_hot: bool = False,
    categorical: Any = None, ignore: Any = None, missing: Any = None, drop_missing: bool = False,
    l1: Any = None, bounds: Any = None, intercept: Any = None, weights: Any = None,
    class_weight: Any = None, without_replacement: bool = False, sampling: Any = None,
    sheet: Any = None, encoding: Any = None, decimal: Any = None, certificate: Any = None,
    variance_certificate: Any = None, loss_certificate: Any = None, witness: Any = None,
    export: Any = None, export_file: Any = None, threads: Any = None, iqc: Any = None,
    order: Any = None, tolerance: Any = None, plugin: Any = None, trust_plugin: bool = False,
    solver: Any = None, mosek_jar: Any = None, time_limit: Any = None, dump_sdp: Any = None,
    verbose: bool = False, **other: Any,
) -> Result:
    """What happens on these data? The field curves holds the measured errors.

    Common options:
        target: The column to predict, by name or by number from 1; or an array of labels.
        loss (NAME): The loss of one row: squared (half the squared residual), mse (all of it),
            logistic or softmax.
        l2 (LAMBDA): The weight of the penalty LAMBDA/2 |z|^2, which is also m; may be 0.
        standardize: Give each feature mean 0 and population deviation 1.
        batch (B|full): The batch size.
        lr (LR): The learning rate of torch.optim.SGD.
        momentum (MU): The momentum of torch.optim.SGD (default: 0).
        estimator (NAME): batch (default), the plain mini-batch; or svrg or saga, which remember old
            gradients and have no noise floor.
        recipe (NAME|FILE): A method in a few lines of pseudo-code: a file, or a name that the
            command recipes lists.
        shuffle: Also run shuffled epochs, which no bound covers.
        out: A folder to keep the files in; by default none are kept.

    The question:
        iterate (average|last): What a bound after T steps is for (default: the average, for plain
            batches).
        schedule (cosine|linear|FILE): How the learning rate falls to 0 over the steps; or a table
            with a row for each step.
        warmup (K): The learning rate first rises evenly for K steps.
        on_data: Find the rate, the floors and the largest learning rate on these very data, even if
            that takes long.
        steps (T): The length of a run: bound the error of the average of its iterates or, with an
            estimator, a recipe or a schedule, of the last.
        measure (NAME): The error is the loss (default; for simulate the distance) or the squared
            distance: loss or distance.
        repetitions (R): The number of runs (default: up to 20).
        seed (S): The seed of the batches (default: 0).

    The problem:
        weight_decay (W): The weight_decay of torch.optim.SGD, which adds to both m and l.
        delay (T): Each gradient is T steps old, as in asynchronous training (default: 0; at most
            10).

    The method:
        set (NAME=VALUE): Replace a parameter of the recipe; may be repeated.
        method (NAME): A preset: gd, hb (heavy-ball), nagd (nesterov), tm, robust (with rho), qhm
            (with lr, momentum and nu) or anchored.
        alpha (A): The step size in v+ = v + beta d - alpha grad f(v + gamma d), where d = v - v-.
        beta (B): The momentum that goes with alpha (default: 0).
        gamma (G): The look-ahead that goes with alpha (default: 0).
        dampening (D): The dampening of torch.optim.SGD (default: 0).
        nesterov: The Nesterov variant of torch.optim.SGD.
        rho (R): The full-gradient rate of robust momentum.
        nu (NU): The averaging weight of QHM.
        long_step (A): The step of v in the anchored method.
        short_step (A): The step of the anchored method's second state, s.
        drift (D): How far the anchored method's v moves towards the query point.
        lead (W): The weight of v in the anchored method's query point.
        pull (W): The weight of the anchor in the anchored method's query point.
        method_file (FILE): JSON with any method: its matrices A, B and C, or num and den of its
            transfer function.
        repair_integrator: Move one entry of a method file's A, where only rounding has destroyed
            the integrator.
        minimal: Remove the method's hidden modes, whose poles a zero cancels, exactly.

    Estimators and proximal steps:
        refresh (P): The chance that a step of svrg takes the full gradient (default: batch / rows;
            synthesize chooses it).

    The data and the model:
        header (LINE|none): The line of the header, where the file does not show it.
        one_hot: Turn each column of text into one 0/1 feature for each category.
        categorical (COLUMNS): Treat these columns as categories, even if they hold numbers.
        ignore (COLUMNS): Columns to leave out, by name or by number from 1, with commas between.
        missing (WORDS): What stands for a missing value beside an empty cell, with commas between
            (default: NA, NaN, null and the like).
        drop_missing: Leave out rows with a missing value, and say how many.
        l1 (W): Add W times the 1-norm of the weights, taken by proximal steps.
        bounds: A pair (low, high) that keeps each weight in a box; None is no bound.
        intercept (NAME): penalised (default); free of penalties and bounds, as in scikit-learn; or
            none.
        weights: The weight of each row: a column, or an array.
        class_weight (balanced|LABEL=W,...): Give each class the same total weight, or multiply the
            weights of some classes.
        without_replacement: Draw each batch of rows without replacement.
        sampling (NAME): uniform (default), or importance: rows in proportion to their squared norm.
        sheet (NAME): The sheet of a workbook, or the member of a zip archive.
        encoding (NAME): For a file that is not Unicode, such as windows-1252.
        decimal (point|comma): The decimal mark, where the file does not show it.

    Output and running:
        certificate (FILE): Save the proof of the answer: of the rate, or of the error after T
            steps.
        variance_certificate (FILE): Save the proof of the noise floor.
        loss_certificate (FILE): Save the proof of the floor of the loss.
        witness (FILE): Save the proof of the lower bound on the rate; verify out draws it.
        export: "pytorch" or "numpy": put the optimiser's source into the field export.
        export_file (FILE): Save that code instead of printing it.
        threads (N): Worker threads (default: all cores).

    The proof and the solver:
        iqc (NAME): The multiplier: componentwise (default), zames-falb (the paper's; default of
            reproduce) or a plug-in.
        order (S): The multiplier's order, 0 to 10 (default: 1).
        tolerance (T): Relative to 1 - rate, or to the variance (default: 1e-6).
        plugin (JAR): A jar with more multiplier families; may be repeated.
        trust_plugin: Skip the checks of a plug-in that is meant for a narrower class of functions.
        solver (NAME): embedded (default), csdp or mosek.
        mosek_jar (FILE): The mosek.jar of your installation, for solver mosek (default: the
            variable MOSEK_JAR).
        time_limit (SECONDS): For each SDP (default: 30).
        dump_sdp (DIR): Save every SDP of the run there, in SDPA format.
        verbose: Spell out every claim and assumption; log every SDP, and the stack trace of a
            plug-in that fails.
    """
    return _asking.simulate(locals())


def sweep(
    cases: Any = None, *, grid: Any = None, task: Any = None, plot: Any = None, kappa: Any = None,
    batch: Any = None, data: Any = None, free: Any = None, iterate: Any = None,
    schedule: Any = None, warmup: Any = None, on_data: bool = False, tight: bool = False,
    budget: Any = None, steps: Any = None, distance: Any = None, measure: Any = None, m: Any = None,
    l: Any = None, mean_m: Any = None, mean_l: Any = None, samples: Any = None, noise: Any = None,
    gradient_noise: Any = None, weight_decay: Any = None, delay: Any = None, recipe: Any = None,
    set: Any = None, method: Any = None, alpha: Any = None, beta: Any = None, gamma: Any = None,
    lr: Any = None, momentum: Any = None, dampening: Any = None, nesterov: bool = False,
    rho: Any = None, nu: Any = None, long_step: Any = None, short_step: Any = None,
    drift: Any = None, lead: Any = None, pull: Any = None, method_file: Any = None,
    repair_integrator: bool = False, minimal: bool = False, estimator: Any = None,
    refresh: Any = None, rows: Any = None, prox: bool = False, target: Any = None,
    header: Any = None, one_hot: bool = False, categorical: Any = None, ignore: Any = None,
    missing: Any = None, drop_missing: bool = False, loss: Any = None, l2: Any = None,
    l1: Any = None, bounds: Any = None, intercept: Any = None, weights: Any = None,
    class_weight: Any = None, standardize: bool = False, without_replacement: bool = False,
    sampling: Any = None, sheet: Any = None, encoding: Any = None, decimal: Any = None,
    threads: Any = None, iqc: Any = None, order: Any = None, tolerance: Any = None,
    plugin: Any = None, trust_plugin: bool = False, solver: Any = None, mosek_jar: Any = None,
    time_limit: Any = None, dump_sdp: Any = None, verbose: bool = False, **other: Any,
) -> Any:
    """Answers many cases: a list of dicts, a data frame or a file. A data frame comes back as one,
    and the rest as a list of dicts.

    Common options:
        grid: A dict from a keyword to its values: a list, or "FROM:TO:COUNT", which may end in
            ":log".
        task: What every row asks for: rate (default), variance, error or synthesize.
        plot (DIR): Draw the values there, as sweep.csv, .tex and .png.
        kappa (K): The condition number, in place of m and l: then l = 1 and m = 1/K.
        batch (B|full): The batch size.
        data: A path, a pair (features, targets), or an array, a sparse matrix or a data frame with
            target.

    The question:
        free (NAMES): The parameters of the recipe that may move, with commas between.
        iterate (average|last): What a bound after T steps is for (default: the average, for plain
            batches).
        schedule (cosine|linear|FILE): How the learning rate falls to 0 over the steps; or a table
            with a row for each step.
        warmup (K): The learning rate first rises evenly for K steps.
        on_data: Find the rate, the floors and the largest learning rate on these very data, even if
            that takes long.
        tight: Spend up to 25 seconds to bring the rate's upper and lower bounds together.
        budget (SECONDS): The seconds after which tight returns what it has proved (default: 25).
        steps (T): The length of a run: bound the error of the average of its iterates or, with an
            estimator, a recipe or a schedule, of the last.
        distance (R): At least the distance from the start to a minimiser (with data: |z*|).
        measure (NAME): The error is the loss (default; for simulate the distance) or the squared
            distance: loss or distance.

    The problem:
        m (M): The strong convexity of every component, the loss of one row; may be 0.
        l (L): The smoothness of every component: its largest curvature.
        mean_m (M): The strong convexity of the components' mean (default: m).
        mean_l (L): The smoothness of the components' mean (default: l).
        samples (N): Draw each batch without replacement from N components.
        noise (V): The mean squared component gradient at the minimiser (default: 1).
        gradient_noise (V): The mean square of independent noise that is added to each gradient,
            full ones too (default: 0).
        weight_decay (W): The weight_decay of torch.optim.SGD, which adds to both m and l.
        delay (T): Each gradient is T steps old, as in asynchronous training (default: 0; at most
            10).

    The method:
        recipe (NAME|FILE): A method in a few lines of pseudo-code: a file, or a name that the
            command recipes lists.
        set (NAME=VALUE): Replace a parameter of the recipe; may be repeated.
        method (NAME): A preset: gd, hb (heavy-ball), nagd (nesterov), tm, robust (with rho), qhm
            (with lr, momentum and nu) or anchored.
        alpha (A): The step size in v+ = v + beta d - alpha grad f(v + gamma d), where d = v - v-.
        beta (B): The momentum that goes with alpha (default: 0).
        gamma (G): The look-ahead that goes with alpha (default: 0).
        lr (LR): The learning rate of torch.optim.SGD.
        momentum (MU): The momentum of torch.optim.SGD (default: 0).
        dampening (D): The dampening of torch.optim.SGD (default: 0).
        nesterov: The Nesterov variant of torch.optim.SGD.
        rho (R): The full-gradient rate of robust momentum.
        nu (NU): The averaging weight of QHM.
        long_step (A): The step of v in the anchored method.
        short_step (A): The step of the anchored method's second state, s.
        drift (D): How far the anchored method's v moves towards the query point.
        lead (W): The weight of v in the anchored method's query point.
        pull (W): The weight of the anchor in the anchored method's query point.
        method_file (FILE): JSON with any method: its matrices A, B and C, or num and den of its
            transfer function.
        repair_integrator: Move one entry of a method file's A, where only rounding has destroyed
            the integrator.
        minimal: Remove the method's hidden modes, whose poles a zero cancels, exactly.

    Estimators and proximal steps:
        estimator (NAME): batch (default), the plain mini-batch; or svrg or saga, which remember old
            gradients and have no noise floor.
        refresh (P): The chance that a step of svrg takes the full gradient (default: batch / rows;
            synthesize chooses it).
        rows (N): The number of rows, for a recipe or for counting passes, where samples and data do
            not give it.
        prox: The objective has a convex term that is not smooth, taken by proximal steps.

    The data and the model:
        target: The column to predict, by name or by number from 1; or an array of labels.
        header (LINE|none): The line of the header, where the file does not show it.
        one_hot: Turn each column of text into one 0/1 feature for each category.
        categorical (COLUMNS): Treat these columns as categories, even if they hold numbers.
        ignore (COLUMNS): Columns to leave out, by name or by number from 1, with commas between.
        missing (WORDS): What stands for a missing value beside an empty cell, with commas between
            (default: NA, NaN, null and the like).
        drop_missing: Leave out rows with a missing value, and say how many.
        loss (NAME): The loss of one row: squared (half the squared residual), mse (all of it),
            logistic or softmax.
        l2 (LAMBDA): The weight of the penalty LAMBDA/2 |z|^2, which is also m; may be 0.
        l1 (W): Add W times the 1-norm of the weights, taken by proximal steps.
        bounds: A pair (low, high) that keeps each weight in a box; None is no bound.
        intercept (NAME): penalised (default); free of penalties and bounds, as in scikit-learn; or
            none.
        weights: The weight of each row: a column, or an array.
        class_weight (balanced|LABEL=W,...): Give each class the same total weight, or multiply the
            weights of some classes.
        standardize: Give each feature mean 0 and population deviation 1.
        without_replacement: Draw each batch of rows without replacement.
        sampling (NAME): uniform (default), or importance: rows in proportion to their squared norm.
        sheet (NAME): The sheet of a workbook, or the member of a zip archive.
        encoding (NAME): For a file that is not Unicode, such as windows-1252.
        decimal (point|comma): The decimal mark, where the file does not show it.

    Output and running:
        threads (N): Worker threads (default: all cores).

    The proof and the solver:
        iqc (NAME): The multiplier: componentwise (default), zames-falb (the paper's; default of
            reproduce) or a plug-in.
        order (S): The multiplier's order, 0 to 10 (default: 1).
        tolerance (T): Relative to 1 - rate, or to the variance (default: 1e-6).
        plugin (JAR): A jar with more multiplier families; may be repeated.
        trust_plugin: Skip the checks of a plug-in that is meant for a narrower class of functions.
        solver (NAME): embedded (default), csdp or mosek.
        mosek_jar (FILE): The mosek.jar of your installation, for solver mosek (default: the
            variable MOSEK_JAR).
        time_limit (SECONDS): For each SDP (default: 30).
        dump_sdp (DIR): Save every SDP of the run there, in SDPA format.
        verbose: Spell out every claim and assumption; log every SDP, and the stack trace of a
            plug-in that fails.
    """
    return _asking.sweep(locals())


def map(
    *, kappa: Any = None, m: Any = None, l: Any = None, batch: Any = None, data: Any = None,
    lr: Any = None, momentum: Any = None, nesterov: bool = False, out: Any = None,
    on_data: bool = False, grid: Any = None, mean_m: Any = None, mean_l: Any = None,
    samples: Any = None, noise: Any = None, gradient_noise: Any = None, weight_decay: Any = None,
    delay: Any = None, target: Any = None, header: Any = None, one_hot: bool = False,
    categorical: Any = None, ignore: Any = None, missing: Any = None, drop_missing: bool = False,
    loss: Any = None, l2: Any = None, intercept: Any = None, weights: Any = None,
    class_weight: Any = None, standardize: bool = False, without_replacement: bool = False,
    sampling: Any = None, sheet: Any = None, encoding: Any = None, decimal: Any = None,
    colour: Any = None, threads: Any = None, iqc: Any = None, order: Any = None,
    tolerance: Any = None, plugin: Any = None, trust_plugin: bool = False, solver: Any = None,
    mosek_jar: Any = None, time_limit: Any = None, dump_sdp: Any = None, verbose: bool = False,
    **other: Any,
) -> Map:
    """Which learning rates and momenta are safe? lr and momentum mark your own setting.

    Common options:
        kappa (K): The condition number, in place of m and l: then l = 1 and m = 1/K.
        m (M): The strong convexity of every component, the loss of one row; may be 0.
        l (L): The smoothness of every component: its largest curvature.
        batch (B|full): The batch size.
        data: A path, a pair (features, targets), or an array, a sparse matrix or a data frame with
            target.
        lr (LR): The learning rate of torch.optim.SGD.
        momentum (MU): The momentum of torch.optim.SGD (default: 0).
        nesterov: The Nesterov variant of torch.optim.SGD.
        out: A folder to keep the files in; by default none are kept.

    The question:
        on_data: Find the rate, the floors and the largest learning rate on these very data, even if
            that takes long.
        grid: A dict from a keyword to its values: a list, or "FROM:TO:COUNT", which may end in
            ":log".

    The problem:
        mean_m (M): The strong convexity of the components' mean (default: m).
        mean_l (L): The smoothness of the components' mean (default: l).
        samples (N): Draw each batch without replacement from N components.
        noise (V): The mean squared component gradient at the minimiser (default: 1).
        gradient_noise (V): The mean square of independent noise that is added to each gradient,
            full ones too (default: 0).
        weight_decay (W): The weight_decay of torch.optim.SGD, which adds to both m and l.
        delay (T): Each gradient is T steps old, as in asynchronous training (default: 0; at most
            10).

    The data and the model:
        target: The column to predict, by name or by number from 1; or an array of labels.
        header (LINE|none): The line of the header, where the file does not show it.
        one_hot: Turn each column of text into one 0/1 feature for each category.
        categorical (COLUMNS): Treat these columns as categories, even if they hold numbers.
        ignore (COLUMNS): Columns to leave out, by name or by number from 1, with commas between.
        missing (WORDS): What stands for a missing value beside an empty cell, with commas between
            (default: NA, NaN, null and the like).
        drop_missing: Leave out rows with a missing value, and say how many.
        loss (NAME): The loss of one row: squared (half the squared residual), mse (all of it),
            logistic or softmax.
        l2 (LAMBDA): The weight of the penalty LAMBDA/2 |z|^2, which is also m; may be 0.
        intercept (NAME): penalised (default); free of penalties and bounds, as in scikit-learn; or
            none.
        weights: The weight of each row: a column, or an array.
        class_weight (balanced|LABEL=W,...): Give each class the same total weight, or multiply the
            weights of some classes.
        standardize: Give each feature mean 0 and population deviation 1.
        without_replacement: Draw each batch of rows without replacement.
        sampling (NAME): uniform (default), or importance: rows in proportion to their squared norm.
        sheet (NAME): The sheet of a workbook, or the member of a zip archive.
        encoding (NAME): For a file that is not Unicode, such as windows-1252.
        decimal (point|comma): The decimal mark, where the file does not show it.

    Output and running:
        colour (rate|floor): What the colour of a certified setting shows (default: rate).
        threads (N): Worker threads (default: all cores).

    The proof and the solver:
        iqc (NAME): The multiplier: componentwise (default), zames-falb (the paper's; default of
            reproduce) or a plug-in.
        order (S): The multiplier's order, 0 to 10 (default: 1).
        tolerance (T): Relative to 1 - rate, or to the variance (default: 1e-6).
        plugin (JAR): A jar with more multiplier families; may be repeated.
        trust_plugin: Skip the checks of a plug-in that is meant for a narrower class of functions.
        solver (NAME): embedded (default), csdp or mosek.
        mosek_jar (FILE): The mosek.jar of your installation, for solver mosek (default: the
            variable MOSEK_JAR).
        time_limit (SECONDS): For each SDP (default: 30).
        dump_sdp (DIR): Save every SDP of the run there, in SDPA format.
        verbose: Spell out every claim and assumption; log every SDP, and the stack trace of a
            plug-in that fails.
    """
    return _asking.draw(locals())
