"""From its class on, this is appended to reduced.py or recipe.py."""

from typing import Any, Optional

import torch

Recursion: Any = object


class CertifiedEstimator(Recursion):
    """Each `step(losses)` draws its own batch, and leaves v in the parameters.

    `losses(rows)` gets a tensor of row numbers, and returns the loss of each
    at the present parameters, without the penalty. It is called at several
    points in one step. With importance sampling, give `importance`, the
    squared norm of each row with any constant 1. If the rows have `weights`,
    give those too. A `prox` gets all parameters as one flat vector. A free
    intercept is the end of that vector, as the bias of nn.Linear is, unless
    `intercept` lists its places.

    @GUARANTEE@

    @ASSUMPTIONS@
    """

    def __init__(self, params: Any, rows: Optional[int] = None,
                 importance: Any = None, prox: Any = None,
                 seed: Optional[int] = None, weights: Any = None,
                 intercept: Any = None, **operators: Any) -> None:
        self.params = list(params)
        if seed is None:
            seed = int(torch.randint(2**62, ()))
        super().__init__(self._flat(self.params), rows, importance, prox, seed,
                         weights, intercept, operators)

    @staticmethod
    def _flat(parts: Any) -> torch.Tensor:
        # Half precision would round the late, small steps away.
        flat = torch.cat([part.detach().reshape(-1) for part in parts])
        return flat.to(torch.promote_types(flat.dtype, torch.float32))

    def _copy(self, value: Any) -> Any:
        return torch.as_tensor(value).detach().to(self._state[0], copy=True)

    @torch.no_grad()
    def _assign(self, point: torch.Tensor) -> None:
        for z, part in zip(self.params,
                           point.split([z.numel() for z in self.params])):
            z.copy_(part.view_as(z))

    @torch.enable_grad()
    def _sum(self, source: Any, z: Any, rows: list[int],
             weights: list[float]) -> Any:
        self._assign(z)
        found = source(torch.tensor(rows)).reshape(-1)
        if len(found) != len(rows):
            raise ValueError(f"losses must return {len(rows)} numbers, one "
                             f"for each row, but returned {len(found)}")
        parts = torch.autograd.grad(found, self.params,
                                    found.new_tensor(weights),
                                    allow_unused=True)
        return self._flat(
            torch.zeros_like(param) if part is None else
            part.to_dense() if part.is_sparse else part
            for param, part in zip(self.params, parts))

    def step(self, losses: Any) -> None:
        try:
            self._advance(losses)
        finally:
            self._assign(self._state[0])
