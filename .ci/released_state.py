"""Optimisers that a release stored must go on as they would have.

Arguments: `store FOLDER` with the release's package, then `resume FOLDER` with the checkout's.
"""

import pickle
import sys
from pathlib import Path
from typing import Any

import numpy as np
import torch

import sgd_iqc

ROWS = np.c_[np.random.default_rng(0).normal(size=(12, 2)), np.ones(12)]
TARGETS = ROWS @ [1, -2, 0.5] + np.cos(np.arange(12))
QUESTIONS: dict[str, dict[str, Any]] = {
    "averaged": dict(lr=0.02, momentum=0.5, steps=50),
    "momentum": dict(alpha=0.02, beta=0.5, gamma=0.2, steps=50),
    "svrg": dict(lr=0.02, estimator="svrg", sampling="importance", l1=0.01),
    "saga": dict(lr=0.02, estimator="saga"),
    "saga-numpy": dict(lr=0.02, estimator="saga", export="numpy"),
}


def fresh(name: str, z: torch.Tensor) -> Any:
    result = sgd_iqc.analyze(data=(ROWS[:, :2], TARGETS), loss="squared", l2=0.1, batch=3,
                             **QUESTIONS[name])
    if name.endswith("numpy"):
        scope: dict[str, Any] = {}
        exec(result.export, scope)
        return scope["CertifiedEstimator"](np.zeros(3))
    return result.optimizer([z])


def run(name: str, optimiser: Any, z: torch.Tensor) -> list[float]:
    def losses(rows: Any) -> torch.Tensor:
        return (torch.tensor(ROWS)[rows] @ z - torch.tensor(TARGETS)[rows]) ** 2 / 2

    for step in range(9):
        if name.endswith("numpy"):
            v = optimiser.step(lambda at, rows: ROWS[rows] * (ROWS @ at - TARGETS)[rows, None])
            z.data = torch.tensor(v)
        elif "estimator" in QUESTIONS[name]:
            optimiser.step(losses)
        else:
            z.grad, = torch.autograd.grad(losses(slice(step, step + 3)).mean(), z)
            optimiser.step()
    average = optimiser.average()[0].tolist() if hasattr(optimiser, "average") else []
    return [*z.tolist(), *average, getattr(optimiser, "passes", 0)]


def store(name: str) -> dict[str, Any]:
    z = torch.zeros(3, dtype=torch.float64, requires_grad=True)
    optimiser = fresh(name, z)
    run(name, optimiser, z)
    return {"state": pickle.dumps((optimiser.state_dict(), z)),
            "whole": None if name.endswith("numpy") else pickle.dumps((optimiser, z)),
            "next": run(name, optimiser, z)}


def resume(name: str, stored: dict[str, Any]) -> None:
    state, z = pickle.loads(stored["state"])
    optimiser = fresh(name, z)
    optimiser.load_state_dict(state)
    for pair in [(optimiser, z)] + ([pickle.loads(stored["whole"])] if stored["whole"] else []):
        np.testing.assert_allclose(run(name, *pair), stored["next"], rtol=1e-9, err_msg=name)


if __name__ == "__main__":
    for case in QUESTIONS:
        file = Path(sys.argv[2], case + ".pickle")
        if sys.argv[1] == "store":
            file.write_bytes(pickle.dumps(store(case)))
        else:
            resume(case, pickle.loads(file.read_bytes()))
