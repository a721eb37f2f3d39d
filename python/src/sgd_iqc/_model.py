"""A user's parameters and losses."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any, Callable

import torch

# Rows in one call of the losses, where all are needed.
_CHUNK = 8192


class Model:
    def __init__(self, params: Any, losses: Callable[[torch.Tensor], torch.Tensor],
                 rows: int, weights: list[float] | None) -> None:
        if isinstance(params, torch.nn.Module):
            params = params.parameters()
        self.params: list[torch.Tensor] = [params] if torch.is_tensor(params) else list(params)
        if not self.params or not all(torch.is_tensor(z) and z.requires_grad and z.is_leaf
                                      for z in self.params):
            raise ValueError("params must be tensors with requires_grad=True, such as "
                             "model.parameters()")
        self._losses, self.rows = losses, rows
        self._weights = None if weights is None else torch.tensor(weights, dtype=torch.float64)

    def losses(self, rows: torch.Tensor) -> torch.Tensor:
        # The user's function may change its argument.
        found = self._losses(rows.clone())
        if not torch.is_tensor(found) or tuple(found.shape) not in ((len(rows),), (len(rows), 1)):
            shape = f"the shape {tuple(found.shape)}" if torch.is_tensor(found) else repr(found)
            raise ValueError(f"losses must return one loss for each of its {len(rows)} rows, but "
                             f'returned {shape}; use reduction="none", and give predictions and '
                             "targets the same shape")
        if not found.requires_grad:
            raise ValueError("the losses do not depend on params")
        return found.reshape(-1)

    def gradient(self, rows: torch.Tensor, weights: torch.Tensor) -> list[torch.Tensor]:
        """That of the weighted sum of some rows' losses. Their own weights come on top."""
        return self.unweighted_gradient(rows, weights * self._weights_of(rows))

    def _weights_of(self, rows: Any) -> Any:
        return 1 if self._weights is None else self._weights[rows]

    def unweighted_gradient(self, rows: torch.Tensor, weights: torch.Tensor) -> list[torch.Tensor]:
        losses = self.losses(rows)
        found = torch.autograd.grad(losses, self.params, weights.to(losses), allow_unused=True)
        return [torch.zeros_like(z) if part is None else part.to_dense() if part.is_sparse else part
                for z, part in zip(self.params, found)]

    def chunks(self) -> Iterator[torch.Tensor]:
        return iter(torch.arange(self.rows).split(_CHUNK))

    def full_gradient(self) -> list[torch.Tensor]:
        total = [torch.zeros_like(z) for z in self.params]
        for rows in self.chunks():
            weights = torch.full((len(rows),), 1 / self.rows, dtype=torch.float64)
            total = [a + b for a, b in zip(total, self.gradient(rows, weights))]
        return total

    def assign(self, values: list[torch.Tensor]) -> None:
        with torch.no_grad():
            for z, value in zip(self.params, values):
                z.copy_(value)

    def ones_but(self, places: list[int]) -> list[torch.Tensor]:
        """In the shapes of the parameters, with 0 at these places of their flat vector."""
        sizes = [z.numel() for z in self.params]
        flat = torch.ones(sum(sizes))
        flat[places] = 0
        return [part.view(z.shape).to(z) for z, part in zip(self.params, flat.split(sizes))]

    def all_losses(self) -> torch.Tensor:
        """With the rows' weights."""
        return torch.cat([self.losses(rows).detach().cpu().double() * self._weights_of(rows)
                          for rows in self.chunks()])

    def reset(self) -> None:
        self.assign([torch.zeros_like(z) for z in self.params])


def flat(parts: list[torch.Tensor]) -> torch.Tensor:
    return torch.cat([part.detach().cpu().double().reshape(-1) for part in parts])
