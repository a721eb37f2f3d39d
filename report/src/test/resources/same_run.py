"""Runs the cases of SameRunTest. Every function of the user spoils what it is given."""

import json
import random
import warnings

import numpy as np
import torch

from sgd_iqc import Result

TABLE = np.loadtxt("weighted.csv", delimiter=",", skiprows=1)


class Scripted:
    """Stands for random.Random. It deals the draws of the Java run, if asked in the right way."""

    def __init__(self, case):
        self.case, self.coins, self.batches = case, iter(case["coins"]), iter(case["batches"])

    def random(self):
        return next(self.coins)

    def choices(self, rows, cum_weights=None, k=1):
        chances = np.diff([0, *(cum_weights or range(1, len(rows) + 1))])
        np.testing.assert_allclose(chances / chances.sum(), self.case["chances"], atol=1e-12)
        return self.deal(rows, k, True)

    def sample(self, rows, k):
        return self.deal(rows, k, False)

    def deal(self, rows, k, replacement):
        batch = next(self.batches)
        assert (len(rows), k, replacement) == (len(TABLE), len(batch), self.case["replacement"])
        return batch


class User:
    def __init__(self, case):
        self.case, self.result = case, Result(case["result"])
        options, self.loss = case["options"], self.result.loss
        self.rows = np.c_[TABLE[:, :2], np.ones((len(TABLE), int("none" not in options)))]
        self.rows = self.rows.astype(case["type"].replace("sparse", "float64"))
        self.targets = torch.tensor(TABLE[:, {"logistic": 3, "softmax": 4}.get(self.loss, 2)])
        self.weights = TABLE[:, 5] if "--weights w" in options else None
        self.shape = (3 if self.loss == "softmax" else 1, self.rows.shape[1])
        self.covered = np.ones(self.shape)
        self.covered[:, -1] = "free" not in options
        self.dtype = torch.float32 if case["type"] == "float32" else torch.float64
        self.prox = self.clip if "--prox" in options else None
        self.buffer = None

    def zeros(self):
        return torch.zeros(self.shape, dtype=self.dtype, requires_grad=True)

    def losses(self, z, rows):
        if self.case["type"] == "sparse":
            z = torch.nn.functional.embedding(torch.arange(len(z)), z, sparse=True)
        predicted, y = torch.tensor(self.rows)[rows].to(z) @ z.T, self.targets[rows].to(z)
        rows.zero_()
        if self.loss == "softmax":
            return torch.nn.functional.cross_entropy(predicted, y.long(), reduction="none")
        if self.loss == "logistic":
            return torch.nn.functional.softplus((1 - 2 * y) * predicted[:, 0])
        return (predicted[:, 0] - y) ** 2 / (1 if self.loss == "mse" else 2)

    def gradients(self, point, rows):
        z = torch.tensor(point, requires_grad=True)
        found = [torch.autograd.grad(self.losses(z, torch.tensor([row])).sum(), z)[0]
                 for row in rows]
        point[:], rows[:] = 9, 0
        return np.array([(part.to_dense() if part.is_sparse else part).numpy() for part in found])

    def clip(self, point, step):
        flat = point.reshape(-1)
        places = np.flatnonzero(self.covered)
        flat[places] = flat[places].clip(-0.01, 0.02)
        self.buffer = point + 0 if self.buffer is None else self.buffer
        self.buffer[:] = point
        return self.buffer

    def minimized(self):
        for steps in range(1, len(self.case["points"]) + 1):
            z = self.zeros()
            self.result.minimize([z], lambda rows: self.losses(z, rows), steps, prox=self.prox)
            yield z.tolist()

    def exported(self, language):
        scope, z = {}, self.zeros()
        exec(self.case[language], scope)
        self.buffer = None
        start = [z] if language == "pytorch" else np.zeros(self.shape, self.rows.dtype, order="F")
        if "CertifiedMomentum" in scope:
            yield from self.own_loop(scope, language, z, scope["CertifiedMomentum"](start))
            return
        sizes = (self.rows ** 2).sum(1) if "importance" in self.case["options"] else None
        optimiser = scope["CertifiedEstimator"](start, importance=sizes, prox=self.prox,
                                                weights=self.weights)
        for _ in self.case["points"]:
            if language == "pytorch":
                optimiser.step(lambda rows: self.losses(z, rows))
                yield z.tolist()
            else:
                v = optimiser.step(self.gradients)
                yield v.tolist()
                v[:] = 9

    def own_loop(self, scope, language, z, optimiser):
        weights = np.ones(len(TABLE)) if self.weights is None else self.weights
        weights = weights / weights.mean()
        if "ImportanceSampler" in scope:
            rows = torch.tensor(self.rows) if language == "pytorch" else self.rows
            rows = rows.to_sparse() if (language, self.case["type"]) == ("pytorch", "sparse") \
                else rows
            sampler = scope["ImportanceSampler"](rows, row_weights=self.weights)
            np.testing.assert_allclose(sampler.probabilities, self.case["chances"], atol=1e-12)
            weights = np.asarray(sampler.weights)
        for batch in self.case["batches"]:
            if language == "pytorch":
                optimiser.zero_grad()
                losses = self.losses(z, torch.tensor(batch)) * torch.tensor(weights[batch])
                (losses.mean() + (torch.tensor(self.covered) * z * z).sum() / 4).backward()
                optimiser.step()
                yield z.tolist()
            else:
                found = self.gradients(optimiser.z.copy(), np.array(batch))
                yield optimiser.step(np.tensordot(weights[batch], found, 1) / len(batch)
                                     + self.covered * optimiser.z / 2).tolist()


def check(case):
    random.Random = lambda seed=None: Scripted(case)
    user, points = User(case), np.array(case["points"])
    left, decay = points, user.result.get("averaging")
    if decay is not None:
        queries = np.r_[0 * points[:1], points]
        left = [np.average(queries[:t], 0, decay ** -np.arange(t * 1.0))
                for t in range(1, len(points) + 1)]
    for name, found, expected in (("minimize", user.minimized(), left),
                                  ("pytorch", user.exported("pytorch"), points),
                                  ("numpy", user.exported("numpy"), points)):
        np.testing.assert_allclose(
            np.reshape(list(found), points.shape), expected, rtol=0,
            atol=1e-11 if case["type"] in ("float64", "sparse") else 1e-6,
            err_msg=f"{name}, {case['type']}: {case['options']}")


warnings.filterwarnings("ignore", "the bound error=")
with open("cases.json") as file:
    CASES = json.load(file)["cases"]
for each in CASES:
    check(each)
print(len(CASES), "cases agree")
