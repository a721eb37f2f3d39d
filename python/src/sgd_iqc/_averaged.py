"""PyTorch's own optimiser, with the average that a bound after T steps is for."""

from __future__ import annotations

from typing import Any

import torch


class AveragedSGD(torch.optim.SGD):
    """The average is kept in single precision at least."""

    def __init__(self, params: Any, averaging: float, **settings: Any) -> None:
        super().__init__(params, **settings)
        self.defaults["averaging"] = averaging

    def _parameters(self) -> list[torch.Tensor]:
        return [z for group in self.param_groups for z in group["params"]]

    def step(self, closure: Any = None) -> Any:
        for z in self._parameters():
            state = self.state[z]
            point = z.detach().to(torch.promote_types(z.dtype, torch.float32), copy=True)
            state["weight"] = self.defaults["averaging"] * state.get("weight", 0.0) + 1
            state["average"] = state.get("average", point).lerp(point, 1 / state["weight"])
        # PyTorch wraps the step of each class in the hooks, and they have run around this one.
        step: Any = torch.optim.SGD.step
        return (step.__wrapped__ if getattr(step, "hooked", False) else step)(self, closure)

    def load_state_dict(self, state_dict: dict[str, Any]) -> None:
        # PyTorch would round the averages to the precision of their parameters.
        super().load_state_dict(state_dict)
        saved = [index for group in state_dict["param_groups"] for index in group["params"]]
        for index, z in zip(saved, self._parameters()):
            if "average" in self.state[z]:
                self.state[z]["average"] = state_dict["state"][index]["average"].to(z.device)

    def average(self) -> list[torch.Tensor]:
        """For each parameter, the average that the guarantee speaks of."""
        return [self.state[z].get("average", z).detach().clone() for z in self._parameters()]
