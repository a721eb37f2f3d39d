"""Writes data that are in memory as a table for Java, and remembers where each cell came from."""

from __future__ import annotations

import csv
import numbers
import re
from typing import Any

from . import _arrays

# These look at cells as text, or leave some out, which a sparse matrix does not allow.
_OF_CELLS = ("ignore", "one_hot", "categorical", "missing", "drop_missing")


def _listed(values: Any, what: str) -> list[Any]:
    values = _arrays.familiar(values)
    for conversion in ("toarray", "to_numpy", "tolist"):
        values = getattr(values, conversion, lambda: values)()
    if not isinstance(values, (list, tuple, range)):
        raise ValueError(f"{what} must be an array, but is {values!r}")
    return [item.tolist() if hasattr(item, "tolist") else item for item in values]


def _is_nested(cell: Any) -> bool:
    return isinstance(cell, (list, tuple))


def _rows(data: Any) -> list[list[Any]]:
    """One dimension is one feature."""
    rows = [list(row) if _is_nested(row) else [row] for row in _listed(data, "data")]
    for i, row in enumerate(rows):
        if len(row) != len(rows[0]):
            raise ValueError(f"row {i} of data has {len(row)} values, but row 0 has {len(rows[0])}")
        if any(map(_is_nested, row)):
            raise ValueError("data must have one or two dimensions, rows and features, but has "
                             "more; flatten each row, as with x.reshape(len(x), -1)")
    if not rows:
        raise ValueError("data has no rows")
    return rows


def _column(values: Any, keyword: str, count: int) -> list[Any]:
    """The shapes (n,) and (n, 1) are the same."""
    cells = [cell[0] if _is_nested(cell) and len(cell) == 1 else cell
             for cell in _listed(values, f"{keyword}, unless it names a column of a data frame,")]
    if len(cells) != count:
        raise ValueError(f"data has {count} rows, but {keyword} has {len(cells)}")
    if any(map(_is_nested, cells)):
        raise ValueError(f"{keyword} must have one value for each row, in the shape (n,) or (n, 1)")
    return cells


class Table:
    """Its options stand in for those that held the data."""

    def __init__(self, options: dict[str, Any], path: str) -> None:
        data, target = options["data"], options.get("target")
        if isinstance(data, tuple) and len(data) == 2 and target is None:
            data, target = data
        data = _arrays.familiar(data)
        self._path, self._is_frame = path, hasattr(data, "columns")
        if hasattr(data, "tocsr") and any(options.get(name) is not None
                                          and options[name] is not False for name in _OF_CELLS):
            raise ValueError(f"a sparse matrix goes with none of {', '.join(_OF_CELLS)}")
        data, apart = self._apart(data, {"target": target, "weights": options.get("weights")})
        self._array = _arrays.numeric(data)
        self._rows = _rows(data) if self._array is None else []
        self._count, width = (len(self._rows), len(self._rows[0])) if self._array is None \
            else self._array.shape
        self._names = [str(name) for name in
                       getattr(data, "columns", [f"x{j + 1}" for j in range(width)])]
        self._keywords: dict[str, str] = {}
        self._columns: list[list[Any]] = []
        self._row_in_line: dict[int, int] = {}
        self.options = {"data": path, "header": 1, "decimal": "point"}
        for keyword, (name, values) in apart.items():
            self.options[keyword] = self._named(values, keyword, name)
        if options.get("one_hot") and options.get("categorical") is None:
            self.options["categorical"] = self._categorical(data, options.get("ignore"))
        # A missing value gets a word, so that a row of them is not taken for a blank line.
        absent, given = "NaN", options.get("missing")
        if given is not None:
            absent = "<NA>"
            self.options["missing"] = [*(given if _is_nested(given) else [given]), absent]
        self._write(absent)

    def _apart(self, data: Any, given: dict[str, Any]) -> tuple[Any, dict[str, tuple[str, Any]]]:
        """The names and values of the target and any weights.

        Labels in words leave a frame, so that its numbers can go in binary.
        """
        target = given["target"]
        apart = {"target": ("y", target)}
        if given["weights"] is not None:
            apart["weights"] = ("weights", given["weights"])
        if self._is_frame and isinstance(target, str) and hasattr(data, "iloc") \
                and list(data.columns).count(target) == 1 and data.columns[-1] == target \
                and _arrays.numeric(data.iloc[:, :-1]) is not None:
            return data.iloc[:, :-1], {**apart, "target": (target, data[target])}
        return data, apart

    def _named(self, values: Any, keyword: str, name: str) -> str:
        """The name of a column, which is appended if the values came apart from the data."""
        if self._is_frame and isinstance(values, (str, numbers.Integral)):
            if str(values) not in self._names:
                raise ValueError(f"{keyword} {values!r} is not among the columns {self._names}")
            return str(values)
        while name in map(str.lower, self._names):
            name += "_"
        self._columns.append(_column(values, keyword, self._count))
        self._names.append(name)
        self._keywords[name] = keyword
        return name

    def _categorical(self, data: Any, ignore: Any) -> list[str]:
        """The columns that pandas knows as categories, whatever they hold."""
        kinds = data.dtypes if self._is_frame else [getattr(data, "dtype", "")]
        skipped = {word.lower() for item in (ignore if _is_nested(ignore) else [ignore])
                   for word in str(item).split(",")}
        return [str(j + 1) if "," in name else name
                for j, (name, kind) in enumerate(zip(self._names, kinds))
                if str(kind).lower().startswith("categor") and name != self.options["target"]
                and name.lower() not in skipped
                and (str(j + 1) in self._names or str(j + 1) not in skipped)]

    def _write(self, absent: str) -> None:
        def text(cell: Any) -> str:
            if cell is None or isinstance(cell, str):
                return cell or absent
            return absent if str(cell) in ("nan", "<NA>", "NaT") else str(cell)

        if self._array is not None:
            _arrays.save(self._path, self._array, self._names, [
                cells if all(type(cell) is float and cell == cell for cell in cells)
                else list(map(text, cells)) for cells in self._columns])
            self._array, self._columns = None, []
            return
        for cells in self._columns:
            for row, cell in zip(self._rows, cells):
                row.append(cell)
        # A line break in a cell makes a row longer than one line.
        line = 1
        with open(self._path, "w", encoding="utf-8", newline="") as file:
            writer = csv.writer(file)
            for i, row in enumerate([self._names, *self._rows]):
                cells = list(map(text, row))
                writer.writerow(cells)
                self._row_in_line[line] = i - 1
                line += 1 + len(re.findall("\r\n|\r|\n", ",".join(cells)))
        self._rows = []

    def reworded(self, message: str) -> str:
        """Speaks of rows and columns from 0, and of no file."""
        def row(line: str) -> int:
            return self._row_in_line.get(int(line), int(line) - (2 if self._row_in_line else 1))

        def cell(match: re.Match[str]) -> str:
            name = match[2]
            if name is None or name in self._keywords:
                return f"{self._keywords.get(name, 'target')}, row {row(match[1])}"
            shown = repr(name) if self._is_frame else int(name[1:]) - 1
            return f"data, row {row(match[1])}, column {shown}"

        message = re.sub(r"(?:data, )?row (\d+), (?:column '(.*?)'|target column)(?=: )", cell,
                         message.replace(self._path, "data"))
        if not self._is_frame:
            message = re.sub(r"(?:column )?'x(\d+)'", lambda name: f"column {int(name[1]) - 1}",
                             message)
        return re.sub(r"(?<=first of them \[)[\d, ]+",
                      lambda lines: ", ".join(str(row(line)) for line in lines[0].split(",")),
                      message)
