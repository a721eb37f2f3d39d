"""The installed package, with real Java, NumPy, pandas and PyTorch."""

import json
import os
import signal
import subprocess
import sys
import tempfile
import unittest
import warnings
from concurrent.futures import ThreadPoolExecutor
from fractions import Fraction
from pathlib import Path

import numpy as np
import pandas
import torch

import sgd_iqc

QUESTION = dict(kappa=100, batch=32, lr=0.5, momentum=0.9)
DATA = dict(loss="squared", l2=0.1, batch=4)


class PackageTest(unittest.TestCase):
    def setUp(self):
        warnings.filterwarnings("ignore", "with --sampling")
        random = np.random.default_rng(0)
        self.x = random.normal(size=(40, 3))
        self.y = self.x @ [1, -2, 0.5] + random.normal(size=40)

    def test_the_answer_is_the_commands(self):
        jar = Path(sgd_iqc.__file__).with_name("sgd-iqc.jar")
        flags = [f"--{name}={value}" for name, value in QUESTION.items()]
        printed = json.loads(subprocess.check_output(["java", "-jar", jar, "analyze", "--json",
                                                      *flags]))
        result = sgd_iqc.analyze(**QUESTION)
        self.assertEqual(result.rate, printed["rate"])
        self.assertEqual(result.rate_lower_bound, printed["rateLowerBound"])
        self.assertEqual(len(result), len(printed))
        self.assertTrue(repr(result).startswith("certified: "))
        self.assertEqual(result, sgd_iqc.analyze(kappa=np.int64(100), batch=32, lr=Fraction(1, 2),
                                                 momentum=np.float64(0.9), nesterov=np.False_))

    def test_bad_input_raises_and_a_negative_answer_does_not(self):
        for extra, message in ((dict(batch=0), "at least 1"), (dict(gama=False), "'gama'"),
                               (dict(lr=float("nan")), "'nan'"), (dict(noise=True), "'true'"),
                               (dict(data=self.x, **DATA), "target")):
            with self.assertRaisesRegex(ValueError, message):
                sgd_iqc.analyze(**{**QUESTION, **extra})
        unstable = sgd_iqc.analyze(**{**QUESTION, "lr": 9})
        self.assertEqual((unstable.status, unstable.rate), ("unstable", None))
        self.assertRaises(ValueError, unstable.optimizer, [])
        self.assertIn("out of reach", sgd_iqc.tune(kappa=100, batch=5, rate=0.5).message)

    def test_arrays_and_frames_give_the_same(self):
        frame = pandas.DataFrame(self.x).assign(y=self.y)
        results = [sgd_iqc.analyze(lr=0.05, **DATA, **data) for data in (
            dict(data=(self.x, self.y)), dict(data=frame, target="y"),
            dict(data=torch.tensor(self.x), target=frame["y"]))]
        self.assertEqual(len({(result.rate, result.noise) for result in results}), 1)
        rows = np.c_[self.x, np.ones(40)]
        np.testing.assert_allclose(results[0].minimiser, np.linalg.solve(
            rows.T @ rows / 40 + 0.1 * np.eye(4), rows.T @ self.y / 40))
        frame.iloc[3] = None
        with self.assertRaisesRegex(ValueError, "missing"):
            sgd_iqc.analyze(lr=0.05, data=frame, target="y", **DATA)

    def test_a_tuned_optimiser_stays_under_its_bound(self):
        result = sgd_iqc.tune(data=(self.x, self.y), steps=200, sampling="importance", **DATA)
        rows, y = torch.tensor(np.c_[self.x, np.ones(40)]), torch.tensor(self.y)

        def loss(z, batch=slice(None), weights=1):
            return (weights * (rows[batch] @ z - y[batch]) ** 2).mean() / 2 + 0.05 * z @ z

        z = torch.zeros(4, dtype=torch.float64, requires_grad=True)
        optimizer = result.optimizer([z])
        sampler = result.sampler(rows, torch.Generator().manual_seed(0))
        for _ in range(200):
            optimizer.zero_grad()
            loss(z, *sampler.draw()).backward()
            optimizer.step()
        least = loss(torch.tensor(result.minimiser, dtype=torch.float64))
        self.assertLess(loss(optimizer.average()[0]) - least, result.error)

    def test_certify_reads_every_setting_or_refuses(self):
        a, b = torch.zeros(1), torch.zeros(1)
        settings = dict(lr=0.5, momentum=0.8, dampening=0.25, weight_decay=0.01, nesterov=False)
        result = sgd_iqc.certify(torch.optim.SGD([a], **settings), kappa=100, batch=32)
        self.assertEqual(dict(result.torch_sgd), settings)
        self.assertEqual(result.optimizer([a]).defaults["dampening"], 0.25)
        for optimizer in (torch.optim.Adam([a]), torch.optim.SGD([a], 0.1, maximize=True),
                          torch.optim.SGD([{"params": [a]}, {"params": [b], "lr": 1}], 0.1)):
            self.assertRaises(ValueError, sgd_iqc.certify, optimizer, kappa=100, batch=32)

    def test_files_follow_pythons_folder(self):
        sgd_iqc.analyze(**QUESTION)
        self.addCleanup(os.chdir, os.getcwd())
        with tempfile.TemporaryDirectory() as folder:
            os.chdir(folder)
            design = sgd_iqc.synthesize(kappa=100, batch=5, certificate="proof.json")
            self.assertEqual(sgd_iqc.verify("proof.json").rate, design.rate)
            self.assertIn("Theorem", sgd_iqc.verify("proof.json", tex=True).tex)
            self.assertEqual(len(sgd_iqc.tune(kappa=10, batch=4, front=True, points=3).front), 3)
            self.assertEqual(os.listdir(), ["proof.json"])

    def test_one_process_serves_all_threads_and_is_restarted(self):
        with ThreadPoolExecutor(4) as pool:
            batches = pool.map(lambda b: sgd_iqc.analyze(**{**QUESTION, "batch": b}), range(1, 20))
            self.assertEqual([result.effective_batch for result in batches], list(range(1, 20)))
        first = sgd_iqc._JVM.process
        first.send_signal(signal.SIGKILL)
        self.assertEqual(sgd_iqc.analyze(**QUESTION).status, "certified")
        self.assertIsNot(sgd_iqc._JVM.process, first)

    def test_java_ends_with_python_and_its_absence_is_explained(self):
        code = f"import sgd_iqc; sgd_iqc.analyze(**{QUESTION}); print(sgd_iqc._JVM.process.pid)"
        pid = int(subprocess.check_output([sys.executable, "-c", code]))
        self.assertRaises(ProcessLookupError, os.kill, pid, 0)
        bare = subprocess.run([sys.executable, "-c", code], env={"PATH": "/nowhere"},
                              capture_output=True, text=True)
        self.assertIn("JavaError: sgd_iqc needs Java 17", bare.stderr)
