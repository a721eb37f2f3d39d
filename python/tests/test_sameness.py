"""What runs is what was proved, whatever the user's tensors and functions are like."""

import unittest
import warnings

import numpy as np
import scipy.sparse
import torch
from torch.nn import functional

import sgd_iqc

X = np.random.default_rng(0).normal(size=(20, 2))
Y = X @ [3, -2] + 5
A = torch.tensor(np.c_[X, np.ones(20)])
DATA = dict(data=(X, Y), loss="squared", l2=0.1)


def zeros(*shape):
    return torch.zeros(*shape, dtype=torch.float64, requires_grad=True)


def squared(z):
    return lambda rows: (A[rows] @ z - torch.tensor(Y)[rows]) ** 2 / 2


def optional(name):
    try:
        return __import__(name)
    except ImportError:
        raise unittest.SkipTest(f"{name} is not installed") from None


class TrainingTest(unittest.TestCase):
    def test_flipped_labels_are_refused_where_the_term_is_not_symmetric(self):
        fraud = X @ [3, 0.3] + np.random.default_rng(1).normal(size=20) > 0
        question = dict(data=(X, np.where(fraud, "fraud", "ok")), loss="logistic", l2=0.1,
                        intercept="none", batch="full", steps=200)
        z = zeros(2)

        def losses(rows):
            return functional.binary_cross_entropy_with_logits(
                A[rows, :2] @ z, torch.tensor(fraud * 1.0)[rows], reduction="none")

        with self.assertRaisesRegex(ValueError, "fraud"):
            sgd_iqc.tune(bounds=(0, None), **question).minimize([z], losses)
        symmetric = sgd_iqc.tune(l1=0.01, **question)
        symmetric.minimize([z], losses)
        np.testing.assert_allclose(-z.detach(), symmetric.minimiser, atol=1e-7)

    def test_a_constant_feature_is_not_taken_for_the_intercept(self):
        classes = np.r_[[0] * 14, [1] * 4, 2, 2]
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            result = sgd_iqc.tune(data=(A, classes), loss="softmax", l2=1, intercept="free",
                                  batch="full", steps=300)
        rows, w = torch.cat([A, A[:, 2:]], 1), zeros(3, 4)

        def losses(batch):
            return functional.cross_entropy(rows[batch] @ w.T, torch.tensor(classes)[batch],
                                            reduction="none")

        result.minimize([w], losses)
        value = losses(torch.arange(20)).mean() + w[:, :3].square().sum() / 2
        self.assertLess(value.item() - result.minimum, result.error)

    def test_a_prox_may_change_its_argument(self):
        result = sgd_iqc.analyze(kappa=10, batch="full", prox=True, alpha=1, beta=0.5, gamma=0.5,
                                 steps=60, distance=5, measure="distance")
        hessian, z = A.new_tensor([[0.55, 0.45], [0.45, 0.55]]), zeros(2)
        centre = A.new_tensor([3, -2])
        result.minimize([z], lambda rows: ((z - centre) @ hessian @ (z - centre) / 2).expand(1),
                        rows=1, prox=lambda point, step: point.clamp_(min=0))
        self.assertLess((z - A.new_tensor([15 / 11, 0])).square().sum().item(), result.error)

    def test_an_own_prox_leaves_the_minimiser_unknown(self):
        result = sgd_iqc.tune(batch="full", prox=True, steps=30, distance=1, **DATA)
        self.assertEqual((result.minimiser, result.minimum), (None, None))
        z = zeros(3)
        result.minimize([z], squared(z), prox=lambda point, step: point / max(1, point.norm()))
        self.assertAlmostEqual(z.norm().item(), 1)

    def test_sparse_gradients_train_like_dense_ones_with_gradients_turned_off(self):
        result = sgd_iqc.analyze(data=(np.eye(20), Y), loss="squared", l2=0.1, batch=4, lr=0.05,
                                 intercept="none", steps=50)
        ends = []
        for sparse in (False, True):
            table = torch.nn.Embedding(20, 1, sparse=sparse).double()
            with torch.no_grad():
                result.minimize(table.parameters(),
                                lambda rows: (table(rows)[:, 0] - torch.tensor(Y)[rows]) ** 2 / 2,
                                seed=0)
            ends.append(table.weight.detach())
        self.assertGreater(ends[0].norm(), 0.1)
        np.testing.assert_allclose(ends[0], ends[1])

    def test_a_second_run_warns_that_it_starts_again(self):
        result, z = sgd_iqc.analyze(batch=4, lr=0.05, steps=20, **DATA), zeros(3)
        result.minimize([z], squared(z))
        with self.assertWarnsRegex(UserWarning, "starts again at 0"):
            result.minimize([z], squared(z))

    @unittest.skipUnless(hasattr(torch.optim.Optimizer, "register_step_post_hook"), "PyTorch 1")
    def test_a_step_hook_fires_once(self):
        z, calls = zeros(3), []
        optimizer = sgd_iqc.analyze(batch=4, lr=0.05, steps=20, **DATA).optimizer([z])
        optimizer.register_step_post_hook(lambda *args: calls.append(args))
        z.grad = torch.ones_like(z)
        optimizer.step()
        self.assertEqual(len(calls), 1)


class SamplerTest(unittest.TestCase):
    def test_weights_are_fractions_for_rows_of_integers(self):
        x = torch.tensor([[0, 1], [3, 2], [1, 1], [4, 0]])
        result = sgd_iqc.analyze(data=(x, Y[:4]), loss="squared", l2=0.1, batch=2, lr=0.02,
                                 sampling="importance", intercept="none")
        np.testing.assert_allclose(result.sampler(x).weights, 8 / np.array([1, 13, 2, 16]), 1e-6)

    def test_rows_past_two_to_the_24_are_drawn(self):
        rows = torch.zeros(2**24 + 2, 1)
        rows[-1] = (2**24 + 2) ** 0.5
        result = sgd_iqc.analyze(data=([1, -1], [0, 1]), loss="squared", l2=0.1, batch=2, lr=0.02,
                                 sampling="importance", intercept="none")
        batch, _ = result.sampler(rows).draw()
        self.assertEqual(batch.tolist(), [2**24 + 1] * 2)


class ContainerTest(unittest.TestCase):
    def minimum(self, features):
        return sgd_iqc.analyze(data=(features, Y), loss="squared", l2=0.1, batch=4, lr=0.01).minimum

    def test_a_sparse_tensor_is_its_dense_one(self):
        self.assertAlmostEqual(self.minimum(torch.tensor(X).to_sparse()), self.minimum(X))

    def test_duplicates_in_a_boolean_matrix_are_true(self):
        twice = scipy.sparse.coo_matrix(([True] * 3, ([0, 0, 5], [1, 1, 0])), shape=(20, 2))
        self.assertAlmostEqual(self.minimum(twice), self.minimum(twice.toarray()))

    def test_an_arrow_table_is_its_columns(self):
        table = optional("pyarrow").table({"a": X[:, 0], "b": X[:, 1]})
        self.assertAlmostEqual(self.minimum(table), self.minimum(X))

    def test_a_polars_frame_is_swept(self):
        frame = optional("polars").DataFrame({"kappa": [3, 9]})
        np.testing.assert_allclose(list(sgd_iqc.sweep(frame, batch="full", method="gd")["value"]),
                                   [0.5, 0.8], 1e-5)
