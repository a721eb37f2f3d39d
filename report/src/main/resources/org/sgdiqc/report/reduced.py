"""From its constants on, this is appended to rows.py."""

from typing import Any

Rows: Any = object
BATCH = 0

# The method.
# z = C (x, y, r) and x+ = A (x, y, r) + B (w + u). The first entry of x is v,
# y is the z of the last refresh, and r is w + u as it was then.
A = [[1.0, 0.0, 0.0]]
B = [0.0]
C = [1.0, 0.0, 0.0]
REST = [1.0]
REFRESH = 1.0
TABLE = False


class Recursion(Rows):
    """A method with an estimator or proximal steps."""

    def _begin(self, start: Any) -> None:
        self._state = [share * start for share in REST] + [start, 0 * start]
        self._known: Any = None
        self._table: list[Any] = []

    def _refresh(self, source: Any, z: Any) -> Any:
        rows = list(range(self.rows))
        if TABLE:
            self._table = [self._gradient(source, z, [i], [1]) for i in rows]
            return sum(self._table) / self.rows
        return self._gradient(source, z, rows, [1 / self.rows] * self.rows)

    def _estimate(self, source: Any, z: Any) -> Any:
        if not BATCH:
            return self._refresh(source, z)
        batch = self._draw()
        if TABLE:
            change = 0
            for i in batch:
                fresh = self._gradient(source, z, [i], [1])
                change, self._table[i] = change + fresh - self._table[i], fresh
            old, self._known = self._known, self._known + change / self.rows
            return old + change / BATCH
        weights = [self._boost(i) / BATCH for i in batch]
        return self._known + (
            self._gradient(source, z, batch, weights)
            - self._gradient(source, self._state[-2], batch, weights))

    def _advance(self, source: Any) -> Any:
        # Offsets from rest keep rounding from moving the fixed point.
        v = self._state[0]
        offsets = [x - share * v for x, share in zip(self._state, REST + [1, 0])]

        def mix(factors: list[float], share: float) -> Any:
            return share * v + sum(a * x for a, x in zip(factors, offsets))

        z = mix(C, 1)
        # With full batches too, only a refresh moves the anchor.
        refreshes = self._known is None or (
            not TABLE and self._random.random() < REFRESH)
        if refreshes:
            self._known = self._refresh(source, z)
        w = self._known if refreshes else self._estimate(source, z)
        self.passes += BATCH / self.rows if BATCH and not refreshes else 1
        free = mix(A[0], 1) + B[0] * w
        moved = self._proximal(free, -B[0])
        w = w + (moved - free) / B[0]
        others = [mix(a, share) + b * w for a, b, share in zip(A, B, REST)][1:]
        self._state = [moved, *others,
                       *([z, w] if refreshes else self._state[-2:])]
        return moved

    def state_dict(self) -> dict[str, Any]:
        """All that a run needs to go on, its random numbers included."""
        return {"state": list(self._state), "known": self._known,
                "table": list(self._table), "passes": self.passes,
                "random": self._random.getstate()}

    def load_state_dict(self, saved: dict[str, Any]) -> None:
        self._state, self._known = list(saved["state"]), saved["known"]
        self._table, self.passes = list(saved["table"]), saved["passes"]
        self._random.setstate(saved["random"])
