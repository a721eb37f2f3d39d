"""From its class on, this is appended to pytorch.py."""

from typing import Any, Optional

import torch


class ImportanceSampler:
    """Draws the batches that the guarantee assumes.

    Give it the rows as the model sees them, with any constant 1, and their
    `row_weights` if they have some. The loss of a batch is
    (weights * losses).mean(), plus the penalty without any weight.
    """

    WEIGHTED = False
    BATCH = 0
    MEAN_SQUARED_NORM = 0.0

    def __init__(self, rows: Any,
                 generator: Optional[torch.Generator] = None,
                 row_weights: Optional[torch.Tensor] = None) -> None:
        if self.WEIGHTED != (row_weights is not None):
            raise ValueError("give row_weights exactly if the rows that were "
                             "analysed have weights")
        rows = self._tensor(rows)
        # An Apple GPU has no double precision.
        squares = rows.cpu().double() ** 2
        norms = torch.sparse.sum(squares, 1).to_dense() if rows.is_sparse \
            else squares.sum(1)
        own = torch.as_tensor(row_weights if self.WEIGHTED else 1,
                              dtype=torch.float64, device="cpu")
        own = own / own.mean()
        norms = own * norms
        mean = float(norms.mean())
        if not abs(mean / self.MEAN_SQUARED_NORM - 1) < 1e-5:
            raise ValueError(f"the rows have a mean squared norm of {mean}, "
                             f"but {self.MEAN_SQUARED_NORM} was certified")
        self.probabilities = norms / norms.sum()
        self._cumulative = norms.cumsum(0)
        # Whole numbers or half precision would bias every gradient.
        self.weights = (own * mean / norms.masked_fill(norms == 0, 1)).to(
            rows.device, torch.promote_types(rows.dtype, torch.float32))
        self.generator = generator

    @staticmethod
    def _tensor(rows: Any) -> Any:
        if hasattr(rows, "tocoo"):
            entries = rows.tocoo(copy=True)
            entries.sum_duplicates()
            places = torch.stack([torch.as_tensor(entries.row),
                                  torch.as_tensor(entries.col)])
            rows = torch.sparse_coo_tensor(places, entries.data, rows.shape)
        rows = torch.as_tensor(getattr(rows, "to_numpy", lambda: rows)())
        if rows.layout not in (torch.strided, torch.sparse_coo):
            rows = rows.to_sparse_coo()
        return (rows.coalesce() if rows.is_sparse else rows).detach()

    def draw(self) -> tuple[torch.Tensor, torch.Tensor]:
        """The indices of a fresh batch, and the weights of their losses."""
        # torch.multinomial refuses more than 2^24 rows.
        drawn = torch.rand(self.BATCH, dtype=torch.float64,
                           generator=self.generator)
        batch = torch.searchsorted(self._cumulative,
                                   drawn * self._cumulative[-1], right=True)
        return batch, self.weights[batch]
