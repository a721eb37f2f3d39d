"""Puts the jar into the package: the one that SGD_IQC_JAR names, or else a fresh build."""

import os
import shutil
import subprocess
from pathlib import Path

from setuptools import setup
from setuptools.command.build_py import build_py

ROOT = Path(__file__).resolve().parent.parent


def jar() -> Path:
    if "SGD_IQC_JAR" in os.environ:
        return Path(os.environ["SGD_IQC_JAR"])
    built, maven = ROOT / "cli/target/sgd-iqc.jar", shutil.which("mvn")
    if maven and (ROOT / "pom.xml").exists():
        subprocess.run([maven, "-B", "-q", "-P!checks", "-pl", "cli", "-am", "package",
                        "-Dmaven.test.skip"], cwd=ROOT, check=True)
    if not built.exists():
        raise SystemExit("error: building sgd_iqc needs the whole checkout, a JDK and Maven; "
                         "or name a built sgd-iqc.jar in SGD_IQC_JAR")
    return built


class BuildWithJar(build_py):
    def run(self) -> None:
        super().run()
        folder = Path(self.build_lib, "sgd_iqc")
        folder.mkdir(parents=True, exist_ok=True)
        shutil.copyfile(jar(), folder / "sgd-iqc.jar")


setup(cmdclass={"build_py": BuildWithJar})
