"""The fields of an answer, as attributes."""

from __future__ import annotations

import re
import textwrap
from collections.abc import Iterator, Mapping
from typing import Any, Optional


def _snake(name: str) -> str:
    """The names of matrices, such as A or Dc, stay as they are."""
    return name if name[0].isupper() else re.sub("[A-Z]", lambda c: "_" + c[0].lower(), name)


class Fields(Mapping[str, Any]):
    """A JSON object, whose fields in snake case are both attributes and keys."""

    def __init__(self, fields: Mapping[str, Any]) -> None:
        vars(self).update({_snake(name): _wrapped(value) for name, value in fields.items()})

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


class Result(Fields):
    """An answer. A negative one is a result too, so look at its status."""

    status: str
    rate: Optional[float]
    rate_lower_bound: Optional[float]
    variance: Optional[float]
    loss_floor: Optional[float]

    _SHOWN = ("method", "rate", "rate_lower_bound", "variance", "loss_floor", "error", "steps",
              "largest_lr", "least_batch", "failed_condition")

    def __repr__(self) -> str:
        words = self.get("message") or self.get("statement")
        lead = self.get("summary") or self.status + (f": {words}" if words else "")
        lines = [f"  {name:<17}{self[name]!r}" for name in self._SHOWN
                 if self.get(name) is not None]
        return "\n".join([textwrap.fill(lead, 79), *lines, *map(repr, self.get("front", []))])

    def optimizer(self, params: Any) -> Any:
        """The certified method as an optimiser of these parameters."""
        if self.status != "certified":
            raise ValueError(f"there is no optimiser, as the status is {self.status}")
        if self.get("export") is not None:
            return self._exported("CertifiedMomentum")(params)
        if self.get("torch_sgd") is None:
            raise ValueError("torch.optim.SGD cannot run this method, and it was not exported")
        import torch
        return torch.optim.SGD(params, **self["torch_sgd"])

    def sampler(self, rows: Any, *random: Any) -> Any:
        """For sampling="importance": draws the batches and weights that the proof assumes."""
        if self.get("sampling") != "importance" or self.get("export") is None:
            raise ValueError('a sampler comes from synthesize or tune with sampling="importance"')
        return self._exported("ImportanceSampler")(rows, *random)

    def _exported(self, name: str) -> Any:
        # The source is the jar's own template, filled with numbers.
        scope: dict[str, Any] = {"__name__": "sgd_iqc.exported"}
        exec(self["export"], scope)
        return scope[name]
