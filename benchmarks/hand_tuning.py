"""Compares tune(passes=...) with shuffled SGD whose learning rate is tuned by hand.

Run it in the project's root, with the package installed and the data sets in ../shared/data.
Each figure is a mean excess loss over five seeds, in PyTorch.
"""

import warnings
from typing import Any, Callable, Iterator

import numpy as np
import pandas
import sklearn.datasets
import torch
from torch.nn.functional import cross_entropy, softplus

import sgd_iqc

BATCH, SEEDS = 32, range(5)
RATES = (0.003, 0.01, 0.03, 0.1, 0.3, 1, 3)


class Problem:
    def __init__(self, name: str, x: Any, y: Any, loss: str, l2: float) -> None:
        self.name, self.loss, self.l2 = name, loss, l2
        self.x, self.y = torch.tensor(x, dtype=torch.float64), torch.tensor(y)
        self.question: dict[str, Any] = dict(data=(x, y), loss=loss, l2=l2, batch=BATCH)

    def losses(self, model: Any, rows: Any) -> Any:
        predicted, y = model(self.x[rows]), self.y[rows]
        if self.loss == "softmax":
            return cross_entropy(predicted, y.long(), reduction="none")
        return (predicted[:, 0] - y) ** 2 / 2 if self.loss == "squared" else \
            softplus((1 - 2 * y) * predicted[:, 0])

    def mean_loss(self, train: Callable[[Any, int], None]) -> float:
        ends = []
        for seed in SEEDS:
            outputs = int(self.y.max()) + 1 if self.loss == "softmax" else 1
            model = torch.nn.Linear(self.x.shape[1], outputs).double()
            for z in model.parameters():
                torch.nn.init.zeros_(z)
            train(model, seed)
            penalty = self.l2 / 2 * sum(z.square().sum() for z in model.parameters())
            ends.append(float((self.losses(model, slice(None)).mean() + penalty).detach()))
        return float(np.nan_to_num(np.mean(ends), nan=np.inf))

    def designed(self, result: Any) -> float:
        return self.mean_loss(lambda model, seed: result.minimize(
            model.parameters(), lambda rows: self.losses(model, rows), seed=seed))

    def by_hand(self, lr: float, epochs: int) -> float:
        def train(model: Any, seed: int) -> None:
            torch.manual_seed(seed)
            batches = [rows for _ in range(epochs)
                       for rows in torch.randperm(len(self.y)).split(BATCH)]
            sgd = torch.optim.SGD(model.parameters(), lr, momentum=0.9, weight_decay=self.l2)
            schedule = torch.optim.lr_scheduler.CosineAnnealingLR(sgd, len(batches))
            for rows in batches:
                sgd.zero_grad()
                self.losses(model, rows).mean().backward()
                sgd.step()
                schedule.step()

        return self.mean_loss(train)


def problems() -> Iterator[Problem]:
    for name, loss, l2 in (("wdbc", "logistic", 1 / 569), ("diabetes", "squared", 0.01),
                           ("wine", "softmax", 0.01)):
        frame = pandas.read_csv(f"../shared/data/{name}.csv")
        y = frame.pop(frame.columns[-1])
        y = y.to_numpy(float) if loss == "squared" else pandas.factorize(y, sort=True)[0]
        yield Problem(name, ((frame - frame.mean()) / frame.std(ddof=0)).to_numpy(), y, loss, l2)
    digits = sklearn.datasets.load_digits()
    yield Problem("digits", digits.data / 16, digits.target, "softmax", 5e-4)


def main() -> None:
    warnings.simplefilter("ignore")
    torch.set_num_threads(1)
    print("data, passes, winner, its bound, its run, best single design, best by hand")
    for problem in problems():
        for passes in (10, 100):
            best = sgd_iqc.tune(passes=passes, **problem.question)
            singles = [problem.designed(sgd_iqc.tune(steps=one.steps, estimator=one.estimator,
                                                     sampling=one.sampling, **problem.question))
                       for one in best.candidates if one.estimator != "saga"]
            ends = (problem.designed(best), min(singles),
                    min(problem.by_hand(lr, passes) for lr in RATES))
            print(problem.name, passes, f"{best.estimator} {best.sampling}", f"{best.error:.2g}",
                  *(f"{max(0, end - best.minimum):.2g}" for end in ends), sep=", ", flush=True)


if __name__ == "__main__":
    main()
