"""Holds the importable sgd_iqc to a release's names. Arguments: OLD.jar OLD_SOURCE_FOLDER."""

import importlib.util
import inspect
import sys
from typing import Any, Iterator

from released_commands import flags

import sgd_iqc


def released(folder: str) -> Any:
    spec = importlib.util.spec_from_file_location("released", f"{folder}/sgd_iqc/__init__.py")
    assert spec and spec.loader
    module = sys.modules["released"] = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(module)
    return module


def lost(old: Any, new: Any, name: str) -> Iterator[str]:
    """A name, the members of a class, and the parameters of a function in their order."""
    if new is None:
        yield f"{name} is lost"
    elif inspect.isclass(old):
        for member, value in vars(old).items():
            if not member.startswith("_"):
                yield from lost(value, getattr(new, member, None), f"{name}.{member}")
    elif inspect.isfunction(old):
        before, now = ([each.name for each in inspect.signature(function).parameters.values()
                        if each.kind == each.POSITIONAL_OR_KEYWORD] for function in (old, new))
        if now[:len(before)] != before:
            yield f"{name} took {before}, and takes {now}"
        keywords = inspect.signature(new).parameters
        yield from (f"{name} has lost the keyword {each.name}"
                    for each in inspect.signature(old).parameters.values()
                    if each.kind == each.KEYWORD_ONLY and each.name not in keywords)


def refused(jar: str, command: str) -> Iterator[str]:
    """One keyword alone is no question, but the error must not be about the keyword's name."""
    for flag in sorted(flags(jar, command) - {"--help", "--version", "--json"}):
        keyword = flag[2:].replace("-", "_")
        try:
            getattr(sgd_iqc, command)(*["absent.json"][:command == "verify"], **{keyword: False})
        except (TypeError, ValueError) as error:
            if isinstance(error, TypeError) or "no option" in str(error):
                yield f"{command} has lost the keyword {keyword}"


if __name__ == "__main__":
    release = released(sys.argv[2])
    found = [text for name in [*release.__all__, *{"map"} & vars(release).keys()]
             for text in lost(getattr(release, name), getattr(sgd_iqc, name, None), name)]
    for command in ("analyze", "synthesize", "tune", "verify"):
        found.extend(refused(sys.argv[1], command))
    sys.exit("\n".join(found) or 0)
