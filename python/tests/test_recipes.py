"""Recipes and schedules, and the latter against real PyTorch."""

import copy
import os
import tempfile
import unittest
from pathlib import Path

import numpy as np
import torch
from torch.optim import lr_scheduler

import sgd_iqc

DIABETES = Path(__file__).resolve().parents[3] / "shared/data/diabetes.csv"
STEPS = 40
SCHEDULERS = {
    "step": lambda sgd: lr_scheduler.StepLR(sgd, 15, 0.3),
    "cosine": lambda sgd: lr_scheduler.CosineAnnealingLR(sgd, STEPS),
    "cycle": lambda sgd: lr_scheduler.OneCycleLR(sgd, 0.03, total_steps=STEPS),
    "warm-up": lambda sgd: lr_scheduler.LambdaLR(sgd, lambda t: min(1, (t + 1) / 10)),
}
TEXT = "myRate = 1\nx = start\nrepeat:\n    x = x - myRate * grad(x)\nreturn x"


def scheduled(name, weights, **settings):
    sgd = torch.optim.SGD([weights], **{"lr": 0.03, "momentum": 0.8, **settings})
    return sgd, SCHEDULERS[name](sgd)


class Recipes(unittest.TestCase):
    def test_a_recipe_is_a_name_a_text_or_a_file(self):
        result = sgd_iqc.analyze(recipe=TEXT, set={"myRate": 0.5}, kappa=10)
        self.assertAlmostEqual(result.rate, 0.95, 6)
        self.assertEqual(result.recipe.parameters, {"myRate": 0.5})
        with tempfile.TemporaryDirectory() as folder:
            Path(folder, "my.recipe").write_text(TEXT)
            before = os.getcwd()
            os.chdir(folder)
            try:
                best = sgd_iqc.synthesize(recipe="my.recipe", free=["myRate"], kappa=10)
            finally:
                os.chdir(before)
        self.assertAlmostEqual(best.rate, 9 / 11, 3)
        rows = sgd_iqc.sweep([{"recipe": "sgd", "set": {"alpha": 0.5}}], kappa=10, batch=2)
        self.assertAlmostEqual(rows[0]["value"], 0.95, 6)

    def test_an_error_keeps_its_mark(self):
        with self.assertRaisesRegex(ValueError, r"line 4: two vectors.*\n    x = .*\n +\^"):
            sgd_iqc.analyze(recipe=TEXT.replace("myRate *", "x *"), kappa=10)

    def test_a_schedule_may_be_an_array(self):
        problem = dict(kappa=10, batch=2, steps=4, distance=1)
        self.assertAlmostEqual(
            sgd_iqc.analyze(schedule=np.array([0.5, 0.375, 0.25, 0.125]), **problem).error,
            sgd_iqc.analyze(schedule="linear", lr=0.5, **problem).error, 4)
        with self.assertRaisesRegex(ValueError, "the schedule, row 3: 'lr' is missing"):
            sgd_iqc.analyze(schedule=[0.4, None, 0.2, 0.1], **problem)


class Schedulers(unittest.TestCase):
    def test_pytorch_takes_the_steps_that_were_proved(self):
        """With m = l and full gradients, the one objective's run is the worst case."""
        for name in SCHEDULERS:
            for settings in ({}, {"nesterov": True}, {"dampening": 0.5}):
                x = torch.ones(1, dtype=torch.float64)
                sgd, scheduler = scheduled(name, x, **settings)
                before = copy.deepcopy((sgd.state_dict(), scheduler.last_epoch))
                result = sgd_iqc.certify(sgd, scheduler=scheduler, steps=STEPS, m=0.25, l=0.25,
                                         batch="full", distance=1, measure="distance")
                self.assertEqual(before, (sgd.state_dict(), scheduler.last_epoch))
                for _ in range(STEPS):
                    x.grad = 0.25 * x
                    sgd.step()
                    scheduler.step()
                self.assertAlmostEqual(result.error / float(x * x), 1.0005, delta=0.0005, msg=name)

    @unittest.skipUnless(DIABETES.exists(), "the data sets are not beside the project")
    def test_real_runs_stay_under_the_bound(self):
        table = torch.tensor(np.loadtxt(DIABETES, delimiter=",", skiprows=1))
        rows, y = table[:, :-1], table[:, -1]
        rows = (rows - rows.mean(0)) / rows.std(0, unbiased=False)
        for name in SCHEDULERS:
            sgd, scheduler = scheduled(name, torch.zeros(10), weight_decay=0.5)
            result = sgd_iqc.certify(sgd, scheduler=scheduler, steps=STEPS, batch=32,
                                     data=(rows, y - y.mean()), loss="squared", intercept="none",
                                     measure="distance")
            errors = []
            for seed in range(20):
                torch.manual_seed(seed)
                z = torch.zeros(10, dtype=torch.float64)
                sgd, scheduler = scheduled(name, z, weight_decay=0.5)
                for _ in range(STEPS):
                    batch = torch.randint(len(y), (32,))
                    z.grad = rows[batch].T @ (rows[batch] @ z - y[batch] + y.mean()) / 32
                    sgd.step()
                    scheduler.step()
                errors.append(float((z - z.new_tensor(result.minimiser)).square().sum()))
            self.assertTrue(1 < result.error / np.mean(errors) < 30, (name, result, errors))

    def test_an_optimiser_that_warms_up_is_judged_at_its_peak(self):
        sgd = torch.optim.SGD([torch.zeros(1)], lr=5)
        lr_scheduler.LinearLR(sgd, start_factor=0.01)
        with self.assertWarnsRegex(UserWarning, "peak lr=5"):
            self.assertEqual(sgd_iqc.certify(sgd, kappa=100, batch=32).status, "unstable")

    def test_what_cannot_be_known_is_refused(self):
        x = torch.zeros(1)
        sgd, scheduler = scheduled("step", x)
        problem = dict(kappa=10, batch=2, distance=1)
        with self.assertRaisesRegex(ValueError, "needs steps"):
            sgd_iqc.certify(sgd, scheduler=scheduler, **problem)
        with self.assertRaisesRegex(ValueError, "follows the losses"):
            sgd_iqc.certify(sgd, scheduler=lr_scheduler.ReduceLROnPlateau(sgd), steps=5, **problem)
        x.grad = x + 1
        sgd.step()
        with self.assertRaisesRegex(ValueError, "has taken steps"):
            sgd_iqc.certify(sgd, scheduler=scheduler, steps=5, **problem)


class Running(unittest.TestCase):
    X = torch.tensor(np.random.default_rng(0).normal(size=(40, 3)))
    Y = X @ X.new_tensor([1, -2, 0.5]) + X[:, 0] ** 2
    DATA = dict(data=(X, Y), loss="squared", l2=0.1)

    def distance(self, result, **options):
        model = torch.nn.Linear(3, 1).double()
        result.minimize(model.parameters(), lambda rows: (
            model(self.X[rows])[:, 0] - self.Y[rows]) ** 2 / 2, seed=0, **options)
        found = torch.cat([z.detach().reshape(-1) for z in model.parameters()])
        return float((found - found.new_tensor(result.minimiser)).square().sum())

    def test_minimize_runs_a_recipe_with_the_users_operator(self):
        result = sgd_iqc.analyze(recipe="inexact", steps=60, measure="distance", **self.DATA)
        self.assertLess(self.distance(result, inexact=lambda v, epsilon: (1 - epsilon) * v),
                        result.error)
        with self.assertRaisesRegex(ValueError, r"inexact\(v, epsilon\)"):
            self.distance(result)
        with self.assertRaisesRegex(ValueError, "by more than 0.3"):
            self.distance(result, inexact=lambda v, epsilon: v / 2)

    def test_minimize_follows_a_schedule_for_its_steps_alone(self):
        result = sgd_iqc.analyze(lr=0.1, schedule="cosine", steps=80, batch=8, measure="distance",
                                 **self.DATA)
        self.assertLess(self.distance(result), result.error)
        with self.assertWarns(UserWarning), self.assertRaisesRegex(ValueError, "for 80 steps"):
            self.distance(result, steps=81)

    def test_minimize_runs_the_winner_of_a_budget(self):
        result = sgd_iqc.tune(passes=60, batch=4, measure="distance", **self.DATA)
        self.assertEqual(result.estimator, result.candidates[0].estimator)
        self.assertLess(self.distance(result), min(1e-8, result.error))

    def test_a_result_gives_its_method_to_simulate(self):
        best = sgd_iqc.synthesize(batch=4, **self.DATA)
        again = sgd_iqc.simulate(method=best.method, batch=4, steps=20, **self.DATA)
        self.assertAlmostEqual(again.rate, best.rate, 5)

    def test_a_bias_without_decay_is_a_free_intercept(self):
        model = torch.nn.Linear(3, 1)
        sgd = torch.optim.SGD([{"params": [model.weight], "weight_decay": 0.1},
                               {"params": [model.bias]}], lr=0.05)
        found = sgd_iqc.certify(sgd, data=(self.X, self.Y), loss="squared", batch=4)
        self.assertEqual(found.minimiser, sgd_iqc.analyze(
            lr=0.05, batch=4, intercept="free", **self.DATA).minimiser)

    def test_class_weights_are_weights_of_rows(self):
        labels = (self.Y > 1).long()
        problem = dict(data=(self.X, labels), loss="logistic", l2=0.1, batch=4, lr=0.1)
        np.testing.assert_allclose(
            sgd_iqc.analyze(class_weight={0: 5, 1: 1}, **problem).minimiser,
            sgd_iqc.analyze(weights=5 - 4 * labels, **problem).minimiser, atol=1e-9)
