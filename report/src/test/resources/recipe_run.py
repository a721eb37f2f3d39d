"""Runs the cases of RecipeRunTest, with the operators that the manual names for simulate."""

import json

import numpy as np
import torch

TABLE = np.loadtxt("rows.csv", delimiter=",", skiprows=1)
X, Y = np.c_[TABLE[:, :2], np.ones(len(TABLE))], TABLE[:, 2]


class Scripted:
    """Stands for random.Random, and deals the draws of the Java run."""

    def __init__(self, case):
        self.random, self.batches = iter(case["uniform"]).__next__, iter(case["batches"])

    def choices(self, *rows, **options):
        return next(self.batches)

    sample = choices

    def compress(self, v, omega):
        return np.array([(1 + omega) * float(x) * (self.random() * (1 + omega) < 1) for x in v])


def inexact(v, epsilon):
    v = np.array(v)
    order = np.argsort(abs(v), kind="stable")
    v[order[np.cumsum(v[order] ** 2) <= epsilon**2 * (v @ v)]] = 0
    return v


def gossip(rows, sigma):
    return [sigma * row + (1 - sigma) * sum(rows) / len(rows) for row in rows]


def proxes(v, step, row):
    hessian = np.outer(X[row], X[row]) + np.eye(3)
    return np.linalg.solve(np.eye(3) + step * hessian, np.array(v) + step * Y[row] * X[row])


def steps(case, language):
    scope, draws = {}, Scripted(case)
    exec(case[language], scope)
    given = {"compress": draws.compress, "inexact": inexact, "gossip": gossip, "proxes": proxes}
    options = {name: given[name] for name in scope["OPERATORS"]}
    if "importance" in case["options"]:
        options["importance"] = (X * X).sum(1)
    z = torch.zeros(3, dtype=torch.float64, requires_grad=True)
    method = scope["CertifiedRecipe"](np.zeros(3) if language == "numpy" else [z], **options)
    method._random = draws
    for _ in case["points"]:
        if language == "numpy":
            yield method.step(lambda at, rows: X[rows] * (X[rows] @ at - Y[rows])[:, None])
        else:
            method.step(lambda rows: (torch.tensor(X) @ z - torch.tensor(Y))[rows] ** 2 / 2)
            yield z.detach().numpy().copy()


with open("cases.json", encoding="utf-8") as file:
    CASES = json.load(file)["cases"]
for one in CASES:
    for library in ("numpy", "pytorch"):
        np.testing.assert_allclose(list(steps(one, library)), one["points"], atol=1e-9,
                                   err_msg=library + one["options"])
print(len(CASES), "cases agree")
