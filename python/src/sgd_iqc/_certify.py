"""Reads the question that a torch.optim.SGD, and perhaps its scheduler, stand for."""

from __future__ import annotations

import copy
import operator
import warnings
from fractions import Fraction
from typing import Any

_SETTINGS = ("lr", "momentum", "dampening", "nesterov", "weight_decay")
_MOST_STEPS = 20_000


def _settings(groups: list[dict[str, Any]], has_data: bool) -> dict[str, Any]:
    """All groups must agree, but that with data a bias may go without weight decay."""
    spared = [tensor for group in groups if not group["weight_decay"] for tensor in group["params"]]
    decayed = [group for group in groups if group["weight_decay"]]
    free = has_data and decayed and len(spared) == 1 and spared[0].dim() <= 1
    settings = {}
    for name in _SETTINGS:
        values = [group[name] for group in (decayed if free and name == "weight_decay" else groups)]
        if any(value != values[0] for value in values):
            raise ValueError(f"the groups differ in {name}, {values}; a proof covers one setting")
        settings[name] = values[0]
    return {**settings, "intercept": "free"} if free else settings


def _at_peak(groups: list[dict[str, Any]], settings: dict[str, Any]) -> dict[str, Any]:
    """The optimiser alone does not say whether its rate will rise or fall."""
    scheduled = [group for group in groups if "initial_lr" in group]
    if not scheduled:
        return settings
    peak = max(float(group.get(name, 0)) for group in scheduled
               for name in ("lr", "initial_lr", "max_lr"))
    # OneCycleLR and CyclicLR have their least momentum at the peak.
    momentum = scheduled[0].get("base_momentum", settings["momentum"])
    warnings.warn(f"the optimizer follows a schedule with initial_lr={scheduled[0]['initial_lr']}; "
                  f"the answer is for its peak lr={peak} and momentum={momentum}, held constant; "
                  "pass scheduler and steps for the run itself", stacklevel=4)
    return {**settings, "lr": peak, "momentum": momentum}


def _followed(optimizer: Any, scheduler: Any, steps: Any, has_data: bool) -> dict[str, Any]:
    """Steps through a copy of the two, which shares the weights and never touches them."""
    if getattr(scheduler, "optimizer", optimizer) is not optimizer:
        raise ValueError("the scheduler belongs to another optimizer")
    if type(scheduler).__name__ == "ReduceLROnPlateau":
        raise ValueError("ReduceLROnPlateau follows the losses, so its rates are not known before")
    if any(state.get("momentum_buffer") is not None for state in optimizer.state.values()):
        raise ValueError("the optimizer has taken steps, but the proof starts with no momentum")
    if steps is None or not 1 <= operator.index(steps) <= _MOST_STEPS:
        raise ValueError(f"a scheduler needs steps from 1 to {_MOST_STEPS}, but steps is {steps}")
    shared = {id(tensor): tensor for group in optimizer.param_groups for tensor in group["params"]}
    twin, following = copy.deepcopy((optimizer, scheduler), shared)
    rows = []
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        for t in range(steps):
            if t:
                following.step()
            row = _settings(twin.param_groups, has_data)
            rows.append({**row, "lr": float(row["lr"])})
    changing = [name for name in _SETTINGS[1:] if any(row[name] != rows[0][name] for row in rows)]
    if set(changing) - {"momentum"}:
        raise ValueError(f"a schedule may change lr and momentum, but this one changes {changing}")
    schedule = {name: [row[name] for row in rows] for name in ["lr", *changing]}
    return {**{name: value for name, value in rows[0].items() if name not in schedule},
            "schedule": schedule}


def question(optimizer: Any, scheduler: Any, options: dict[str, Any]) -> dict[str, Any]:
    kind = type(optimizer)
    if (kind.__module__.split(".")[:2], kind.__name__) not in (
            (["torch", "optim"], "SGD"), (["sgd_iqc", "_averaged"], "AveragedSGD")):
        raise ValueError(f"certify takes a torch.optim.SGD itself, not {kind.__name__}")
    groups, has_data = optimizer.param_groups, options.get("data") is not None
    if any(group.get("maximize") for group in groups):
        raise ValueError("maximize=True is not covered; minimise the negative loss instead")
    settings = _at_peak(groups, _settings(groups, has_data)) if scheduler is None else \
        _followed(optimizer, scheduler, options.get("steps"), has_data)
    if options.get("largest_lr"):
        settings.pop("lr", None)
    twice = sorted(name for name in settings.keys() & options.keys()
                   if name != "intercept" or options[name] != "free")
    if twice:
        raise ValueError(f"the optimizer already gives {', '.join(twice)}")
    asked = {**settings, **options}
    if has_data and settings["weight_decay"]:
        asked["l2"] = options.get("l2") or 0
        if "intercept" in settings:
            # A decay that spares the bias is the penalty of a model with a free intercept.
            asked["l2"] = Fraction(str(asked["l2"])) + Fraction(str(asked.pop("weight_decay")))
    return asked
