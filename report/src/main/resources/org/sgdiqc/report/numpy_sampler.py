"""From its class on, this is appended to numpy.py."""

from typing import Any

import numpy as np


class ImportanceSampler:
    """Draws the batches that the guarantee assumes.

    Give it the rows as the model sees them, with any constant 1, and their
    `row_weights` if they have some. The loss of a batch is
    (weights * losses).mean(), plus the penalty without any weight.
    """

    WEIGHTED = False
    BATCH = 0
    MEAN_SQUARED_NORM = 0.0

    def __init__(self, rows: Any, seed: Any = None,
                 row_weights: Any = None) -> None:
        if self.WEIGHTED != (row_weights is not None):
            raise ValueError("give row_weights exactly if the rows that were "
                             "analysed have weights")
        if hasattr(rows, "tocsr"):
            rows = rows.tocsr(copy=True)
            rows.sum_duplicates()
            norms = np.ravel(rows.astype(float).power(2).sum(1))
        else:
            norms = np.square(np.asarray(rows, dtype=float)).sum(1)
        own = np.asarray(row_weights if self.WEIGHTED else 1, dtype=float)
        own = own / own.mean()
        norms = own * norms
        mean = float(norms.mean())
        if not abs(mean / self.MEAN_SQUARED_NORM - 1) < 1e-5:
            raise ValueError(f"the rows have a mean squared norm of {mean}, "
                             f"but {self.MEAN_SQUARED_NORM} was certified")
        self.probabilities = norms / norms.sum()
        self.weights = own * mean / np.where(norms > 0, norms, 1)
        self.random = np.random.default_rng(seed)

    def draw(self) -> tuple[Any, Any]:
        """The indices of a fresh batch, and the weights of their losses."""
        batch = self.random.choice(len(self.weights), self.BATCH,
                                   p=self.probabilities)
        return batch, self.weights[batch]
