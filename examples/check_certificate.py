"""A second checker for the proofs of sgd-iqc, in plain Python.

It checks every condition of docs/certificates.md for the built-in multipliers, prints the claim,
and shares no code with sgd-iqc. Exit codes: 0 valid, 1 a condition fails, 2 a malformed file
or a plug-in's.
Usage: python3 check_certificate.py FILE...
"""

import decimal as rounded
import json
import math
import re
import sys
from collections import defaultdict
from fractions import Fraction
from typing import Any, Callable, Iterable, NamedTuple, Optional, Sequence

Vector = list[Fraction]
Matrix = list[Vector]
Classes = list[tuple[Fraction, Fraction]]
ZERO, ONE = Fraction(0), Fraction(1)


class Malformed(Exception):
    """The file states no claim, or is past a limit."""


class Plugin(Exception):
    """The proof rests on a multiplier whose code is in a plug-in."""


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


def read_classes(root: Any, version: Fraction) -> Classes:
    """The components' (m, l), then the mean's if it has its own."""
    m, big = number(root["m"]), number(root["l"])
    given = root if version > 1 else {}
    mean = number(given.get("meanm", root["m"])), number(given.get("meanl", root["l"]))
    expect(0 <= m <= mean[0] <= mean[1] <= big and mean[1] > 0, "0 <= m <= meanM <= meanL <= l")
    expect(within([m, big, *mean], 30) and (m > 0 or version > 1), "m and l from 1e-30 to 1e30")
    return [(m, big)] if mean == (m, big) else [(m, big), mean]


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


def decay_of(rho: Fraction, steps: int) -> Fraction:
    """At least rho^(2 steps)."""
    up = rounded.Context(prec=50, rounding=rounded.ROUND_CEILING)
    square, decay = up.divide(rho.numerator**2, rho.denominator**2), rounded.Decimal(1)
    for bit in bin(steps)[2:]:
        decay = up.multiply(decay, decay)
        decay = max(up.multiply(decay, square) if bit == "1" else decay, rounded.Decimal("1e-200"))
    return Fraction(decay)


def inverse_weight(rho: Fraction, steps: int) -> Fraction:
    """At least 1 / S, for the sum S of rho^(-2t) over t < steps."""
    decay = decay_of(rho, steps)
    return Fraction(1, steps) if decay >= 1 else (rho**-2 - 1) * decay / (1 - decay)


def check_storage(root: Any, claim: str, version: Fraction) -> str:
    """The claims that a storage matrix P proves."""
    classes = read_classes(root, version)
    m, big = classes[0]
    method, batch, p = read_method(root["method"]), read_batch(root), matrix(root["p"])
    iqc = root["iqc"]
    name, taps = text(iqc["name"]).lower(), [vector(iqc["parameters"])]
    if name not in ("zames-falb", "componentwise"):
        raise Plugin(name)
    n, s = len(method.b), len(taps[0]) - 1
    taps.append(vector(iqc.get("meanparameters", []) if version > 1 else []))
    expect(len(taps[1]) == (s + 1) * (len(classes) - 1), "meanParameters for a second class only")
    expect(0 <= s <= 10 and number(iqc.get("order", str(s))) == s, "an order to 10")
    expect(1 <= len(p) <= (32 if version == 1 else 52), "P of a size within the limit")
    expect(all(len(row) == len(p) for row in p), "a square P")
    rho = number(root[{"rate": "rate", "error": "rho"}[claim]]) if claim in ("rate", "error") \
        else ONE
    measure = text(root["measure"]).lower() if claim == "error" else \
        {"rate": "none", "variance": "distance", "loss-floor": "loss"}[claim]
    expect(claim != "error" or measure in ("loss", "distance"), "the measure loss or distance")
    theta = number(root["theta"]) if claim in ("loss-floor", "error") else ZERO
    stated = root[claim.replace("-", "")]
    mu, bound = number(root["mu"]) if claim != "rate" else ZERO, number(stated)
    steps, distance, noise = ([number(root[key]) for key in ("steps", "distance", "noise")]
                              if claim == "error" else [ONE, ZERO, ONE])
    added = ZERO
    if version == 3 and claim != "rate":
        noise, added = number(root["noise"]), number(root["gradientnoise"])
    expect(steps.denominator == 1 and 1 <= steps <= 10**15, "1 to 1e15 steps")
    expect(distance >= 0 and within([distance], 30), "a distance of 0, or from 1e-30 to 1e30")
    expect_bits([m, big, *classes[-1], rho**2] + method.entries() + sum(taps + p, []),
                40_000 // len(p))

    rest = rest_state(method)
    require(0 < rho < 1 or (rho == 1 and claim != "rate"), "the range of the rate")
    weighted = [dot(own, [rho**-j for j in range(s + 1)]) for own in taps]
    require(min(weighted) >= 0 and all(tap <= 0 for own in taps for tap in own[1:]),
            "the tap conditions")
    require(len(p) == n + s * len(classes) and p == transpose(p) and positive(p), "P = P' > 0")
    require(0 <= theta <= (1 if measure == "loss" and m < big else 0), "the range of theta")

    def storage(v: Vector) -> Fraction:
        return dot(v, apply(p, v))

    def loss(low: Fraction, high: Fraction, z: Fraction, g: Fraction) -> Fraction:
        above, below = g - low * z, high * z - g
        curved = (above * below + above**2 / 2) / (high - low) if low < high else Fraction(0)
        return low * z * z / 2 + curved

    def decrease(v: Vector) -> Fraction:
        z = dot(method.c, v[:n])
        g = m * z + v[-1]
        moved = [(y + b * g) / rho for y, b in zip(apply(method.a, v[:n]), method.b)]
        spent = z * z if measure == "distance" else ZERO
        if measure == "loss":
            spent = theta * loss(m, big, z, g) + (1 - theta) * loss(*classes[-1], z, g)
        for k, (low, high) in enumerate(classes):
            history = v[n + k * s:n + (k + 1) * s] + [high * z - g]
            moved += history[1:]
            spent += 2 * (g - low * z) * dot(taps[k][::-1], history)
        return storage(v[:-1]) - storage(moved) - spent

    # Twice the matrix of that quadratic form, by polarisation.
    basis = [(v, decrease(v)) for v in identity(len(p) + 1)]
    require(positive([[decrease([x + y for x, y in zip(u, v)]) - at_u - at_v for v, at_v in basis]
                      for u, at_u in basis], strict=claim == "rate" or classes[-1][0] > 0),
            "the dissipation LMI")
    empty = [ZERO] * (len(p) - n)
    q = storage([b / rho for b in method.b] + empty)
    nu = weighted[0] if name == "zames-falb" else sum(taps[0], ZERO)
    if batch is None:
        require(nu >= 0 and (claim == "rate" or q < mu), "the noise LMI")
    else:
        budget = batch * (2 * nu + (theta / (2 * (big - m)) if theta else 0))
        require(budget > q if claim == "rate" else positive([[budget - q, -q], [-q, mu - q]]),
                "the noise LMI")
    if claim == "rate":
        return f"without noise at the minimiser, E|z_t-z*|^2 = O(({stated})^(2t))"
    start = storage(rest + empty) * distance**2 * inverse_weight(rho, int(steps))
    power = added + (noise / batch if batch else 0)
    require(min(noise, added) >= 0 and bound >= start + mu * power, "the claim")
    level = root["noise"] if claim == "error" or version == 3 else "1"
    level += f" and added noise {root['gradientnoise']}" if version == 3 else ""
    error = "E f(z)-f*" if measure == "loss" else "E|z-z*|^2"
    if claim == "error":
        return (f"for noise {level} and a start within {root['distance']}, the average z "
                f"with decay ({root['rho']})^2 of {steps} iterates has {error} <= {stated}")
    return f"for noise {level}, the long-run mean of {error} is at most {stated}"


def closed_loop(method: Method, h: Fraction, rho: Fraction) -> Vector:
    """det(I - d (A + h B C) / rho), lowest power of d first."""
    a = [[x + h * b * c for x, c in zip(row, method.c)] for row, b in zip(method.a, method.b)]
    return [x / rho**k for k, x in enumerate(characteristic(a))]


def check_quadratic(root: Any, classes: Classes, method: Method, rho: Fraction) -> str:
    (m, big), share, batch = classes[0], number(root["shareofl"]), read_batch(root)
    samples = number(root.get("samples", "1"))
    expect(samples.denominator == 1 and 1 <= samples < 2**60, "a whole number of samples")
    rest_state(method)
    h, between = m + share * (big - m), share * samples % 1 if "samples" in root else ZERO
    require(0 <= share <= 1 and classes[-1][0] <= h <= classes[-1][1], "the range of the share")
    require(h > 0, "a mean curvature above 0")
    require(rho > 0, "rate > 0")
    spread = (share * (1 - share) - between * (1 - between) / samples) * (big - m)**2
    poles = closed_loop(method, h, rho)
    if stable(poles):
        # Astrom's recursion for the sum of the squares of the series zeros / poles.
        zeros = [x - y for x, y in zip(poles, closed_loop(method, h + 1, rho))]
        norm = ZERO
        while poles:
            norm += zeros[-1]**2 / poles[0]
            zeros = [x - zeros[-1] / poles[0] * y for x, y in zip(zeros, poles[::-1])][:-1]
            poles = [x - poles[-1] / poles[0] * y for x, y in zip(poles, poles[::-1])][:-1]
        require(batch and norm * spread / batch >= 1, "the claim")
    return f"on a quadratic, the rate is at least {root['rate']}"


def check_spiral(root: Any, classes: Classes, method: Method, rho: Fraction) -> str:
    planes = [[number(plane[key]) for key in ("cos", "sin", "weight")]
              for plane in items(root["spirals"])]
    level, n, (m, big) = number(root["a"]), len(planes), classes[0]
    expect(len(classes) == 1 and 1 <= n <= 1000, "one class, and 1 to 1000 spirals")
    rest_state(method)
    require(rho > 0 and rho != 1, "a positive rate other than 1")
    low, high, poles, shifted = (closed_loop(method, h, rho) for h in (m, big, ZERO, ONE))
    terms = []
    for cos, sin, weight in planes:
        def value(polynomial: Vector) -> tuple[Fraction, Fraction]:
            re, im = ZERO, ZERO
            for coefficient in polynomial[::-1]:
                re, im = re * cos + im * sin + coefficient, im * cos - re * sin
            return re, im
        gain = sum(x * x for x in value([x - y for x, y in zip(poles, shifted)]))
        require(cos**2 + sin**2 == 1 and weight > 0 and gain, "a spiral's turn, weight and gain")
        (p, q), (r, s) = value(low), value(high)
        terms.append((-weight * (p * r + q * s) / gain, weight * (p * s - q * r) / gain))

    # Fixed point with 96 bits, every rounding against the claim.
    unit, scale = 1 << 96, max(abs(re) + abs(im) for re, im in terms)
    require(scale, "a > 0 and b > 0")
    c = [(re * unit // scale, im * unit // scale) for re, im in terms]
    a = level * unit // scale
    b, total = sum(re for re, _ in c) - a - 1, sum(abs(re) + abs(im) + 2 for re, im in c)
    require(a > 0 and b > 0, "a > 0 and b > 0")
    expect(n * math.log(total / min(a, b)) <= 5e6 * abs(math.log1p(rho - 1)),
           "at most 5,000,000 spirals times lags")
    turns = powers = [(cos * unit // 1, sin * unit // 1) for cos, sin, _ in planes]
    k, up, down = 1, unit * rho // 1, unit // rho
    grow, shrink = up, down
    while min(a, b) * max(up, down) < total * unit:
        even = sum(re * x for (re, _), (x, _) in zip(c, powers)) + 8 * (k + 1) * n * unit
        odd = sum(im * y for (_, im), (_, y) in zip(c, powers))
        require(even - odd <= a * down + b * up and even + odd <= a * up + b * down,
                f"the interpolation inequality at lag +-{k}")
        powers = [((x * u - y * v) >> 96, (x * v + y * u) >> 96)
                  for (x, y), (u, v) in zip(powers, turns)]
        k, up, down = k + 1, up * grow >> 96, down * shrink >> 96
    return f"on a spiral, at any batch size, the rate is at least {root['rate']}"


def read_taps(value: Any) -> dict[int, Fraction]:
    taps = {number(tap["lag"]): number(tap["value"]) for tap in items(value)}
    expect(len(taps) == len(value) and all(k.denominator == 1 and abs(k) <= 2000 for k in taps),
           "distinct whole lags within 2000")
    return {int(k): tap for k, tap in taps.items()}


def correlation(u: Vector, v: Vector) -> Vector:
    """The coefficients of u(1/d) v(d), from the power 0 on."""
    common = math.lcm(*(x.denominator for x in u + v))
    left, right = ([int(x * common) for x in w] for w in (u, v))
    return [Fraction(sum(x * y for x, y in zip(left, right[k:])), common**2) for k in range(len(v))]


def check_long_taps(root: Any, classes: Classes, method: Method, rho: Fraction) -> str:
    batch, taps = read_batch(root), [read_taps(root["taps"]), read_taps(root["meantaps"])]
    s, r = vector(root["s"]), [ZERO] + vector(root["r"])
    expect(1 <= len(s) <= 2013 and len(r) <= 2014, "at most 2013 entries in S and R")
    expect_bits([*taps[0].values(), *taps[1].values(), *s, *r], 600)
    rest_state(method)
    require(0 < rho < 1, "0 < rate < 1")
    up = rounded.Context(prec=60, rounding=rounded.ROUND_CEILING)
    bounds = {0: rounded.Decimal(1)}
    for k in range(2000):
        bounds[k + 1] = up.multiply(bounds[k], up.divide(rho.numerator, rho.denominator))
        bounds[-k - 1] = up.multiply(bounds[-k], up.divide(rho.denominator, rho.numerator))
    psi: dict[int, Fraction] = defaultdict(Fraction)
    cross: dict[int, Fraction] = defaultdict(Fraction)
    for own, (m, big) in zip(taps, (classes[0], classes[-1])):
        require(all(tap <= 0 for k, tap in own.items() if k) and
                all(sum(tap * Fraction(bounds[sign * k]) for k, tap in own.items()) >= 0
                    for sign in (1, -1)), "the tap conditions")
        low, high = closed_loop(method, m, rho), closed_loop(method, big, rho)
        cross[0] -= own.get(0, ZERO)
        for k, tap in own.items():
            for i, x in enumerate(low):
                cross[k - i] += tap * x
                cross[-k - i] += tap * high[i]
                for j, y in enumerate(high):
                    psi[k - i + j] += tap * x * y
                    psi[i - j - k] += tap * x * y
    require(stable(closed_loop(method, classes[-1][0], rho)), "stability at the mean's m")
    for k, x in enumerate(correlation(s, s)):
        psi[k] -= x
    margin = psi[0] - 2 * sum(abs(x) for k, x in psi.items() if k > 0)
    require(margin > 0, "a dominant constant term in Psi - S* S")
    if batch is not None:
        for k, x in enumerate(correlation(s, r)):
            cross[k] -= x
        missed = sum(x * x for k, x in cross.items() if k > 0)
        require(2 * cross[0] - s[0]**2 + dot(r, r) + missed / margin
                < 2 * batch * sum(taps[0].values()), "the noise condition")
    return f"without noise at the minimiser, E|z_t-z*|^2 = O(({root['rate']})^(2t))"


# Estimators and proximal steps


class Scheme(NamedTuple):
    """A and C act on (x, y, r). The spread is 1 / effectiveBatch, or 0 without noise."""

    method: Method
    rest: Vector
    p: Fraction
    table: bool
    prox: bool
    spread: Fraction
    numbers: Vector


def read_scheme(root: Any) -> Scheme:
    fields, p, batch = root["method"], number(root["refresh"]), read_batch(root)
    name, prox = text(root["estimator"]).lower(), str(root["prox"]).strip().lower()
    expect(name in ("svrg", "saga") and prox in ("true", "false"), "svrg or saga, true or false")
    expect(Fraction(1, 10**18) <= p <= 1, "a refresh from 1e-18 to 1")
    expect(name == "svrg" or (batch is None) == (p == 1), "full gradients at refresh 1 for saga")
    expect(("alpha" in fields) != ("longstep" in fields), "either alpha or longStep")
    if "alpha" in fields:
        given = alpha, beta, gamma = [number(fields[key]) for key in ("alpha", "beta", "gamma")]
        expect(alpha > 0 or alpha and prox == "false", "a step other than 0, positive for prox")
        method, rest = Method([[ONE, ZERO, ZERO]], [-alpha], [ONE, ZERO, ZERO]), [ONE]
        if beta or gamma:
            method, rest = Method([[ONE, beta, ZERO, ZERO], [ZERO, beta, ZERO, ZERO]],
                                  [-alpha, -alpha], [ONE, gamma, ZERO, ZERO]), [ONE, ZERO]
    else:
        given = long, short, drift, lead, pull = [
            number(fields[key]) for key in ("longstep", "shortstep", "drift", "lead", "pull")]
        expect(long > 0 and name == "svrg", "a positive long step, and svrg")
        z = [lead, 1 - lead - pull, pull, -pull * short]
        v = [drift * x + (1 - drift) * (j == 0) for j, x in enumerate(z)]
        method, rest = Method([v, z], [-long, -short], z), [ONE, ONE]
    expect(within(given, 60), "parameters from 1e-60 to 1e60")
    return Scheme(method, rest, p, name == "saga" and p < 1, prox == "true",
                  1 / batch if batch and p < 1 else ZERO,
                  [*given, p, batch or ONE, number(root["rate"])])


Values = dict[str, Fraction]


class Point(NamedTuple):
    """A point with its gradient, both again as deviations, and its function value."""

    name: str
    at: Fraction = ZERO
    g: Fraction = ZERO
    d_at: Fraction = ZERO
    d_g: Fraction = ZERO
    value: Fraction = ZERO


def inequalities(scheme: Scheme, classes: Classes, smooth: list[Point],
                 convex: list[Point]) -> Vector:
    def pairs(points: list[Point]) -> list[tuple[Point, Point]]:
        both = points + [Point("0")]
        return [(a, c) for a in both for c in both if a.name != c.name
                and {a.name, c.name} != {"y", "z-"} and c.name != "v without u"]

    found = []
    for k, (m, big) in enumerate(classes):
        def curved(d: Fraction, change: Fraction, g: Fraction) -> Fraction:
            return g * d + m * d * d / 2 + (change - m * d)**2 / (2 * (big - m))
        for a, c in pairs([q for q in smooth if not (k and scheme.table and q.name == "y")]):
            found.append(a.value - c.value - curved(a.at - c.at, a.g - c.g, c.g)
                         - (0 if k else curved(a.d_at - c.d_at, a.d_g - c.d_g, c.d_g)))
    return found + [a.value - c.value - c.g * (a.at - c.at) + scheme.spread * c.d_g * c.d_at
                    for a, c in pairs(convex if scheme.prox else [])]


def require_non_negative(expression: Callable[[Values], Fraction], means: list[str],
                         deviations: list[str], values: list[str], name: str) -> None:
    def at(*names: str) -> Fraction:
        return expression(defaultdict(Fraction, {key: ONE * names.count(key) for key in names}))

    require(all(at(key) >= 0 for key in values), name + ", in the function values")
    for keys, part in ((deviations, "deviations"), (means, "means")):
        alone = [at(key) for key in keys]
        require(positive([[at(u, v) - at_u - at_v for v, at_v in zip(keys, alone)]
                          for u, at_u in zip(keys, alone)], strict=False), f"{name}, in the {part}")


def check_reduced(root: Any, claim: str, given: Classes, scheme: Scheme) -> str:
    (a, b, c), p, prox, noisy = scheme.method, scheme.p, scheme.prox, scheme.spread > 0
    rho, k, measure = number(root["rate"]), number(root["constant"]), text(root["measure"]).lower()
    expect(text(root["order"]) in ("0", "1") and measure in ("loss", "distance"),
           "the order 0 or 1, and the measure loss or distance")
    big_p, big_q, s = matrix(root["p"]), matrix(root["q"]), vector(root["s"])
    expect(all(len(row) == len(square) for square in (big_p, big_q) for row in square), "squares")
    weights = [vector(root["weights"][key]) for key in ("decrease", "positivity", "start")]
    expect_bits([*given[0], *given[-1], k] + scheme.numbers + sum(big_p + big_q + weights, s), 4000)
    steps, distance, bound = ([number(root[key]) for key in ("steps", "distance", "error")]
                              if claim == "reduced-error" else [ONE, ZERO, ZERO])
    expect(steps.denominator == 1 and 1 <= steps <= 10**15, "1 to 1e15 steps")
    expect(distance >= 0 and within([distance], 30), "a distance of 0, or from 1e-30 to 1e30")
    require(0 < rho < 1 and k > 0, "0 < rate < 1 and constant > 0")
    require(bound >= k * distance**2 * decay_of(rho, int(steps) - 1), "the claim")
    require(big_p == transpose(big_p) and big_q == transpose(big_q), "the symmetry of P and Q")
    require(all(x >= 0 for own in weights for x in own), "the sign of a weight")
    classes = [(m, big * Fraction(1000001, 1000000) if m == big else big)
               for m, big in (given if noisy else given[-1:])]

    def present(names: str, *flags: bool) -> list[str]:
        return [name for name, flag in zip(names.split(), flags) if flag]

    before = text(root["order"]) == "1"
    anchor = p < 1 or not before
    states = ["v", "x2"][:len(b)]
    chi = states + present("y gy uy z- g- u-", anchor, anchor, anchor and prox and not scheme.table,
                           before, before, before and prox)
    delta = present("ey dy d-", noisy and scheme.table, noisy, noisy and before)
    values = present("fy f- psi", anchor, before, prox)
    require([len(big_p), len(big_q), len(s)] == [len(chi), len(delta), len(values)], "the sizes")

    def entries(keys: list[str], at: Values) -> Vector:
        return [at.get(key, ZERO) for key in keys]

    def form(square: Matrix, keys: list[str], at: Values) -> Fraction:
        return dot(entries(keys, at), apply(square, entries(keys, at)))

    def storage(at: Values) -> Fraction:
        return form(big_p, chi, at) + form(big_q, delta, at) + dot(s, entries(values, at))

    def weighted(own: Vector, found: Vector) -> Fraction:
        require(len(own) == len(found), "the number of weights")
        return dot(own, found)

    def stored(at: Values) -> tuple[list[Point], list[Point]]:
        return ([Point("y", at["y"], at["gy"], at["ey"], at["dy"], at["fy"])] * anchor
                + [Point("z-", at["z-"], at["g-"], ZERO, at["d-"], at["f-"])] * before,
                [Point("v" if before else "v without u", at["v"], at["u-"], value=at["psi"])])

    def moved(x: Vector, step: Vector, factor: Fraction) -> Values:
        return {key: y + factor * by for key, y, by in zip(states, x, step)}

    def after_refresh(x: Vector, z: Fraction, at: Values) -> Values:
        return {**moved(x, b, at["g"] + at["uR"]), "y": z, "gy": at["g"], "uy": at["uR"], "z-": z,
                "g-": at["g"], "u-": at["uR"], "dy": at["dz"], "d-": at["dz"], "fy": at["fz"],
                "f-": at["fz"], "psi": at["psiR"]}

    def decrease(at: Values) -> Fraction:
        y, gy, uy = (at[key] for key in (("y", "gy", "uy") if anchor else ("z-", "g-", "u-")))
        seen = [at[key] for key in states] + [y, gy + uy]
        z, x, g, e = dot(c, seen), apply(a, seen), at["g"], at["dz"] - at["dy"]
        fresh = after_refresh(x, z, at)
        drawn = {**at, **moved(x, b, g + at["uB"]), "z-": z, "g-": g, "u-": at["uB"],
                 "d-": at["dz"], "f-": at["fz"], "psi": at["psiB"]}
        noise = {**moved([ZERO] * 2, b, e + at["du"]), "u-": at["du"]}
        if scheme.table:
            drawn.update(y=y + p * (z - y), gy=gy + p * (g - gy),
                         fy=(1 - p) * at["fy"] + p * at["fz"])
            noise.update(y=-p * at["ey"], gy=p * e)
            following = (storage(drawn) + scheme.spread * form(big_p, chi, noise)
                         + p * (form(big_q, delta, fresh) - form(big_q, delta, drawn))
                         + p * (1 - p) * form(big_q, delta, {"ey": z - y, "dy": g - gy})
                         - scheme.spread * form(big_q, delta, {"ey": -p * at["ey"], "dy": p * e}))
        else:
            following = p * storage(fresh) + (1 - p) * (
                storage(drawn) + scheme.spread * form(big_p, chi, noise))
        smooth, convex = stored(at)
        convex += [Point("vR", fresh["v"], at["uR"], value=at["psiR"])] * (not scheme.table)
        convex += [Point("vB", drawn["v"], at["uB"], noise["v"], at["du"], at["psiB"])] * (p < 1)
        found = inequalities(scheme, classes, smooth + [Point("z", z, g, ZERO, at["dz"], at["fz"])],
                             convex) + [scheme.spread * at["du"] * noise["v"]] * (prox and noisy)
        return rho**2 * storage(at) - following - weighted(weights[0], found)

    def positivity(at: Values) -> Fraction:
        error = classes[-1][1] * at["v"]**2 / 2 + at["psi"] if measure == "loss" else at["v"]**2
        found = inequalities(scheme, classes, *stored(at))
        return storage(at) - error - weighted(weights[1], found)

    def start(at: Values) -> Fraction:
        first = after_refresh([x * at["z"] for x in scheme.rest], at["z"], at)
        return k * at["z"]**2 - storage(first) - weighted(weights[2], inequalities(
            scheme, classes, [Point("z", at["z"], at["g"], ZERO, at["dz"], at["fz"])],
            [Point("v", first["v"], at["uR"], value=at["psiR"])]))

    successors = (True, prox and not scheme.table, prox and p < 1)
    require_non_negative(decrease, chi + present("g uR uB", *successors),
                         delta + present("dz du", noisy, noisy and prox),
                         values + present("fz psiR psiB", *successors), "the decrease")
    require_non_negative(positivity, chi, delta, values, "the positivity")
    require_non_negative(start, present("z g uR", True, True, prox), present("dz", noisy),
                         present("fz psiR", True, prox), "the start")
    error = "excess loss" if measure == "loss" else "squared distance"
    return (f"the expected {error} of v_t is at most {root['constant']} * ({root['rate']})^(2t-2)"
            " * |z_0-z*|^2" + (f", and {root['error']} after {steps} steps from within "
                               f"{root['distance']}" if claim == "reduced-error" else ""))


def check_reduced_quadratic(root: Any, classes: Classes, scheme: Scheme) -> str:
    (m, big), (a, b, c), p = classes[0], scheme.method, scheme.p
    share, rho = number(root["shareofl"]), number(root["rate"])
    count = number(root.get("samples", "1"))
    expect(count.denominator == 1 and 1 <= count < 2**60, "a whole number of samples")
    expect_bits([*classes[0], *classes[-1], share] + scheme.numbers, 800)
    h, n = m + share * (big - m), len(b)
    require(0 <= share <= 1 and classes[-1][0] <= h <= classes[-1][1] and h > 0 and rho > 0,
            "the range of the share and of the rate")
    require(not scheme.table or (p * count).denominator == 1
            and scheme.spread * p * (count - 1) == 1 - p, "one batch size for saga")
    part = share * count % 1 if "samples" in root else ZERO
    steep, between = share - part / count, 1 / count if part else ZERO
    groups = [(size, m + height * (big - m)) for size, height in
              ((1 - steep - between, ZERO), (between, part), (steep, ONE)) if size]
    size = n + (len(groups) if scheme.table else 1)
    varying = [j for j, (own, _) in enumerate(groups) if scheme.table and own * count > 1]
    entries = [(i, j) for i in range(size) for j in range(i, size)]

    def square(weight: Fraction, v: Vector) -> Vector:
        return [weight * v[i] * v[j] for i, j in entries]

    def step(state: Vector, within_groups: dict[int, Fraction]) -> Vector:
        """The second moments after a step from a known state, and the groups' variances."""
        seen = state[:n] + [state[n], h * state[n]]
        z = dot(c, seen)
        x = [y + by * h * z for y, by in zip(apply(a, seen), b)]
        if not scheme.table:
            spread = scheme.spread * sum(own * (slope - h)**2 for own, slope in groups)
            parts = [square(p, x + [z]), square(1 - p, x + state[n:]),
                     square((1 - p) * spread * (z - state[n])**2, b + [ZERO])]
            return [sum(column, ZERO) for column in zip(*parts)]
        effects = [[by * slope for by in b] + [p / own * (i == j) for i in range(len(groups))]
                   for j, (own, slope) in enumerate(groups)]
        gaps = [z - y for y in state[n:]]
        mean = apply(transpose(effects), [g[0] * gap for g, gap in zip(groups, gaps)])
        parts = [square(ONE, x + [z - (1 - p) * gap for gap in gaps]), square(-scheme.spread, mean)]
        parts += [square(scheme.spread * g[0] * (gaps[j]**2 + within_groups.get(j, 0)), effects[j])
                  for j, g in enumerate(groups)]
        total = [sum(column, ZERO) for column in zip(*parts)]
        return total + [(1 - p) * (state[n + j]**2 + within_groups.get(j, 0)) + p * z * z
                        - total[entries.index((n + j, n + j))] for j in varying]

    unit = identity(size)
    alone = [step(v, {}) for v in unit]
    images = [alone[i] if i == j else [both - x - y for both, x, y in zip(
        step([x + y for x, y in zip(unit[i], unit[j])], {}), alone[i], alone[j])]
        for i, j in entries]
    images += [step([ZERO] * size, {j: ONE}) for j in varying]
    right = [Fraction(i == j) for i, j in entries] + [ONE] * len(varying)
    solutions = kernel([[rho**2 * (i == j) - x for j, x in enumerate(row)] + [-right[i]]
                        for i, row in enumerate(transpose(images))])
    if list(solutions) == [len(right)]:
        x = solutions[len(right)]
        require(min(x[len(entries):]) <= 0 or not positive(
            [[x[entries.index((min(i, j), max(i, j)))] for j in range(size)] for i in range(size)]),
            "the claim")
    return f"on a quadratic, the rate is at least {root['rate']}"


def check(root: Any) -> str:
    """The claim in words, if the file proves it."""
    claim, version = text(root["claim"]).lower(), number(root["format"])
    expect(version in (1, 2, 3), "format 1, 2 or 3")
    others = {"quadratic": check_quadratic, "spiral": check_spiral, "long-taps": check_long_taps}
    shown = ["A", "B", "C"]
    if version == 3 and claim in ("reduced-rate", "reduced-error", "reduced-quadratic"):
        classes, scheme, shown = read_classes(root, version), read_scheme(root), root["method"]
        statement = check_reduced_quadratic(root, classes, scheme) if claim.endswith("quadratic") \
            else check_reduced(root, claim, classes, scheme)
        statement += f", for {root['estimator']} with refresh {root['refresh']}"
        statement += " and any proximal term" if scheme.prox else ""
    elif version > 1 and claim in others:
        classes, method = read_classes(root, version), read_method(root["method"])
        rho = number(root["rate"])
        expect_bits([rho, *classes[0], *classes[-1]], 12_000 // len(method.b)**2 + 100)
        statement = others[claim](root, classes, method, rho)
    else:
        expect(claim in ("rate", "variance") or version > 1 and claim in ("loss-floor", "error"),
               f"a known claim: {claim!r}")
        statement = check_storage(root, claim, version)
    names = ["m", "l"] + ["meanM", "meanL"] * (version > 1) + ["effectiveBatch"]
    given = [f"{name} = {root[name.lower()]}" for name in names if name.lower() in root]
    given += [f"{name} = {root['method'][name.lower()]}".replace("'", "") for name in shown]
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
        except Plugin as name:
            print(f"not checked: this checker cannot check the plug-in {ascii(str(name))}; "
                  "use sgd-iqc verify --plugin")
            code = 2
        except KeyError as field:
            print(f"rejected: malformed: the field {field} is missing")
            code = 2
        except (Malformed, OSError, ValueError, TypeError, AttributeError, ArithmeticError,
                RecursionError) as error:
            print("rejected: malformed:", ascii(str(error))[1:-1])
            code = 2
    return code


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
