"""From its class on, this is appended to reduced.py or recipe.py."""

from typing import Any, Optional

import numpy as np

Recursion: Any = object


class CertifiedEstimator(Recursion):
    """Each `step(gradients)` draws its own batch, and returns the iterate v.

    `gradients(z, rows)` returns the gradient at z of the loss of each row,
    one after the other, without the penalty. With importance sampling, give
    `importance`, the squared norm of each row with any constant 1. If the
    rows have `weights`, give those too. A free intercept is the end of z,
    unless `intercept` lists its places.

    @GUARANTEE@

    @ASSUMPTIONS@
    """

    def __init__(self, start: Any, rows: Optional[int] = None,
                 importance: Any = None, prox: Any = None,
                 seed: Optional[int] = None, weights: Any = None,
                 intercept: Any = None, **operators: Any) -> None:
        self.v = self._copy(start)
        super().__init__(self._copy(start), rows, importance, prox, seed,
                         weights, intercept, operators)

    def _copy(self, value: Any) -> Any:
        return np.array(value, dtype=float, order="C")

    def _sum(self, source: Any, z: Any, rows: list[int],
             weights: list[float]) -> Any:
        found = np.asarray(source(self._copy(z), np.array(rows)))
        if found.shape != (len(rows), *z.shape):
            raise ValueError("gradients must return the shape "
                             f"{(len(rows), *z.shape)}, not {found.shape}")
        return np.tensordot(weights, found, 1)

    def step(self, gradients: Any) -> Any:
        self.v = self._copy(self._advance(gradients))
        return self.v
