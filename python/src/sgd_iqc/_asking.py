"""Sends a question to Java, and turns its reply into a result, a warning or an exception."""

from __future__ import annotations

import csv
import json
import os
import re
import tempfile
import warnings
from pathlib import Path
from typing import Any

from . import _options
from ._cases import Cases
from ._jvm import Jvm
from ._result import Map, Result

JVM = Jvm()
_BAD_INPUT, _BROKEN = 2, 3


def _given(keywords: dict[str, Any]) -> dict[str, Any]:
    """Unknown keywords go along, for Java to name."""
    return {**{name: value for name, value in keywords.items()
               if value is not None and name != "other"}, **keywords.get("other", {})}


def _scratch() -> tempfile.TemporaryDirectory[str]:
    return tempfile.TemporaryDirectory(prefix="sgd-iqc-")


def _ask(command: str, options: dict[str, Any], scratch: str) -> str:
    request = _options.Request(options, scratch)
    fields: dict[str, Any] = {**request.fields, "command": command}
    if command in ("analyze", "synthesize", "tune", "simulate"):
        fields["training"] = True
    if command == "simulate":
        fields["file"] = fields.pop("data", None)
    if command == "map":
        fields["in_memory"] = request.is_in_memory
    reply = JVM.ask(fields)
    # An error in a recipe goes on in indented lines.
    lines = [request.reworded(line) for line in re.split(r"\r?\n(?!    )", reply["err"]) if line]
    errors = [line.removeprefix("error: ") for line in lines if line.startswith("error: ")]
    # The good rows of a sweep keep their answers.
    if command == "sweep" and reply["out"].count("\n") > 1 and "row " in "".join(errors[-1:]):
        lines = [line for line in lines if not line.startswith("error: ")]
        lines.append(f"warning: {len(errors)} error(s), the last in "
                     + errors[-1].replace(scratch + os.sep, ""))
    elif reply["code"] == _BAD_INPUT:
        raise ValueError("; ".join(errors))
    elif errors and (reply["code"] == _BROKEN or not reply["out"]):
        raise RuntimeError("; ".join(errors))
    for line in lines:
        if line.startswith(("note: ", "warning: ")):
            warnings.warn(line.split(": ", 1)[1], stacklevel=4)
    return str(reply["out"])


def _fields(printed: str, exporting: bool) -> dict[str, Any]:
    fields: dict[str, Any] = json.loads(printed)
    for name in ("advice", "summary", "message", "onDataMessage"):
        if fields.get(name):
            fields[name] = _options.with_keywords(fields[name])
    if exporting and fields.get("training") and "export" not in fields:
        fields["export"] = fields["training"]["source"]
    return fields


def answer(command: str, keywords: dict[str, Any]) -> Result:
    options = _given(keywords)
    tex = options.pop("tex", False)
    with _scratch() as scratch:
        fields = _fields(_ask(command, options, scratch), command in ("synthesize", "tune"))
        if tex:
            fields["tex"] = _ask(command, {**options, "tex": True}, scratch) or None
    return Result(fields)


def simulate(keywords: dict[str, Any]) -> Result:
    with _scratch() as scratch:
        options = {"out": scratch, **_given(keywords)}
        fields = _fields(_ask("simulate", options, scratch), False)
        with open(Path(options["out"], "simulation.csv"), encoding="utf-8") as file:
            fields["curves"] = {name: [float(cell) for cell in cells]
                                for name, *cells in zip(*csv.reader(file))}
    return Result(fields)


def draw(keywords: dict[str, Any]) -> Map:
    with _scratch() as scratch:
        options = {"out": scratch, **_given(keywords)}
        fields = _fields(_ask("map", options, scratch), False)
        picture = Path(options["out"], "map.png")
        return Map({**fields, "png": picture.read_bytes() if picture.exists() else None,
                    "html": Path(options["out"], "map.html").read_text(encoding="utf-8")})


def sweep(keywords: dict[str, Any]) -> Any:
    options = _given(keywords)
    with _scratch() as scratch:
        cases = Cases(options, os.path.join(scratch, "cases"))
        return cases.answered(_ask("sweep", cases.options, scratch))
