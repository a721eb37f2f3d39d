"""Turns Python values into those of a request."""

from __future__ import annotations

import csv
import os
from typing import Any

# Java keeps the folder that it started in, while Python's may change.
_PATHS = {"file", "data", "method_file", "certificate", "variance_certificate", "loss_certificate",
          "witness", "export_file", "out", "plugin", "dump_sdp"}


def spelt(options: dict[str, Any], scratch: str) -> dict[str, Any]:
    """Data in memory go into a file in the scratch folder."""
    request = dict(options)
    if "command" in request:
        raise ValueError("there is no option 'command'")
    data = request.get("data")
    if data is not None and not isinstance(data, (str, os.PathLike)):
        path = os.path.join(scratch, "data")
        request.update(data=path, target=_write(data, request.get("target"), path),
                       header=1, decimal="point")
    if request.get("front") and request.get("out") is None:
        request["out"] = scratch
    return {name: _plain(name, value) for name, value in request.items()}


def _plain(name: str, value: Any) -> Any:
    if isinstance(value, (list, tuple)):
        return [_plain(name, item) for item in value]
    if getattr(value, "ndim", None) == 0:
        value = value.item()
    if value is None or isinstance(value, bool):
        return value
    if name in _PATHS and isinstance(value, (str, os.PathLike)):
        return os.path.abspath(value)
    return str(value)


def _listed(values: Any, what: str) -> list[Any]:
    values = getattr(values, "to_numpy", lambda: values)()
    values = values.tolist() if hasattr(values, "tolist") else values
    if not isinstance(values, (list, tuple)):
        raise ValueError(f"{what} must be an array, but is {values!r}")
    return list(values)


def _write(data: Any, target: Any, path: str) -> str:
    """Writes a table, and returns the name of its target."""
    if isinstance(data, tuple) and len(data) == 2 and target is None:
        data, target = data
    rows = [_listed(row, "each row of data") for row in _listed(data, "data")]
    width = len(rows[0]) if rows else 0
    names = [str(name) for name in getattr(data, "columns", [f"x{j + 1}" for j in range(width)])]
    if hasattr(data, "columns") and isinstance(target, (str, int)):
        if str(target) not in names:
            raise ValueError(f"target {target!r} is not among the columns {names}")
    else:
        labels = _listed(target, "target, unless it names a column of a data frame,")
        if len(labels) != len(rows):
            raise ValueError(f"data has {len(rows)} rows, but target has {len(labels)}")
        if any(isinstance(label, list) for label in labels):
            raise ValueError("target must have one dimension")
        target = "y" + "_" * max(map(len, names), default=0) if "y" in map(str.lower, names) \
            else "y"
        names.append(target)
        rows = [row + [label] for row, label in zip(rows, labels)]
    with open(path, "w", encoding="utf-8", newline="") as file:
        # A missing value gets a word, so that a row of them is not taken for a blank line.
        csv.writer(file).writerows([names] + [
            ["NA" if cell is None or str(cell) in ("", "<NA>", "NaT") else cell for cell in row]
            for row in rows])
    return str(target)


def of_sgd(optimizer: Any) -> dict[str, Any]:
    """The settings of a torch.optim.SGD, in which all groups must agree."""
    kind = type(optimizer)
    if (kind.__module__.split(".")[:2], kind.__name__) != (["torch", "optim"], "SGD"):
        raise ValueError(f"certify takes a torch.optim.SGD itself, not {kind.__name__}")
    groups = optimizer.param_groups
    if any(group.get("maximize") for group in groups):
        raise ValueError("maximize=True is not covered; minimise the negative loss instead")
    settings = {}
    for name in ("lr", "momentum", "dampening", "nesterov", "weight_decay"):
        values = [group[name] for group in groups]
        if any(value != values[0] for value in values):
            raise ValueError(f"the groups differ in {name}, {values}; a proof covers one setting")
        settings[name] = values[0]
    return settings
