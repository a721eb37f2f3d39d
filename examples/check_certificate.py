"""A second checker for certificates of the built-in multipliers, in plain Python.

It follows docs/certificates.md and shares no code with sgd-iqc. It checks the
inequalities and the claim, and takes the method's integrator structure for granted.
Usage: python3 check_certificate.py FILE
"""

import json
import sys
from fractions import Fraction


def positive_definite(matrix):
    a = [list(row) for row in matrix]
    for k, pivot_row in enumerate(a):
        if pivot_row[k] <= 0:
            return False
        for row in a[k + 1:]:
            factor = row[k] / pivot_row[k]
            row[:] = [x - factor * y for x, y in zip(row, pivot_row)]
    return True


def form(p, u, v):
    return sum(ui * pij * vj for ui, row in zip(u, p) for pij, vj in zip(row, v))


def is_proof(c):
    def exact(value):
        return [exact(v) for v in value] if isinstance(value, list) else Fraction(value)

    m, l, p, taps = exact([c["m"], c["l"], c["P"], c["iqc"]["parameters"]])
    a, b, out = (exact(c["method"][key]) for key in "ABC")
    rate = c["claim"] == "rate"
    rho = exact(c["rate"]) if rate else Fraction(1)
    n, s = len(b), len(taps) - 1
    weighted = sum(tap / rho**j for j, tap in enumerate(taps))
    nu = {"zames-falb": weighted, "componentwise": sum(taps)}[c["iqc"]["name"]]

    def signals(v):
        x, memory, gm = v[:n], v[n:-1], v[-1]
        z = sum(ci * xi for ci, xi in zip(out, x))
        history = memory + [(l - m) * z - gm]
        moved = [(sum(aij * xj for aij, xj in zip(row, x)) + bi * (m * z + gm)) / rho
                 for row, bi in zip(a, b)]
        filtered = sum(tap * past for tap, past in zip(reversed(taps), history))
        return v[:-1], moved + history[1:], gm, filtered, 0 if rate else z

    size = n + s + 1
    basis = [signals([Fraction(i == j) for j in range(size)]) for i in range(size)]
    decrease = [[form(p, u[0], v[0]) - form(p, u[1], v[1]) - u[2] * v[3] - u[3] * v[2] - u[4] * v[4]
                 for v in basis] for u in basis]
    entry = [bi / rho for bi in b] + [0] * s
    q = form(p, entry, entry)
    if c["effectiveBatch"] == "full":
        noise = rate or exact(c["mu"]) > q and exact(c["variance"]) >= 0
    else:
        batch = exact(c["effectiveBatch"])
        noise = 2 * batch * nu > q
        if not rate:
            mu = exact(c["mu"])
            noise = (positive_definite([[2 * batch * nu - q, -q], [-q, mu - q]])
                     and exact(c["variance"]) >= mu / batch)
    return (0 < m <= l and (not rate or 0 < rho < 1) and noise and weighted >= 0
            and all(tap <= 0 for tap in taps[1:]) and p == [list(r) for r in zip(*p)]
            and len(p) == n + s and positive_definite(p) and positive_definite(decrease))


if __name__ == "__main__":
    with open(sys.argv[1], encoding="utf-8") as file:
        valid = is_proof(json.load(file))
    print("valid" if valid else "rejected")
    sys.exit(0 if valid else 1)
