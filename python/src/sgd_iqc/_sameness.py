"""The check that a user's model is the one that was analysed, in any order of its weights."""

from __future__ import annotations

import math
from typing import Any

import torch

from ._model import Model, flat


class Sameness:
    """Compares at 0, and one long step down the gradient."""

    def __init__(self, model: Model, result: Any, plan: dict[str, Any]) -> None:
        self._model, self._result, self._plan = model, result, plan
        self._tolerance = min(0.05, 1e-5 + 32 * max(torch.finfo(z.dtype).eps
                                                    for z in model.params))
        self._start: float = result.initial_loss
        self._steepest = math.sqrt(2 * result.mean_l * self._start)

    def require(self) -> list[int]:
        """Leaves the parameters unchanged, and returns the flat places of a free intercept."""
        model, plan = self._model, self._plan
        count = sum(z.numel() for z in model.params)
        if count != plan["weights"]:
            raise ValueError(f"params hold {count} numbers, but the model that was analysed has "
                             f"{plan['weights']}, for {self._result.features} features, any "
                             "intercept and, with softmax, each class")
        before = [z.detach().clone() for z in model.params]
        try:
            model.reset()
            gradient = model.full_gradient()
            self._compare_at_zero(flat(gradient))
            model.assign([-plan["probeStep"] * part for part in gradient])
            self._compare_at_probe()
            if not plan.get("termGradients") and not plan["interceptSlopes"]:
                return []
            gradients = [flat(gradient), flat(model.full_gradient())]
            if plan.get("termGradients"):
                self._compare_entries(gradients)
            model.reset()
            return self._intercept(gradients) if plan["interceptSlopes"] else []
        finally:
            model.assign(before)

    def _agree(self, found: float, analysed: float, scale: float) -> bool:
        return abs(found - analysed) <= self._tolerance * max(analysed, scale)

    def _compare_at_zero(self, gradient: torch.Tensor) -> None:
        value, norm = float(self._model.all_losses().mean()), float(gradient.norm())
        analysed, scale = self._plan["gradientNorm"], self._steepest / 100
        if not self._agree(value, self._start, 0) or not self._agree(norm, analysed, scale):
            factor = value / self._start if self._start else math.inf
            raise ValueError(
                f"these are not the losses that were analysed: at 0 their mean is {value:.6g} and "
                f"its gradient has the norm {norm:.6g}, not {self._start:.6g} and "
                f"{analysed:.6g}. " + (
                    f'They are {factor:.4g} times those; nn.MSELoss is loss="mse"'
                    if self._agree(norm / factor if factor else 0, analysed, scale)
                    else "Check the labels, leave the rows' weights out, and see that the features "
                         "are the same and scaled alike; "
                         "standardize=True divides by the population deviation"))

    def _compare_at_probe(self) -> None:
        plan, losses = self._plan, self._model.all_losses()
        if not self._agree(float(losses.mean()), plan["probeLoss"], self._start):
            raise ValueError("these are not the losses that were analysed: they agree at 0, but "
                             f"further out their mean is {float(losses.mean()):.6g}, not "
                             f"{plan['probeLoss']:.6g}. Leave out the penalty; minimize adds it")
        if plan["chances"] and not self._agree(float(losses @ losses.new_tensor(plan["chances"])),
                                               plan["probeDrawn"], self._start):
            raise ValueError("the rows are not in the order that was analysed, which importance "
                             "sampling needs")

    def _compare_entries(self, found: list[torch.Tensor]) -> None:
        """Losses do not notice turned axes, but an l1 term and a box do."""
        analysed = torch.tensor(self._plan["termGradients"], dtype=torch.float64)

        def alike(own: torch.Tensor, other: torch.Tensor) -> bool:
            slack = self._tolerance * (self._steepest / 100 + other.norm(dim=1, keepdim=True))
            return bool(((own.sort().values - other.sort().values).abs() <= slack).all())

        own = torch.stack(found)
        if not alike(own.abs(), analysed.abs()):
            raise ValueError("these are not the features that were analysed, but mixtures of them, "
                             "to which the l1 term or the bounds would apply differently")
        if self._plan["symmetric"] or alike(own, analysed):
            return
        classes = self._result.classes
        if not alike(-own, analysed):
            cause = "some features have the other sign than those that were analysed"
        elif self._result.loss == "logistic":
            cause = (f"the labels are coded the other way than in the analysis, where "
                     f"{classes[1]!r} is the positive class and {classes[0]!r} the negative one")
        else:
            cause = "the predictions have the other sign than those that were analysed"
        raise ValueError(f"{cause}; with bounds that are not symmetric, that is another problem")

    def _intercept(self, gradients: list[torch.Tensor]) -> list[int]:
        """The places whose feature is 1: at 0, each row's derivative there follows from its loss.

        A feature of 1 and -1 differs in its mean derivative, at 0 or at the probe.
        """
        def among(found: torch.Tensor, values: list[float], slack: float) -> torch.Tensor:
            return torch.stack([(found.abs() - abs(value)).abs() <= slack
                                for value in values]).any(0)

        model, tolerance, slopes = self._model, self._tolerance, self._plan["interceptSlopes"]
        slack = tolerance * self._steepest / math.sqrt(2)
        fits = among(gradients[0], slopes[0], slack) \
            & among(gradients[1], slopes[1], slack + tolerance * math.hypot(*slopes[1]))
        count = len(slopes[0])
        for row in torch.linspace(0, model.rows - 1, min(model.rows, 50)).long().split(1):
            root = math.sqrt(float(model.losses(row).detach()))
            expected = {"squared": [math.sqrt(2) * root], "mse": [2 * root], "logistic": [0.5],
                        "softmax": [1 / count, 1 - 1 / count]}[self._result.loss]
            fits &= among(flat(model.unweighted_gradient(row, torch.ones(1))), expected,
                          tolerance * min(expected))
        places: list[int] = fits.nonzero()[:, 0].tolist()
        if len(places) < count:
            raise ValueError('intercept="free" was analysed, but params hold no intercept: no '
                             "entry is added to the prediction of every row")
        # With two classes only the difference of the predictions counts, so any two places serve.
        return places[-count:] if count <= 2 or len(places) == count \
            else self._one_for_each_class(places, count)

    def _one_for_each_class(self, places: list[int], count: int) -> list[int]:
        """Constant features double the intercepts. Of those that act alike, the last one counts."""
        model, generator = self._model, torch.Generator().manual_seed(0)
        marks = torch.zeros(len(places), 8, dtype=torch.float64)
        for column in marks.T:
            for rows in model.chunks():
                weights = torch.randn(len(rows), generator=generator)
                column += flat(model.unweighted_gradient(rows, weights))[places]
        marks = marks.abs()
        same = torch.cdist(marks, marks) <= self._tolerance * marks.norm(dim=1).max()
        last = [place for k, place in enumerate(places) if not same[k, k + 1:].any()]
        if len(last) != count:
            raise ValueError(f'intercept="free" was analysed for {count} classes, but params do '
                             "not show one intercept for each; leave out the constant features")
        return last
