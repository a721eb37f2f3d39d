"""Runs a certified method with the batches, weights, penalty and average of its proof."""

from __future__ import annotations

import collections
import itertools
import math
import operator
import random
import warnings
from typing import Any, Callable

import torch

from ._exported import exported
from ._model import Model, flat
from ._sameness import Sameness

# The lengths of the weights that the last runs have left, by which they are known again.
_TRAINED: collections.deque[float] = collections.deque(maxlen=100)


class _Batches:
    """Fresh batches, each with the weights that make its gradient unbiased."""

    def __init__(self, plan: dict[str, Any], rows: int, seed: int) -> None:
        self._size, self._replacement, self._rows = plan["batch"], plan["replacement"], rows
        self.random = random.Random(seed)
        self._chances = None
        if plan.get("chances"):
            self._chances = torch.tensor(plan["chances"], dtype=torch.float64)
            self._cumulative = self._chances.cumsum(0).tolist()

    def draw(self) -> tuple[torch.Tensor, torch.Tensor]:
        rows = range(self._rows)
        if self._chances is not None:
            batch = torch.tensor(self.random.choices(rows, cum_weights=self._cumulative,
                                                     k=self._size))
            return batch, 1 / (self._size * self._rows * self._chances[batch])
        pick: Any = self.random.choices if self._replacement else self.random.sample
        return (torch.tensor(pick(rows, k=self._size)),
                torch.full((self._size,), 1 / self._size, dtype=torch.float64))


def _whole(name: str, value: Any, least: int) -> int:
    try:
        whole = int(value) if isinstance(value, float) and value.is_integer() \
            else operator.index(value)
    except TypeError:
        whole = least - 1
    if whole < least:
        raise ValueError(f"{name} must be a whole number of at least {least}, but is {value!r}")
    return whole


def _steps(result: Any, steps: Any) -> int:
    proved = result.get("steps") if result.get("error") is not None else None
    if steps is None and proved is None:
        raise ValueError("this result has no bound after a number of steps, so give steps")
    count = _whole("steps", proved if steps is None else steps, 1)
    if proved not in (None, count):
        warnings.warn(f"the bound error={result.error} is for {proved} steps, not for {count}",
                      stacklevel=4)
    return count


def _rows(plan: dict[str, Any], rows: Any) -> int:
    if rows is None and plan["rows"] is None:
        raise ValueError("the question had no data, so give rows, the number of rows to draw from")
    count = _whole("rows", plan["rows"] if rows is None else rows, 1)
    if plan["rows"] not in (None, count):
        raise ValueError(f"rows is {count}, but {plan['rows']} were analysed")
    return count


def _require_near(result: Any, model: Model) -> None:
    """The order of the weights is the user's, so only lengths can be compared."""
    least = abs(float(flat(model.params).norm()) - math.hypot(*result.minimiser))
    if least > 1.001 * result.distance:
        raise ValueError(f"params are at least {least:.4g} from the minimiser, but the bound is "
                         f"for distance={result.distance}")


def _is_trained(result: Any, plan: dict[str, Any], model: Model, free: list[int]) -> bool:
    """Whether params come from a run, or have nine tenths of the way to the minimum behind them."""
    # The losses are asked for in any case, so that a seed fixes every call that they see.
    point, loss = flat(model.params), model.all_losses().mean()
    known, moved = float(point.norm()) in _TRAINED, bool(point.any())
    point[free] = 0
    value = loss + plan["l2"] / 2 * point.square().sum() + plan.get("l1", 0) * point.abs().sum()
    return moved and (known or result.minimum is not None and bool(
        value - result.minimum < (result.initial_loss - result.minimum) / 10))


def _start(result: Any, plan: dict[str, Any], model: Model, free: list[int]) -> None:
    """Puts params where the bound starts, or sees that they are there."""
    if plan["startsAtZero"]:
        if _is_trained(result, plan, model, free):
            warnings.warn("params hold trained weights, but minimize starts again at 0, as the "
                          "bound does; to go on with a run, keep result.optimizer(params) or its "
                          "state_dict", stacklevel=5)
        model.reset()
    elif result.minimiser is not None:
        _require_near(result, model)


def estimator(plan: dict[str, Any], params: Any, **options: Any) -> Any:
    if plan.get("chances"):
        scale = plan["rows"] * plan["meanImportance"]
        options["importance"] = [chance and scale * chance / weight for chance, weight in
                                 zip(plan["chances"], plan["rowWeights"] or itertools.repeat(1))]
    options.setdefault("weights", plan.get("rowWeights"))
    name = "CertifiedRecipe" if plan.get("recipe") else "CertifiedEstimator"
    return exported(plan["source"], name)(params, **options)


def minimize(result: Any, plan: dict[str, Any], optimizer_of: Callable[[Any], Any], params: Any,
             losses: Any, steps: Any, seed: Any, rows: Any, calls: dict[str, Any]) -> None:
    """The calls are the user's own functions, such as prox."""
    count = _steps(result, steps)
    if plan.get("recipe") and result.recipe.varies and count > result.steps:
        raise ValueError(f"the recipe is for {result.steps} steps, not for {count}")
    model = Model(params, losses, _rows(plan, rows), plan.get("rowWeights"))
    # The caller may have turned gradients off.
    with torch.inference_mode(False), torch.enable_grad():
        _train(result, plan, optimizer_of, model, count, seed, calls)
    _TRAINED.append(float(flat(model.params).norm()))


def _train(result: Any, plan: dict[str, Any], optimizer_of: Callable[[Any], Any], model: Model,
           count: int, seed: Any, calls: dict[str, Any]) -> None:
    # Without a seed of its own, a run follows torch.manual_seed.
    seed = int(torch.randint(2**62, ())) if seed is None else _whole("seed", seed, 0)
    if plan.get("estimator"):
        # A wrong option is refused before params change.
        estimator(plan, model.params, rows=model.rows, seed=seed, **calls)
    elif calls:
        raise ValueError("prox needs a question with prox=True" if "prox" in calls else
                         f"only a recipe takes {', '.join(calls)}")
    free: list[int] = []
    if "weights" in plan:
        free = Sameness(model, result, plan).require()
        _start(result, plan, model, free)
    if plan.get("estimator"):
        optimizer = estimator(plan, model.params, rows=model.rows, seed=seed, intercept=free,
                              **calls)
        for _ in range(count):
            optimizer.step(model.losses)
        return
    batches, optimizer = _Batches(plan, model.rows, seed), optimizer_of(model.params)
    covered = model.ones_but(free)
    for _ in range(count):
        gradient = model.gradient(*batches.draw()) if plan["batch"] else model.full_gradient()
        for z, part, mask in zip(model.params, gradient, covered):
            z.grad = part.add(mask * z.detach(), alpha=plan.get("l2", 0))
        optimizer.step()
    optimizer.zero_grad(set_to_none=True)
    if result.get("error") is not None:
        model.assign(optimizer.average())
