"""From its constants on, this is appended to rows.py."""

import functools
from typing import Any, Callable, Optional

Rows: Any = object

# The method. RECIPE is only its text, and is never run.
RECIPE: list[str] = []
# A program lists operations, each as its kind, how the coins before it fell,
# whether it has rows, and its operands. Then it lists the results of each path.
PROGRAMS: list[Any] = []
# A program and the numbers of its operations: before the first step, in each
# step, and for the output after each.
SETUP: Any = []
STEPS: list[Any] = []
OUTPUTS: list[Any] = []
# Whether the steps differ, so that there are no more than those listed.
VARIES = False
# How many tables of all rows a run may hold at once.
TABLES = 0


class Table:
    """A vector for each row, which is computed when it is read."""

    def __init__(self, row: Callable[[int], Any], at: Any = None) -> None:
        self.row = functools.lru_cache(maxsize=None)(row)
        # For gradients at one point, that point.
        self.at = at


def _row(vector: Any, i: int) -> Any:
    return vector.row(i) if isinstance(vector, Table) else \
        vector[i] if isinstance(vector, list) else vector


def _has_rows(vector: Any) -> bool:
    return isinstance(vector, (Table, list))


def _square(vector: Any) -> float:
    return float((vector * vector).sum())


class Recursion(Rows):
    """A recipe, along the path that its coins choose."""

    def _begin(self, start: Any) -> None:
        size = self.rows * len(start.reshape(-1))
        if TABLES and size > 50_000_000:
            raise ValueError(f"a table of all rows would hold {size} numbers, "
                             "more than the limit of 50000000")
        self._state = [start]
        self._vectors: Optional[list[Any]] = None
        self._anchors: dict[int, Any] = {}
        self._steps = 0

    def _advance(self, source: Any) -> Any:
        if VARIES and self._steps == len(STEPS):
            raise ValueError(f"the recipe is for {len(STEPS)} steps")
        if self._vectors is None:
            self._vectors = self._run(source, SETUP, self._state)
        now = self._steps if VARIES else 0
        self._vectors = self._run(source, STEPS[now], self._vectors)
        self._state = self._run(source, OUTPUTS[now], self._vectors)
        self._steps += 1
        return self._state[0]

    def _run(self, source: Any, step: Any, inputs: list[Any]) -> list[Any]:
        operations, paths = PROGRAMS[step[0]]
        values, coins = list(inputs), ""
        for k in range(len(inputs), len(operations)):
            kind, path, rows, operands = operations[k]
            value = None
            if path == coins and kind == "coin":
                coins += "y" if self._random.random() < step[1][k][0] else "n"
            elif path == coins:
                value = self._apply(source, k, kind, rows, step[1][k],
                                    [values[j] for j in operands])
            values.append(value)
        return [self._stored(values[j]) for j in paths[coins]]

    def _stored(self, vector: Any) -> Any:
        return self._each(lambda i: _row(vector, i)) if _has_rows(vector) else vector

    def _each(self, row: Callable[[int], Any]) -> list[Any]:
        """A row that is never drawn is left at 0."""
        return [0 * self._state[0] if self._sizes and not self._sizes[i] else row(i)
                for i in range(self.rows)]

    def _apply(self, source: Any, place: int, kind: str, rows: bool,
               numbers: list[float], operands: list[Any]) -> Any:
        v = operands[0] if operands else None
        if kind == "batch":
            return tuple(self._draw())
        if kind == "mix":
            def mixed(i: int) -> Any:
                return sum((a * _row(x, i) for a, x in zip(numbers, operands)),
                           0 * self._state[0])
            return Table(mixed) if any(map(_has_rows, operands)) else mixed(0)
        if kind == "mean":
            return self._mean(source, place, v)
        if kind == "batch_mean":
            return self._batch_mean(source, v, list(operands[1]))
        if kind == "update":
            drawn = set(operands[1])
            return Table(lambda i: _row(operands[2] if i in drawn else v, i))
        if kind == "grads":
            return Table(lambda i: self._read(source, _row(v, i), [i], [self._boost(i)]),
                         None if _has_rows(v) else v)
        if kind == "prox":
            return self._proximal(v, numbers[0])
        if kind == "proxes":
            return Table(lambda i: self._own(kind, _row(v, i), numbers[0], i))
        if kind == "gossip":
            return self._gossip(v, numbers[0]) if _has_rows(v) else v
        return self._each(lambda i: self._own(kind, _row(v, i), numbers[0])) if rows \
            else self._own(kind, v, numbers[0])

    def _read(self, source: Any, z: Any, rows: list[int], weights: list[float]) -> Any:
        self.passes += len(rows) / self.rows
        return self._gradient(source, z, rows, weights)

    def _batch_mean(self, source: Any, v: Any, batch: list[int]) -> Any:
        if getattr(v, "at", None) is not None:
            return self._read(source, v.at, batch, [self._boost(i) / len(batch) for i in batch])
        return sum(_row(v, i) for i in batch) / len(batch)

    def _mean(self, source: Any, place: int, v: Any) -> Any:
        rows = list(range(self.rows))
        if getattr(v, "at", None) is None:
            return sum(_row(v, i) / (self.rows * self._boost(i)) for i in rows
                       if not self._sizes or self._sizes[i]) if _has_rows(v) else v
        # An anchor seldom moves, so its gradient is kept.
        if place not in self._anchors or not bool((self._anchors[place][0] == v.at).all()):
            self._anchors[place] = v.at, self._read(source, v.at, rows, [1 / self.rows] * self.rows)
        return self._anchors[place][1]

    def _own(self, kind: str, v: Any, *more: Any) -> Any:
        found = self._copy(self._operators[kind](self._copy(v), *more))
        if found.shape != v.shape:
            raise ValueError(f"{kind} must return the shape {v.shape}, not {found.shape}")
        if kind == "inexact" and _square(found - v) > (more[0] + 1e-5)**2 * _square(v):
            raise ValueError(f"inexact changed a vector by more than {more[0]} of its length")
        return found

    def _gossip(self, v: Any, sigma: float) -> list[Any]:
        before = self._stored(v)
        mean = self._mean(None, 0, before)
        after = [self._copy(x) for x in
                 self._operators["gossip"]([self._copy(x) for x in before], sigma)]
        spreads = [float(self._mean(None, 0, [_square(x - mean) for x in rows]))
                   for rows in (before, after)] if len(after) == self.rows else [0, float("inf")]
        slack = 1e-10 * (_square(mean) + spreads[0])
        if spreads[1] > (sigma + 1e-5)**2 * spreads[0] + slack \
                or _square(self._mean(None, 0, after) - mean) > slack:
            raise ValueError("gossip must keep the mean of the rows, and shrink their "
                             f"deviation from it by the factor {sigma}")
        return after

    def state_dict(self) -> dict[str, Any]:
        """All that a run needs to go on, its random numbers included."""
        return {"output": self._state[0], "vectors": self._vectors, "steps": self._steps,
                "passes": self.passes, "random": self._random.getstate()}

    def load_state_dict(self, saved: dict[str, Any]) -> None:
        self._state, self._vectors = [saved["output"]], saved["vectors"]
        self._steps, self.passes = saved["steps"], saved["passes"]
        self._random.setstate(saved["random"])
