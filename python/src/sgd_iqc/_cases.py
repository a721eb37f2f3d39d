"""Writes the rows of a sweep for Java, and joins its answers to them."""

from __future__ import annotations

import csv
import io
import os
import re
from collections.abc import Mapping
from typing import Any

from ._options import grid_flags, settings, with_keywords

_NUMBER = re.compile(r"-?\d+(\.\d+)?(e[-+]?\d+)?", re.IGNORECASE)


def _cell(value: Any) -> str:
    value = value.tolist() if hasattr(value, "tolist") else settings(value)
    if isinstance(value, (list, tuple)):
        return ",".join(map(str, value))
    if value is None or not isinstance(value, str) and str(value) in ("nan", "<NA>", "NaT"):
        return ""
    # Without the 0, the point of 1.234 could pass for a thousands separator.
    return str(value) + "0" * (isinstance(value, float) and str(value)[-4:-3] == "."
                               and "e" not in str(value))


def _value(cell: str) -> Any:
    if _NUMBER.fullmatch(cell):
        return int(cell) if cell.lstrip("-").isdigit() else float(cell)
    return {"": None, "true": True, "false": False}.get(cell, cell)


def _records(given: Any) -> list[Any]:
    """The rows of a frame of polars, Arrow or pandas, or of anything that lists them."""
    for name in ("to_dicts", "to_pylist"):
        if hasattr(type(given), name):
            return list(getattr(given, name)())
    if hasattr(given, "iloc") and hasattr(given, "columns"):
        return list(given.to_dict("records"))
    return list(given) if hasattr(given, "__iter__") else []


def _like(frame: Any, rows: list[dict[str, Any]], each: int) -> Any:
    """Takes how many of the rows answer one of the frame's."""
    kind = type(frame)
    if hasattr(kind, "to_dicts"):
        return kind(rows, infer_schema_length=None)
    if hasattr(kind, "from_pylist"):
        return kind.from_pylist(rows)
    return kind(rows, index=frame.index.repeat(each))


class Cases:
    """Its options stand in for those that held the rows."""

    def __init__(self, options: dict[str, Any], path: str) -> None:
        self.options = dict(options)
        given = self.options.pop("cases", None)
        self._frame = given if hasattr(given, "columns") else None
        self._rows: list[Any] = []
        self._names: list[Any] = []
        if given is None or isinstance(given, (str, os.PathLike)):
            self.options["file"] = given
            return
        self._rows = _records(given)
        if not self._rows or not all(isinstance(row, Mapping) for row in self._rows):
            raise ValueError("cases must be a file, a data frame or a list of dicts, with at "
                             "least one row")
        self._names = list(dict.fromkeys(name for row in self._rows for name in row))
        varied = [flag.split("=")[0] for flag in grid_flags(options.get("grid"))]
        if "task" not in [str(name).lower() for name in self._names + varied]:
            task = self.options.pop("task", "rate")
            self._rows = [{**row, "task": task} for row in self._rows]
            self._names.append("task")
        with open(path, "w", encoding="utf-8", newline="") as file:
            csv.writer(file, quoting=csv.QUOTE_ALL).writerows(
                [self._names, *([_cell(row.get(name)) for name in self._names]
                                for row in self._rows)])
        self.options["file"] = path

    def answered(self, printed: str) -> Any:
        """The user's own values come back as they were, beside the answers."""
        header, *lines = csv.reader(io.StringIO(printed))
        rows = [dict(zip(header, map(_value, line))) for line in lines]
        each, rest = divmod(len(rows), len(self._rows) or 1)
        if rest or not each and self._rows:
            raise ValueError(f"{len(self._rows)} cases gave {len(rows)} answers; is one empty?")
        for k, row in enumerate(rows):
            row["message"] = row["message"] and with_keywords(row["message"])
            for column, name in zip(header, self._names):
                row[column] = self._rows[k // each].get(name)
        return rows if self._frame is None else _like(self._frame, rows, each)
