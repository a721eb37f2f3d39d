"""Runs the README's examples in an unpacked archive, with its launcher and with this Python.

The argument is the archive's folder.
"""

import os
import re
import subprocess
import sys
from pathlib import Path


def compare(command: list[str], shown: str) -> None:
    """Three dots stand for any text, and lines may break anywhere."""
    printed = subprocess.run(command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT,
                             text=True).stdout
    pattern = ".*".join(re.escape(" ".join(part.split())) for part in shown.split("..."))
    if not re.fullmatch(pattern, " ".join(printed.split())):
        sys.exit(f"{command[-1]}\nprinted\n{printed}\nbut the README shows\n{shown}")


if __name__ == "__main__":
    os.chdir(sys.argv[1])
    os.environ["PATH"] = f"{Path('bin').resolve()}{os.pathsep}{os.environ['PATH']}"
    page = Path("README.md").read_text(encoding="utf-8")
    commands = [found for block in re.findall(r"(?ms)^```console\n(.*?)^```", page)
                for found in re.findall(r"(?m)^\$ ((?:.*\\\n)*.*\n)((?:(?!\$ ).*\n)*)", block)]
    programs = re.findall(r"(?ms)^```python\n(.*?)^```\s*^```text\n(.*?)^```", page)
    for block in re.findall(r"(?ms)^```sh\n(cat .*?)^```", page):
        compare(["sh", "-c", block], "")
    for line, output in commands:
        compare(["sh", "-c", line], output)
    # The catalogue comes with both.
    compare(["sgd-iqc", "analyze", "--recipe", "inexact", "--kappa", "10"], "certified...0.898...")
    programs.append(("import sgd_iqc; print(sgd_iqc.analyze(recipe='inexact', kappa=10).rate)",
                     "0.8978..."))
    for program, output in programs:
        compare([sys.executable, "-W", "ignore", "-c", program], output)
    sys.exit(0 if commands and programs else "the README has no examples")
