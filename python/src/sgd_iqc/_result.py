"""The fields of an answer, as attributes."""

from __future__ import annotations

import html
import re
import textwrap
import warnings
from collections.abc import Iterator, Mapping
from typing import Any, Optional

from ._exported import exported


def _snake(name: str) -> str:
    """The names of matrices, such as A or Dc, stay as they are."""
    return name if name[0].isupper() else re.sub("[A-Z]", lambda c: "_" + c[0].lower(), name)


class Fields(Mapping[str, Any]):
    """A JSON object, whose fields in snake case are both attributes and keys."""

    def __init__(self, fields: Mapping[str, Any]) -> None:
        # The names of a recipe's parameters are the user's own.
        vars(self).update({_snake(name): value if name == "parameters" else _wrapped(value)
                           for name, value in fields.items()})

    def __getattr__(self, name: str) -> Any:
        raise AttributeError(f"there is no field {name!r}, only {', '.join(self)}")

    def __getitem__(self, name: str) -> Any:
        return vars(self)[name]

    def __iter__(self) -> Iterator[str]:
        return iter(vars(self))

    def __len__(self) -> int:
        return len(vars(self))

    def __repr__(self) -> str:
        return "(" + ", ".join(f"{k}={v!r}" for k, v in self.items() if v is not None) + ")"


def _wrapped(value: Any) -> Any:
    if isinstance(value, dict):
        return Result(value) if "status" in value else Fields(value)
    return [_wrapped(item) for item in value] if isinstance(value, list) else value


class Map(Fields):
    """The verdicts over learning rates and momenta. A notebook shows it as its picture."""

    def __repr__(self) -> str:
        return textwrap.fill(self["summary"], 79)

    def _repr_png_(self) -> Optional[bytes]:
        picture: Optional[bytes] = self["png"]
        return picture


class Result(Fields):
    """An answer. A negative one is a result too, so look at its status."""

    # What minimize needs is no field.
    __slots__ = ("_plan",)

    status: str
    rate: Optional[float]
    rate_lower_bound: Optional[float]
    variance: Optional[float]
    loss_floor: Optional[float]

    _SHOWN = ("method", "rate", "rate_lower_bound", "variance", "loss_floor", "error", "steps",
              "measured_error", "passes_per_decade", "cost_per_decade", "largest_lr",
              "least_batch", "failed_condition", "on_data", "advice")

    def __init__(self, fields: Mapping[str, Any]) -> None:
        super().__init__({name: value for name, value in fields.items() if name != "training"})
        self._plan: Optional[dict[str, Any]] = fields.get("training")

    def _lead(self) -> str:
        words = self.get("message") or self.get("statement")
        return str(self.get("summary") or self.status + (f": {words}" if words else ""))

    def _shown(self) -> list[str]:
        return [name for name in self._SHOWN if self.get(name) is not None
                and not (name == "method" and self.get("recipe"))]

    def __repr__(self) -> str:
        lines = [f"  {name:<17} {self[name]!r}" for name in self._shown()]
        if self.get("recipe"):
            lines.insert(0, f"  {'recipe':<17} {self.recipe.name} {self.recipe.parameters}")
        return "\n".join([textwrap.fill(self._lead(), 79), *lines,
                          *map(repr, self.get("front", []))])

    def _repr_html_(self) -> str:
        """A notebook shows this table. A front has one row for each of its methods."""
        def row(head: str, cells: Any) -> str:
            return "<tr>" + "".join(
                f'<{tag} style="text-align: left">{html.escape(str(cell))}</{tag}>'
                for tag, cell in zip([head] + ["td"] * len(cells), cells)) + "</tr>"

        front = self.get("front", [])
        names = front[0]._shown() if front else []
        rows = [row("th", [name, *(point[name] for point in front)]) for name in names] \
            or [row("th", [name, self[name]]) for name in self._shown()]
        return f"<p>{html.escape(self._lead())}</p><table>{''.join(rows)}</table>"

    def minimize(self, params: Any, losses: Any, steps: Optional[int] = None,
                 seed: Optional[int] = None, *, rows: Optional[int] = None,
                 prox: Any = None, **operators: Any) -> None:
        """Trains params in PyTorch exactly as proved, and leaves there the point of the bound.

        losses(rows) gets a tensor of row numbers, and returns one loss for each, without the
        penalties and the rows' weights, which minimize applies.
        With data the run starts at 0, with a warning if params were trained, and losses that are
        not the analysed ones are refused.
        Without data it starts at params, and rows says how many rows there are.
        steps defaults to those of the bound. After prox=True, give prox(point, step), the
        proximal map of your term on all parameters as one flat vector. A recipe takes those of
        compress(v, omega), inexact(v, epsilon), gossip(rows, sigma) and proxes(v, step, row)
        that it calls.
        """
        plan = self._runnable()
        from ._training import minimize
        minimize(self, plan, lambda tensors: self._optimizer(tensors, plan["source"]),
                 params, losses, steps, seed, rows,
                 operators if prox is None else {**operators, "prox": prox})

    def optimizer(self, params: Any, **options: Any) -> Any:
        """The certified method as an optimiser, for a loop of your own. Prefer minimize.

        With an estimator or proximal steps, its step(losses) draws the batch and adds the
        penalties, and the options are seed, rows, prox and intercept.
        """
        self._require_certified()
        plan = getattr(self, "_plan", None) or {}
        if plan.get("estimator"):
            from ._training import estimator
            return estimator(plan, params, **options)
        if options:
            raise ValueError(f"only an estimator's optimiser takes {', '.join(options)}")
        penalty = plan.get("l2")
        if penalty:
            spared = " on all weights but the intercept" if self.intercept == "free" else ""
            warnings.warn(f"this optimiser does not apply l2={penalty}: your loss must hold the "
                          f"penalty {penalty}/2 |z|^2{spared}, or use minimize", stacklevel=2)
        if plan.get("rowWeights") and not plan["chances"]:
            warnings.warn("this optimiser does not apply the rows' weights: your loss must hold "
                          "them, scaled to the mean 1, or use minimize", stacklevel=2)
        if self.get("export") is not None:
            return exported(self["export"], "CertifiedMomentum")(params)
        return self._optimizer(params, None)

    def sampler(self, rows: Any, *random: Any) -> Any:
        """For sampling="importance": draws the batches and weights that the proof assumes."""
        source = self.get("export") or self._runnable()["source"]
        if "class ImportanceSampler" not in source:
            raise ValueError('a sampler comes from a question with sampling="importance"')
        weights = (getattr(self, "_plan", None) or {}).get("rowWeights")
        return exported(source, "ImportanceSampler")(
            rows, *random, **({"row_weights": weights} if weights else {}))

    def _optimizer(self, params: Any, source: Optional[str]) -> Any:
        settings = self.get("torch_sgd")
        # Only PyTorch's own class takes the undamped first step that the constants allow for.
        if settings is None or (source and not settings.get("dampening")):
            return exported(self._runnable()["source"], "CertifiedMomentum")(params)
        if self.get("averaging") is not None:
            from ._averaged import AveragedSGD
            return AveragedSGD(params, self["averaging"], **settings)
        import torch
        return torch.optim.SGD(params, **settings)

    def _require_certified(self) -> None:
        if self.status != "certified":
            raise ValueError(f"there is nothing to run, as the status is {self.status}")

    def _runnable(self) -> dict[str, Any]:
        self._require_certified()
        plan: Optional[dict[str, Any]] = getattr(self, "_plan", None)
        if plan is None:
            raise ValueError("choose one point of the front, such as result.front[0]"
                             if "front" in self else "only a method from analyze, synthesize or "
                             "tune can be run, and none with a delay or given by matrices")
        return plan
