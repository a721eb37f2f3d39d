"""The shapes and types that people pass, and errors in their own terms."""

import os
import subprocess
import sys
import tempfile
import unittest
import warnings

import numpy as np
import pandas
import torch

import sgd_iqc

X = np.random.default_rng(0).normal(size=(20, 3))
Y = X @ [1, -2, 0.5] + 1


def ask(**options):
    return sgd_iqc.analyze(**{**dict(loss="squared", l2=0.1, batch=4, lr=0.01), **options})


class InputsTest(unittest.TestCase):
    def setUp(self):
        warnings.simplefilter("ignore")

    def test_shapes_and_scalars(self):
        clean = ask(data=(X, Y), lr=0.125)
        frame = pandas.DataFrame(np.c_[X, Y])
        for options in (dict(data=(X, Y[:, None])), dict(data=X, target=frame[[3]]),
                        dict(data=frame, target=np.int64(3)),
                        dict(data=(list(torch.tensor(X)), list(torch.tensor(Y))))):
            result = ask(lr=torch.tensor([0.125]), **options)
            self.assertEqual((result.rate, result.noise), (clean.rate, clean.noise))
        self.assertEqual(ask(data=(X[:, 0], Y)), ask(data=(X[:, :1], Y)))
        self.assertEqual(ask(data=(frame[0], Y)).noise, ask(data=(X[:, :1], Y)).noise)

    def test_other_shapes_are_refused(self):
        for data, message in (((np.ones((20, 2, 2)), Y), "two dimensions"), ((X, X), "one value"),
                              (([[1, 2], [3]], [1, 2]), "row 1 of data")):
            with self.assertRaisesRegex(ValueError, message):
                ask(data=data, one_hot=True)

    def test_a_categorical_of_numbers_has_a_feature_for_each(self):
        frame = pandas.DataFrame({"zip": pandas.Categorical([10, 9, 2, 9]), "x": [1.5, 2, 3, 5]})
        self.assertEqual(ask(data=(frame, Y[:4]), one_hot=True).feature_names,
                         ["zip=2", "zip=9", "zip=10", "x"])
        self.assertEqual(ask(data=(frame, Y[:4]), one_hot=True, ignore="zip").features, 1)

    def test_a_region_called_na_is_told_from_a_gap(self):
        frame = pandas.DataFrame({"region": ["EU", "NA", None, "NA"], "y": Y[:4]})
        with self.assertRaisesRegex(ValueError, "row 1, column 'region'.*missing=\"\""):
            ask(data=frame, target="y", one_hot=True)
        result = ask(data=frame, target="y", one_hot=True, missing="", drop_missing=True)
        self.assertEqual((result.samples, result.features), (3, 2))

    def test_errors_name_indices_and_keywords(self):
        x, y = X.copy(), Y.copy()
        x[4, 1], y[7] = np.nan, np.inf
        with self.assertRaisesRegex(ValueError, "^data, row 4, column 1: .* drop_missing=True$"):
            ask(data=(x, Y))
        with self.assertWarnsRegex(UserWarning, r"first of them \[4\]"):
            ask(data=(x, Y), drop_missing=True)
        with self.assertRaisesRegex(ValueError, "^target, row 7: 'inf' is infinite"):
            ask(data=(X, y))
        with self.assertRaisesRegex(ValueError, "row 1, column 0: '--x' is not.* one_hot=True"):
            ask(data=([[1], ["--x"]], [1, 2]))

    def test_a_negative_answer_brings_its_advice(self):
        self.assertIn("learning rate to 1,", sgd_iqc.analyze(kappa=100, batch=4, lr=3).advice)
        self.assertIn("tight=True", sgd_iqc.analyze(kappa=100, batch=5, method="nagd").advice)

    def test_a_folder_with_an_accent_in_the_plain_locale(self):
        code = "import sgd_iqc; sgd_iqc.synthesize(kappa=10, batch=4, certificate='c.json')"
        for utf8 in "01":
            with tempfile.TemporaryDirectory() as scratch:
                folder = os.path.join(os.fsencode(scratch), "données".encode())
                os.mkdir(folder)
                subprocess.run([sys.executable, "-c", code], cwd=folder, check=True,
                               env={**os.environ, "LC_ALL": "C", "PYTHONUTF8": utf8})
                self.assertEqual((len(os.listdir(scratch)), os.listdir(folder)), (1, [b"c.json"]))

    def test_a_jvm_that_does_not_start_says_why(self):
        failed = subprocess.run([sys.executable, "-c", "import sgd_iqc; sgd_iqc.analyze()"],
                                env={**os.environ, "SGD_IQC_OPTS": "-Xmx1k"},
                                capture_output=True, text=True)
        self.assertRegex(failed.stderr, "(?s)JavaError.*heap")
