"""Turns Python values into those of a request, and the flags in a message into keywords."""

from __future__ import annotations

import csv
import json
import os
import re
import sys
from collections.abc import Mapping
from typing import Any

from ._jvm import spells_in_utf8
from ._tables import Table

# Java keeps the folder that it started in, while Python's may change.
_PATHS = {"file", "data", "method_file", "certificate", "variance_certificate", "loss_certificate",
          "witness", "export_file", "out", "plot", "plugin", "dump_sdp", "mosek_jar"}
_SWITCHES = {"nesterov", "repair_integrator", "one_hot", "drop_missing", "standardize",
             "without_replacement", "tight", "least_batch", "largest_lr", "front", "tex",
             "minimal", "trust_plugin", "prox", "on_data", "shuffle"}
_SHAPES = ("cosine", "linear")
# A user's own text stands in quotes, and stays as it is.
_FLAG = re.compile(r"""(?<!\w)'[^']*'|(?<![\w/-])--([a-z][a-z0-9-]*)"""
                   r"""(?: (""|\d+\b|(?:importance|none|point|comma|windows-1252|pytorch|numpy"""
                   r"""|logistic|softmax|svrg|saga|penalised|squared)\b))?""")


class Request:
    """Data in memory go into a file in the scratch folder."""

    def __init__(self, options: dict[str, Any], scratch: str) -> None:
        fields = dict(options)
        for name in ("command", "training", "in_memory"):
            if name in fields:
                raise ValueError(f"there is no option {name!r}")
        if isinstance(fields.get("method"), Mapping):
            fields.update(_of_method(fields, os.path.join(scratch, "method.json")))
        if isinstance(fields.get("class_weight"), Mapping):
            fields["class_weight"] = ",".join(
                f"{int(label) if isinstance(label, bool) else label}={weight}"
                for label, weight in fields["class_weight"].items()) or None
        self._table = None
        if not isinstance(fields.get("data"), (str, os.PathLike, type(None))):
            self._table = Table(fields, os.path.join(scratch, "data"))
            fields.update(self._table.options)
        elif not isinstance(fields.get("weights"), (str, int, type(None))):
            raise ValueError("weights must name a column of the file; an array of weights goes "
                             "with data in memory")
        if isinstance(fields.get("bounds"), (list, tuple)) and len(fields["bounds"]) == 2:
            fields["bounds"] = [end if given is None else given
                                for given, end in zip(fields["bounds"], ("-inf", "inf"))]
        fields.update(_of_recipe(fields, os.path.join(scratch, "schedule")))
        self._scratch = scratch + os.sep
        self.is_in_memory = self._table is not None
        if fields.get("grid") is not None:
            fields["grid"] = grid_flags(fields["grid"])
        if fields.get("front") and fields.get("out") is None:
            fields["out"] = scratch
        if isinstance(fields.get("missing"), (list, tuple)) and not fields["missing"]:
            fields["missing"] = ""
        self.fields = {name: _plain(name, value) for name, value in fields.items()}

    def reworded(self, message: str) -> str:
        message = self._table.reworded(message) if self._table else message
        return with_keywords(message.replace(self._scratch + "schedule", "the schedule"))


def _of_method(fields: dict[str, Any], path: str) -> dict[str, Any]:
    """The method of a result, as the options that give it."""
    method = {name: value for name, value in fields["method"].items() if value is not None}
    if not method:
        raise ValueError("this method has no parameters; for a recipe, give recipe and set")
    if "A" in method:
        with open(path, "w", encoding="utf-8") as file:
            json.dump(method, file)
        return {"method": None, "method_file": path}
    method.update(zip(("alpha", "beta", "gamma"), method.pop("exact", ())))
    twice = sorted(name for name in method if fields.get(name) is not None)
    if twice:
        raise ValueError(f"method already gives {', '.join(twice)}")
    return {**method, "method": "anchored" if "long_step" in method else None}


def settings(given: Any) -> Any:
    """A dict of a recipe's parameters, as the text that Java reads."""
    return " ".join(f"{name}={_plain(name, value)}" for name, value in given.items()) or None \
        if isinstance(given, Mapping) else given


def _of_recipe(fields: dict[str, Any], path: str) -> dict[str, Any]:
    """A schedule in memory goes into a file at the path."""
    plain = {"set": settings(fields["set"])} if "set" in fields else {}
    if _is_many(fields.get("free")):
        plain["free"] = ",".join(fields["free"])
    for name in ("recipe", "schedule"):
        given = fields.get(name)
        if isinstance(given, os.PathLike) or isinstance(given, str) and "\n" not in given and (
                re.search(r"[./\\]", given) or os.path.isfile(given) and given not in _SHAPES):
            plain[name] = _plain("file", given)
    schedule = fields.get("schedule")
    if schedule is not None and _is_many(schedule):
        named = isinstance(schedule, Mapping) or hasattr(schedule, "columns")
        columns = {name: list(schedule[name]) for name in schedule} if named else \
            {"lr": list(schedule)}
        if len({len(column) for column in columns.values()}) != 1:
            raise ValueError("the columns of the schedule must have one length")
        with open(path, "w", encoding="utf-8", newline="") as file:
            # The steps' numbers keep a row with a missing rate from passing for a blank line.
            csv.writer(file).writerows([["step", *columns], *(
                [t, *("" if value is None else f"{_plain('', value)}" for value in row)]
                for t, row in enumerate(zip(*columns.values())))])
        plain["schedule"] = path
    return plain


def grid_flags(grid: Any) -> list[str]:
    """A dict from keywords to their values, as the flags NAME=VALUES."""
    if not isinstance(grid, dict):
        return [grid] if isinstance(grid, str) else list(grid or [])
    return [f"{name}={','.join(map(str, values)) if _is_many(values) else values}"
            for name, values in grid.items()]


def _is_many(values: Any) -> bool:
    return hasattr(values, "__iter__") and not isinstance(values, str)


def with_keywords(message: str) -> str:
    def keyword(match: re.Match[str]) -> str:
        if match[1] is None:
            return match[0]
        name, value = match[1].replace("-", "_"), match[2]
        if value is not None:
            return f"{name}={value}" if value == '""' or value.isdigit() else f'{name}="{value}"'
        return name + "=True" if name in _SWITCHES else name

    return _FLAG.sub(keyword, message)


def _plain(name: str, value: Any) -> Any:
    if hasattr(value, "tolist"):
        value = value.tolist()
    if isinstance(value, (list, tuple)):
        return _plain(name, value[0]) if len(value) == 1 else [_plain(name, item) for item in value]
    if value is None or isinstance(value, bool):
        return value
    if name in _PATHS and isinstance(value, (str, os.PathLike)):
        path = os.path.abspath(value)
        recode = spells_in_utf8() and sys.getfilesystemencoding() == "ascii"
        return os.fsencode(path).decode(errors="replace") if recode else path
    return str(value)
