"""From its class on, this is appended to numpy.py."""

from typing import Any

import numpy as np


class ImportanceSampler:
    """Draws the batches that the guarantee assumes.

    Give it the rows as the model sees them, with the constant 1. The loss of a
    batch is (weights * losses).mean(), plus the penalty without any weight.
    """

    BATCH = 0
    MEAN_SQUARED_NORM = 0.0

    def __init__(self, rows: Any, seed: Any = None) -> None:
        norms = np.square(np.asarray(rows, dtype=float)).sum(1)
        mean = float(norms.mean())
        if not abs(mean / self.MEAN_SQUARED_NORM - 1) < 1e-5:
            raise ValueError(f"the rows have a mean squared norm of {mean}, "
                             f"but {self.MEAN_SQUARED_NORM} was certified")
        self.probabilities = norms / norms.sum()
        self.weights = mean / norms
        self.random = np.random.default_rng(seed)

    def draw(self) -> tuple[Any, Any]:
        """The indices of a fresh batch, and the weights of their losses."""
        batch = self.random.choice(len(self.weights), self.BATCH,
                                   p=self.probabilities)
        return batch, self.weights[batch]
