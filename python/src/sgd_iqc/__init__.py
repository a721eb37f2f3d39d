"""Exact worst-case rates and noise floors of mini-batch momentum methods.

The functions analyze, synthesize, tune, verify, simulate, sweep and map take the options of the
command of their name as keywords, such as weight_decay for --weight-decay. A Java process that
starts on first use finds and checks every proof.
"""

from __future__ import annotations

from typing import Any

from . import _asking, _certify
from ._asking import JVM as _JVM  # noqa: F401
from ._commands import analyze, simulate, sweep, synthesize, tune, verify
from ._commands import map as map  # noqa: F401
from ._jvm import JavaError
from ._result import Fields, Map, Result

# Without map, which would hide the built-in function after "import *".
__all__ = ["Fields", "JavaError", "Map", "Result", "analyze", "certify", "simulate", "sweep",
           "synthesize", "tune", "verify"]


def certify(optimizer: Any, *, scheduler: Any = None, **options: Any) -> Result:
    """Analyses a torch.optim.SGD, and changes nothing in it. The options are those of analyze.

    With a scheduler and steps, the bound is for the last iterate of that many steps, each of
    which is followed by one scheduler.step().
    """
    return _asking.answer("analyze", _certify.question(optimizer, scheduler, options))
