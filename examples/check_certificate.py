"""A second checker for the proofs of sgd-iqc, in plain Python.

It checks every condition of docs/certificates.md for the built-in multipliers, prints the claim,
and shares no code with sgd-iqc. Exit codes: 0 valid, 1 a condition fails, 2 a malformed file.
Usage: python3 check_certificate.py FILE...
"""

import json
import math
import re
import sys
from fractions import Fraction
from typing import Any, Iterable, NamedTuple, Optional, Sequence

Vector = list[Fraction]
Matrix = list[Vector]
ZERO, ONE = Fraction(0), Fraction(1)


class Malformed(Exception):
    """The file states no claim, or is past a limit."""


class Fails(Exception):
    """A condition of the proof does not hold."""


def expect(condition: object, what: str) -> None:
    if not condition:
        raise Malformed("expected " + what)


def require(condition: object, name: str) -> None:
    if not condition:
        raise Fails(name)


# Reading


def unique(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    fields = {name.lower(): value for name, value in pairs}
    expect(len(fields) == len(pairs), "each field once")
    return fields


def depth(value: Any) -> int:
    inner = list(value.values()) if isinstance(value, dict) else value
    return 1 + max(map(depth, inner), default=0) if isinstance(inner, list) else 0


def load(path: str) -> Any:
    with open(path, "rb") as file:
        data = file.read(4_000_005)
    content = data.decode(json.detect_encoding(data))
    expect(len(content) <= 1_000_000, "at most 1,000,000 characters")
    root = json.loads(content, object_pairs_hook=unique, parse_int=str, parse_float=str,
                      parse_constant=lambda name: expect(False, "JSON, not " + name))
    expect(isinstance(root, dict) and depth(root) <= 8, "an object, nested at most 8 deep")
    return root


def text(value: Any) -> str:
    expect(isinstance(value, str), "a string or a number")
    return str(value).strip()


def decimal(part: str) -> Fraction:
    expect(re.fullmatch(r"[-+]?(\d+\.?\d*|\.\d+)([eE][-+]?0*\d{1,3})?", part), f"a number: {part}")
    value = Fraction(part)
    expect(value == 0 or Fraction(1, 10**400) <= abs(value) < 10**401, "an exponent within 400")
    return value


def number(value: Any) -> Fraction:
    expect(len(text(value)) <= 400, "at most 400 characters in a number")
    top, slash, bottom = text(value).partition("/")
    return decimal(top.strip()) / (decimal(bottom.strip()) if slash else 1)


def items(value: Any) -> list[Any]:
    expect(isinstance(value, list), "an array")
    return list(value)


def matrix(value: Any) -> Matrix:
    return [[number(entry) for entry in items(row)] for row in items(value)]


def vector(value: Any) -> Vector:
    if not any(isinstance(entry, list) for entry in items(value)):
        return [number(entry) for entry in value]
    rows = matrix(value)
    expect(len(rows) == 1 or all(len(row) == 1 for row in rows), "one row or one column")
    return [entry for row in rows for entry in row]


def within(values: Iterable[Fraction], exponent: int) -> bool:
    return all(x == 0 or Fraction(1, 10**exponent) <= abs(x) <= 10**exponent for x in values)


def expect_bits(values: Iterable[Fraction], limit: int) -> None:
    common, largest = 1, 0
    for x in values:
        common = math.lcm(common, x.denominator)
        largest = max(largest, x.numerator.bit_length() - x.denominator.bit_length())
        expect(common.bit_length() + largest <= limit, f"at most {limit} bits")


class Method(NamedTuple):
    a: Matrix
    b: Vector
    c: Vector

    def entries(self) -> Vector:
        return [x for row in self.a + [self.b, self.c] for x in row]


def read_method(fields: Any) -> Method:
    method = Method(matrix(fields["a"]), vector(fields["b"]), vector(fields["c"]))
    n = len(method.a)
    expect(1 <= n <= 12, "1 to 12 states")
    expect(all(len(row) == n for row in method.a + [method.b, method.c]), "n entries in each row")
    expect(within(method.entries(), 60), "entries from 1e-60 to 1e60")
    expect_bits(method.entries(), 50_000 // n**2)
    return method


def read_batch(root: Any) -> Optional[Fraction]:
    """None for full gradients."""
    if text(root["effectivebatch"]).lower() == "full":
        return None
    expect(number(root["effectivebatch"]) >= 1, "effectiveBatch >= 1")
    return number(root["effectivebatch"])


# Exact linear algebra


def dot(u: Sequence[Fraction], v: Sequence[Fraction]) -> Fraction:
    return sum((x * y for x, y in zip(u, v)), ZERO)


def apply(a: Matrix, v: Vector) -> Vector:
    return [dot(row, v) for row in a]


def transpose(a: Matrix) -> Matrix:
    return [list(column) for column in zip(*a)]


def identity(n: int) -> Matrix:
    return [[Fraction(i == j) for j in range(n)] for i in range(n)]


def positive(symmetric: Matrix, strict: bool = True) -> bool:
    a = [list(row) for row in symmetric]
    for k, pivot_row in enumerate(a):
        if pivot_row[k] <= 0:
            if strict or any(pivot_row[k:]):
                return False
            continue
        for row in a[k + 1:]:
            factor = row[k] / pivot_row[k]
            row[:] = [x - factor * y for x, y in zip(row, pivot_row)]
    return True


def kernel(rows: Matrix) -> dict[int, Vector]:
    """A basis of the null space. Each vector is 1 at its key, and 0 at the other keys."""
    a, width = [list(row) for row in rows], len(rows[0])
    pivots: list[int] = []
    for column in range(width):
        k = len(pivots)
        found = next((i for i in range(k, len(a)) if a[i][column]), None)
        if found is not None:
            a[k], a[found] = a[found], a[k]
            top = [x / a[k][column] for x in a[k]]
            a = [top if i == k else [x - row[column] * y for x, y in zip(row, top)]
                 for i, row in enumerate(a)]
            pivots.append(column)
    return {free: [-a[pivots.index(j)][free] if j in pivots else Fraction(j == free)
                   for j in range(width)] for free in range(width) if free not in pivots}


def characteristic(a: Matrix) -> Vector:
    """det(zI - A), highest power first, from the traces of the powers of A."""
    power, traces, coefficients = a, [], [ONE]
    for k in range(1, len(a) + 1):
        traces.append(sum((row[i] for i, row in enumerate(power)), ZERO))
        coefficients.append(-dot(traces, coefficients[::-1]) / k)
        power = [apply(transpose(a), row) for row in power]
    return coefficients


def stable(polynomial: Vector) -> bool:
    """Whether all roots lie inside the unit circle."""
    p = polynomial
    while len(p) > 1:
        reflection = p[-1] / p[0]
        if abs(reflection) >= 1:
            return False
        p = [x - reflection * y for x, y in zip(p, p[::-1])][:-1]
    return True


def unit_eigenvector(a: Matrix, weight: Vector) -> Vector:
    shifted = [[x - (i == j) for j, x in enumerate(row)] for i, row in enumerate(a)]
    basis = list(kernel(shifted).values())
    require(len(basis) == 1 and dot(basis[0], weight), "the integrator structure")
    return [x / dot(basis[0], weight) for x in basis[0]]


def rest_state(method: Method) -> Vector:
    """Checks the structure, and returns the x with A x = x and C x = 1."""
    unit_eigenvector(transpose(method.a), method.b)
    seen = [method.c]
    for _ in method.a[1:]:
        seen.append(apply(transpose(method.a), seen[-1]))
    hidden = kernel(seen)
    on_hidden = [[apply(method.a, v)[key] for key in hidden] for v in hidden.values()]
    require(stable(characteristic(on_hidden)), "detectability")
    return unit_eigenvector(method.a, method.c)


# The claims


def check_storage(root: Any, claim: str) -> str:
    """The claims that a storage matrix P proves."""
    m, big = number(root["m"]), number(root["l"])
    expect(0 < m <= big and within([m, big], 30), "1e-30 <= m <= l <= 1e30")
    method, batch, p = read_method(root["method"]), read_batch(root), matrix(root["p"])
    name, taps = text(root["iqc"]["name"]).lower(), vector(root["iqc"]["parameters"])
    n, s = len(method.b), len(taps) - 1
    expect(name in ("zames-falb", "componentwise"), "a built-in multiplier")
    expect(0 <= s <= 10 and number(root["iqc"].get("order", str(s))) == s, "an order to 10")
    expect(1 <= len(p) <= 32 and all(len(row) == len(p) for row in p), "a square P")
    rho = number(root["rate"]) if claim == "rate" else ONE
    mu, bound = (ZERO, ZERO) if claim == "rate" else (number(root["mu"]), number(root[claim]))
    expect_bits([m, big, rho**2] + method.entries() + taps + sum(p, []), 40_000 // len(p))

    rest_state(method)
    require(claim != "rate" or 0 < rho < 1, "0 < rate < 1")
    weighted = dot(taps, [rho**-j for j in range(s + 1)])
    require(weighted >= 0 and all(tap <= 0 for tap in taps[1:]), "the tap conditions")
    require(len(p) == n + s and p == transpose(p) and positive(p), "P symmetric and P > 0")

    def form(u: Vector, v: Vector) -> Fraction:
        return dot(u, apply(p, v))

    def signals(v: Vector) -> tuple[Vector, Fraction, Fraction]:
        x, gm = v[:n], v[-1]
        z = dot(method.c, x)
        history = v[n:-1] + [(big - m) * z - gm]
        moved = [(y + b * (m * z + gm)) / rho for y, b in zip(apply(method.a, x), method.b)]
        return moved + history[1:], dot(taps[::-1], history), ZERO if claim == "rate" else z

    basis = [(v, *signals(v)) for v in identity(n + s + 1)]
    require(positive([[form(u[:-1], v[:-1]) - form(u1, v1) - u[-1] * vy - uy * v[-1] - uz * vz
                       for v, v1, vy, vz in basis] for u, u1, uy, uz in basis]),
            "the dissipation LMI")
    entry = [b / rho for b in method.b] + [ZERO] * s
    q, nu = form(entry, entry), weighted if name == "zames-falb" else sum(taps, ZERO)
    if batch is None:
        require(nu >= 0 and (claim == "rate" or q < mu), "the noise LMI")
    else:
        require(2 * batch * nu > q if claim == "rate"
                else positive([[2 * batch * nu - q, -q], [-q, mu - q]]), "the noise LMI")
    if claim == "rate":
        return f"without noise at the minimiser, E|z_t-z*|^2 = O(({root['rate']})^(2t))"
    require(bound >= (mu / batch if batch else 0), "variance >= mu / effectiveBatch")
    return f"for unit noise, the long-run mean of E|z_t-z*|^2 is at most {root[claim]}"


def check(root: Any) -> str:
    """The claim in words, if the file proves it."""
    claim = text(root["claim"]).lower()
    expect(number(root["format"]) == 1, "format 1")
    expect(claim in ("rate", "variance"), f"a known claim: {claim!r}")
    statement = check_storage(root, claim)
    given = [f"{name} = {root[name.lower()]}" for name in ("m", "l", "effectiveBatch")]
    given += [f"{name} = {root['method'][name.lower()]}".replace("'", "") for name in "ABC"]
    return f"{statement}, where {', '.join(given)}"


def main(paths: list[str]) -> int:
    """Prints one line for each file."""
    if not paths:
        print(__doc__, file=sys.stderr)
        return 2
    code = 0
    for path in paths:
        try:
            print("valid:", check(load(path)))
        except Fails as condition:
            print("rejected: this condition fails:", condition)
            code = max(code, 1)
        except KeyError as field:
            print(f"rejected: malformed: the field {field} is missing")
            code = 2
        except (Malformed, OSError, ValueError, TypeError, AttributeError, ZeroDivisionError,
                RecursionError) as error:
            print("rejected: malformed:", ascii(str(error))[1:-1])
            code = 2
    return code


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
