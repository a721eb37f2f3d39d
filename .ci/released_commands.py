"""Asks a release and the checkout the same questions. Arguments: OLD.jar NEW.jar PLUGIN.jar."""

import json
import math
import re
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any, Iterator

COMMANDS = "analyze synthesize tune verify sweep map simulate reproduce solve serve".split()
EXAMPLES = Path(__file__).resolve().parent.parent / "examples"
DATA = "--target class --loss logistic --l2 0.05 --standardize --batch 16"
PROOFS = "--certificate a.json --variance-certificate b.json"
CONSTANTS = (".m", ".l", ".noise", ".objective")
QUESTIONS = [
    f"analyze --kappa 100 --batch 25 --method nagd --plugin @PLUGIN --iqc two-sided {PROOFS}",
    "analyze --kappa 100 --batch 32 --lr 0.5 --momentum 0.9",
    "analyze --kappa 100 --method tm --least-batch",
    "analyze --kappa 100 --batch 8 --momentum 0.9 --largest-lr",
    "analyze --kappa 100 --batch 1 --method tm --witness a.json",
    "analyze --kappa 10 --batch full --method hb --tight --certificate a.json --witness b.json",
    f"analyze --m 0.1 --l 9 --mean-l 2 --batch 8 --lr 0.05 --steps 500 --distance 3 {PROOFS}"
    " --loss-certificate c.json",
    f"synthesize --kappa 100 --batch 5 --export pytorch {PROOFS}",
    f"synthesize --data @DATA {DATA} --sampling importance",
    "tune --kappa 10 --batch 4 --rate 0.9",
    "tune --kappa 10 --batch 4 --front --points 2",
    f"simulate @DATA {DATA} --steps 50",
    "solve @SDP",
    "analyze --kappa 100 --batch 4 --rows 400 --estimator svrg --lr 0.2 --certificate a.json"
    " --witness b.json",
    "analyze --kappa 10 --batch 2 --samples 20 --estimator saga --prox --lr 0.2 --steps 100"
    " --distance 1 --certificate a.json",
    f"analyze --kappa 10 --batch 4 --lr 0.1 --delay 2 --gradient-noise 1 {PROOFS}",
    f"tune --data @DATA {DATA} --estimator svrg --l1 0.01 --steps 100 --certificate a.json",
    f"simulate @DATA {DATA} --estimator saga --steps 50",
    "map --kappa 100 --batch 32 --grid lr=0.1:2:3 --grid momentum=0,0.5",
]


def run(jar: str, words: list[str], folder: str = ".") -> tuple[int, str]:
    done = subprocess.run(["java", "-XX:TieredStopAtLevel=1", "-jar", jar, *words], cwd=folder,
                          capture_output=True, text=True)
    return done.returncode, done.stdout


def flags(jar: str, command: str) -> set[str]:
    text = run(jar, [command, "--help-all"])[1] or run(jar, [command, "--help"])[1]
    return {flag for names in re.findall(r"^ {2,6}(?:-., )?(--[a-z0-9-]+(?:, --[a-z-]+)*)", text,
                                         re.MULTILINE) for flag in names.split(", ")}


def changes(old: Any, new: Any, path: str) -> Iterator[str]:
    """Fields may be added, a null may be filled in and sentences may be reworded."""
    if isinstance(old, dict) and isinstance(new, dict):
        for name, value in old.items():
            yield from changes(value, new[name], f"{path}.{name}") if name in new \
                else [f"{path}.{name} is lost"]
    elif isinstance(old, list) and isinstance(new, list) and len(old) == len(new):
        for pair in zip(old, new):
            yield from changes(pair[0], pair[1], path + "[]")
    elif {type(old), type(new)} <= {int, float}:
        # Optima are flat, so only the constants must agree. A rate may improve.
        if not math.isclose(old, new, rel_tol=1e-6) and (path.endswith(".rate") and new > old
                                                         or path.endswith(CONSTANTS)):
            yield f"{path} was {old}, and is {new}"
    elif path.endswith(".advice") and new is None:
        return  # Every release has null there if it has nothing to advise.
    elif old is not None and (type(old) is not type(new) or (" " not in str(old) and old != new)):
        yield f"{path} was {old!r}, and is {new!r}"


def breaks(old: str, new: str, plugin: str) -> Iterator[str]:
    known = {command: flags(old, command) for command in COMMANDS}
    for command in COMMANDS:
        yield from (f"{command} has lost {flag}" for flag in known[command] - flags(new, command))
    files = {"@PLUGIN": plugin, "@DATA": str(EXAMPLES / "clusters.csv"),
             "@SDP": str(EXAMPLES / "two-by-two.dat-s")}

    def compared(words: list[str], folder: str, other: str) -> Iterator[str]:
        (code, out), (new_code, new_out) = run(old, words, folder), run(new, words, other)
        if code > 1 or code != new_code:
            yield f"{' '.join(words)} exited with {code}, and now with {new_code}"
        else:
            yield from changes(json.loads(out), json.loads(new_out), " ".join(words) + ": ")

    for question in QUESTIONS:
        words = [files.get(word, word) for word in question.split()] + ["--json"]
        if {word for word in words if word.startswith("--")} <= known[words[0]]:
            with tempfile.TemporaryDirectory() as folder, tempfile.TemporaryDirectory() as other:
                yield from compared(words, folder, other)
                for proof in sorted(Path(folder).glob("?.json")):
                    loaded = ["--plugin", plugin] if plugin in words else []
                    yield from compared(["verify", str(proof), "--json", *loaded], folder, other)


if __name__ == "__main__":
    sys.exit("\n".join(breaks(sys.argv[1], sys.argv[2], sys.argv[3])) or 0)
