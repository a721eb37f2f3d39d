"""A second checker for the proofs about recipes, which are format 4 of docs/certificates.md.

It uses the standard library alone, shares no code with sgd-iqc, and reads the recipe with ast
but never executes it. Exit codes: 0 valid, 1 a condition fails, 2 a malformed file.
Usage: python3 check_recipe.py FILE...
"""

from __future__ import annotations

import ast
import decimal
import json
import math
import operator
import re
import sys
import unicodedata
from collections import Counter, defaultdict
from fractions import Fraction
from typing import Any, Callable, Iterable, Iterator, NamedTuple, Optional

ONE = Fraction(1)
OUTPUT = "output@0"
OF_VECTORS = {"batch", "grad", "grads", "mean", "prox", "proxes", "compress", "inexact", "gossip"}
ORDERS = {ast.Lt: operator.lt, ast.LtE: operator.le, ast.Gt: operator.gt, ast.GtE: operator.ge,
          ast.Eq: operator.eq, ast.NotEq: operator.ne}
IRRATIONAL: dict[str, Callable[..., float]] = {
    "sqrt": math.sqrt, "exp": math.exp, "cos": math.cos, "pow": math.pow,
    "log": lambda a: math.log1p(a - 1) if abs(a - 1) < 0.5 else math.log(a)}


class Fails(Exception):
    """A condition of the proof does not hold."""


def require(holds: Any, condition: str) -> None:
    if not holds:
        raise Fails(condition)


def expect(holds: Any, wanted: str) -> None:
    if not holds:
        raise ValueError("expected " + wanted)


def number(text: Any) -> Fraction:
    expect(isinstance(text, (str, int)) and len(str(text)) <= 3000
           and not re.search(r"[eE][-+]?\d{5}", str(text)), f"a number, not {text!r:.40}")
    return Fraction(text)


def bits(value: Fraction) -> int:
    return max(value.numerator.bit_length(), value.denominator.bit_length())


class Vec(dict[Any, Fraction]):
    """A combination of basis vectors, or of function values. No factor is 0."""

    def __add__(self, other: Vec) -> Vec:
        total = Vec(self)
        for key, factor in other.items():
            total[key] = total.get(key, 0) + factor
            if not total[key]:
                del total[key]
        return total

    def __rmul__(self, factor: Any) -> Vec:
        return Vec({key: factor * own for key, own in self.items() if factor})

    def __sub__(self, other: Vec) -> Vec:
        return self + -1 * other

    def part(self, kept: Callable[[Any], Any]) -> Vec:
        return Vec({key: factor for key, factor in self.items() if kept(key)})


class Span:
    """A growing subspace, on which a linear map is defined."""

    def __init__(self) -> None:
        self.rows: list[tuple[Any, Vec, Vec]] = []

    def image(self, vector: Vec, fresh: Callable[[], Vec] = Vec) -> Vec:
        """A vector outside the subspace joins it, with a fresh image."""
        image = Vec()
        for pivot, row, known in self.rows:
            share = vector.get(pivot, 0)
            vector, image = vector - share * row, image + share * known
        if not vector:
            return image
        pivot, own = next(iter(vector)), fresh()
        self.rows.append((pivot, 1 / vector[pivot] * vector, 1 / vector[pivot] * (own - image)))
        return own


# The language

def names_in(node: ast.AST) -> set[str]:
    return {part.id for part in ast.walk(node) if isinstance(part, ast.Name)}


def target(statement: Any) -> str:
    return str(getattr(statement.targets[0], "value", statement.targets[0]).id)


class Recipe:
    """The text and the problem. A recipe's own names get a leading _, as lambda may be one."""

    def __init__(self, root: dict[str, Any]) -> None:
        def word(match: re.Match[str]) -> str:
            if match[1]:
                return repr(match[1])
            name = unicodedata.normalize("NFKC", match[0])
            return name if name in ("if", "else", "for", "in", "return") else \
                "while 1" if name == "repeat" else "_" + name

        lines = [line.split("#")[0] for line in root["recipe"]]
        expect(sum(map(len, lines)) <= 20_000 and not re.search(r"[\"'\\;\n\r]", "".join(lines)),
               "a recipe of plain lines")
        code = re.sub(r"((?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?)|[^\W\d]\w*", word, "\n".join(lines))
        indent = min(len(line) - len(line.lstrip()) for line in lines if line.strip())
        tree: Any = ast.parse("\n".join(line[indent:] for line in code.split("\n"))
                              .replace("^", "**"))
        *self.setup, loop, last = tree.body
        expect(isinstance(loop, ast.While) and isinstance(last, ast.Return), "repeat and return")
        self.step, self.output = loop.body, last.value
        self._read_problem(root)
        self._read_names(tree, loop)

    def _read_problem(self, root: dict[str, Any]) -> None:
        self.rows, self.steps = (int(root.get(a) or root.get(c) or 0)
                                 for a, c in (("samples", "rows"), ("steps", "steps")))
        self.batch = self.rows if root["batch"] == "full" else int(root["batch"])
        self.subsets = "samples" in root
        expect(min(self.rows, self.steps) >= 0 and (root["batch"] == "full" or self.batch > 0)
               and not (self.subsets and self.batch > self.rows), "a batch that can be drawn")
        self.variance = Fraction(0) if root["batch"] == "full" or self.rows == 1 else \
            Fraction(self.rows - self.batch, self.batch * (self.rows - 1)) if self.subsets else \
            Fraction(1, self.batch)
        self.classes = [(number(root[a]), number(root[c]))
                        for a, c in (("m", "l"), ("meanM", "meanL"))]
        expect(all(0 <= low <= high > 0 for low, high in self.classes), "0 <= m <= l")
        (low, high), (mean_low, mean_high) = self.classes
        self.given = {"_m": low, "_l": high, "_mean_m": mean_low, "_mean_l": mean_high,
                      "_pi": Fraction("3.14159265358979")}
        optional: dict[str, Any] = {"_kappa": low and high / low, "_b": self.batch,
                                    "_N": self.rows, "_T": self.steps}
        self.given.update({name: Fraction(value) for name, value in optional.items() if value})
        self.settings = {"_" + name: number(value) for name, value in root["set"].items()}
        self.schedule = {"_" + name: [number(value) for value in values]
                         for name, values in root.get("schedule", {}).items()}
        expect(all(len(values) == self.steps for values in self.schedule.values()),
               "a schedule with a value for each step")
        self.rounded = {(key.split("(")[0], *map(number, key[:-1].split("(")[1].split(", "))):
                        number(value) for key, value in root["rounded"].items()}

    def _read_names(self, tree: ast.AST, loop: ast.AST) -> None:
        every = [node for node in ast.walk(tree) if isinstance(node, ast.Assign)]
        self.vectors = {"_start", "_zero"} | {"_" + call for call in OF_VECTORS}
        self.live = names_in(self.output)
        for _ in every:
            self.live |= {name for node in every if target(node) in self.live
                          for name in names_in(node)}
            self.vectors |= {target(node) for node in every if names_in(node) & self.vectors}
        kept = {target(node) for node in every if node.lineno < getattr(loop, "lineno")}
        self.parameters = kept - self.vectors
        expect(self.settings.keys() | self.schedule.keys() <= self.parameters, "known parameters")
        self.carried = self.parameters & {target(node) for node in every
                                          if node.lineno >= getattr(loop, "lineno")}
        self.varies = bool(self.schedule or self.carried or "_t" in names_in(loop))
        batches = {target(node) for node in every if "_batch" in names_in(node)
                   and (isinstance(node.value, ast.Call) and names_in(node.value) == {"_batch"})}
        rows = self._rows_after(self.setup, set())
        for _ in kept:
            rows |= self._rows_after(self.step, rows & kept)
        self.states = {name: name in rows for name in kept & self.vectors & self.live - batches}
        self.deviates = self.rows != 1 and bool(
            self.variance and "_batch" in self.live or names_in(tree) & {"_grads", "_proxes"}
            or any(isinstance(node, ast.Subscript) for node in ast.walk(tree)))

    def _rows_after(self, statements: Any, rows: set[str]) -> set[str]:
        def is_row(node: Any) -> bool:
            if isinstance(node, ast.Call):
                call = getattr(node.func, "id")
                return call in ("_grads", "_proxes") or \
                    call in ("_compress", "_inexact", "_gossip") and is_row(node.args[0])
            return node.id in rows if isinstance(node, ast.Name) else \
                any(map(is_row, ast.iter_child_nodes(node)))

        for node in statements:
            if isinstance(node, ast.Assign):
                row = isinstance(node.targets[0], ast.Subscript) or is_row(node.value)
                rows = rows | {target(node)} if row else rows - {target(node)}
            elif isinstance(node, ast.If):
                rows = self._rows_after(node.body, rows) | self._rows_after(node.orelse, rows)
            else:
                while not self._rows_after(node.body, rows) <= rows:
                    rows = rows | self._rows_after(node.body, rows)
        return rows

    def calculate(self, function: str, *values: Fraction) -> Fraction:
        if function in ("min", "max"):
            return min(values) if function == "min" else max(values)
        if function == "floor":
            return Fraction(math.floor(*values))
        if function == "pow" and values[1].denominator == 1:
            expect(abs(values[1]) * (bits(values[0]) - 1) <= 4000, "at most 1200 digits")
            return values[0] ** values[1].numerator
        if function == "pow" and values[1] == ONE / 2:
            function, values = "sqrt", values[:1]
        if function == "sqrt":
            root = Fraction(*map(math.isqrt, values[0].as_integer_ratio()))
            if root * root == values[0]:
                return root
        listed, near = self.rounded.get((function, *values)), IRRATIONAL[function](*values)
        require(listed is not None and abs(listed - Fraction(near)) <= 1e-14 * abs(near),
                f"the rounded value of {function}({', '.join(map(str, values))})")
        return listed or Fraction(0)

    def numbers(self, t: int, before: Optional[dict[str, Any]] = None) -> dict[str, Any]:
        """The parameters of step t, given those of the step before."""
        now = before
        if now is None or self.schedule:
            now = Walk(self, None, {}, self.replaced(t)).paths(self.setup)[0].names
        if before is not None and self.carried:
            ended = Walk(self, None, {**before, "_t": Fraction(t - 1)}).paths(self.step)
            for name in self.carried:
                value = ended[0].names[name]
                expect(all(end.names[name] == value for end in ended), "no random parameter")
                now = {**now, name: Fraction(decimal.Context(15).divide(*value.as_integer_ratio()))}
        return {**{name: now[name] for name in self.parameters & now.keys()}, "_t": Fraction(t)}

    def replaced(self, t: int) -> dict[str, Fraction]:
        return {**self.settings, **{name: values[min(t, self.steps - 1)]
                                    for name, values in self.schedule.items()}}


class Value(NamedTuple):
    """A vector, with what its text says: its kind, its last draw, and whether it is late."""
    vector: Vec
    row: bool = False
    draw: int = 0
    late: bool = False
    update: Any = None


class Batch(NamedTuple):
    draw: int
    handle: Any


class Walk:
    """One path through statements. The machine makes the calls; without one only numbers count."""

    def __init__(self, recipe: Recipe, machine: Any, names: dict[str, Any],
                 replaced: Optional[dict[str, Fraction]] = None, last: Any = None) -> None:
        self.recipe, self.machine, self.names = recipe, machine, dict(names)
        self.replaced, self.last = replaced or {}, last
        self.coins, self.chance, self.draws = "", ONE, 0
        self.calls: Counter[int] = Counter()
        self.budget = [20_000]

    def paths(self, statements: list[Any]) -> list[Walk]:
        todo = statements[::-1]
        while todo:
            node = todo.pop()
            self.budget[0] -= 1
            expect(self.budget[0] >= 0, "at most 20000 statements")
            if isinstance(node, tuple):
                self.names[node[0]] = node[1]
            elif isinstance(node, ast.If):
                return self.toss(node, todo[::-1])
            elif isinstance(node, ast.For):
                for turn in self.turns(node.iter)[::-1]:
                    todo += [*node.body[::-1], (getattr(node.target, "id"), turn)]
            else:
                expect(isinstance(node, ast.Assign) and len(node.targets) == 1, "an assignment")
                self.assign(node)
        return [self]

    def turns(self, node: Any) -> list[Fraction]:
        if isinstance(node, ast.Call) and getattr(node.func, "id") == "_range":
            count = self.value(*node.args)
            expect(count.denominator == 1 and 0 <= count <= 20_000, "a whole count")
            return [Fraction(k) for k in range(int(count))]
        return [self.value(item) for item in getattr(node, "elts", [node])]

    def toss(self, node: Any, rest: list[Any]) -> list[Walk]:
        expect(node.test.func.id == "_coin", "a coin")
        chance, ends = self.value(*node.test.args), []
        require(0 <= chance <= 1, "a chance from 0 to 1")
        for letter, share, block in (("y", chance, node.body), ("n", 1 - chance, node.orelse)):
            if share:
                side = Walk(self.recipe, self.machine, self.names, self.replaced, self.last)
                side.coins, side.chance = self.coins + letter, self.chance * share
                side.draws, side.calls, side.budget = self.draws, self.calls.copy(), self.budget
                ends += side.paths(block + rest)
        return ends

    def assign(self, node: Any) -> None:
        name = target(node)
        expect(name not in (*self.recipe.given, "_t", "_start", "_zero"), "no given name assigned")
        if name in self.replaced and name not in self.names:
            self.names[name] = self.replaced[name]
        elif name not in self.recipe.vectors:
            expect(not (self.coins and name in self.recipe.parameters) or name not in self.names
                   or name in self.recipe.carried, "no random parameter")
            unknown = names_in(node) & {"_N", "_T", "_b", "_kappa"} - self.recipe.given.keys()
            if not (name == "_cost" and unknown):
                self.names[name] = self.value(node.value)
        elif self.machine and name in self.recipe.live:
            value = self.value(node.value)
            if isinstance(node.targets[0], ast.Subscript):
                batch = self.value(node.targets[0].slice)
                value = self.update(self.name("update", node), self.names[name], batch, value)
            self.names[name] = value

    def name(self, call: str, node: Any) -> str:
        self.calls[node.lineno] += 1
        return f"{call}@{node.lineno}.{self.calls[node.lineno]}" + (self.coins and "/" + self.coins)

    def value(self, node: Any) -> Any:
        if isinstance(node, ast.Constant):
            return number(node.value)
        if isinstance(node, ast.Name):
            return Value(Vec()) if node.id == "_zero" else \
                self.names[node.id] if node.id in self.names else self.recipe.given[node.id]
        if isinstance(node, ast.IfExp):
            test: Any = node.test
            holds = ORDERS[type(*test.ops)](self.value(test.left), self.value(*test.comparators))
            return self.value(node.body if holds else node.orelse)
        if isinstance(node, ast.UnaryOp):
            sign = {ast.USub: -ONE, ast.UAdd: ONE}[type(node.op)]
            return self.operate(ast.Mult, sign, self.value(node.operand))
        if isinstance(node, ast.BinOp):
            return self.operate(type(node.op), self.value(node.left), self.value(node.right))
        expect(not node.keywords, "plain arguments")
        call, arguments = node.func.id[1:], [self.value(argument) for argument in node.args]
        if call in OF_VECTORS:
            return self.call(call, self.name(call, node), *arguments)
        return self.recipe.calculate(call, *arguments)

    def operate(self, sign: Any, a: Any, c: Any) -> Any:
        if sign in (ast.Sub, ast.Div):
            return self.operate(ast.Add, a, self.operate(ast.Mult, -ONE, c)) if sign is ast.Sub \
                else self.operate(ast.Mult, 1 / c, a)
        if isinstance(a, Fraction) and isinstance(c, Fraction):
            result = self.recipe.calculate("pow", a, c) if sign is ast.Pow else \
                {ast.Add: a + c, ast.Mult: a * c}[sign]
            expect(bits(result) <= 4000, "at most 1200 digits")
            return result
        if sign is ast.Add:
            return Value(a.vector + c.vector, a.row or c.row, max(a.draw, c.draw), a.late or c.late)
        a, c = (a, c) if isinstance(c, Value) else (c, a)
        expect(sign is ast.Mult and isinstance(a, Fraction), "a recipe that is linear")
        return c if a == 1 else Value(a * c.vector, c.row, c.draw, c.late)

    def make(self, call: str, name: str, like: Value, *arguments: Any) -> Value:
        """Where only the early calls are wanted, a late one gives 0."""
        wanted = self.machine.whole or not like.late
        vector = getattr(self.machine, call)(name, *arguments) if wanted else Vec()
        if wanted:
            self.machine.listed(name, like.late)
        return Value(vector, like.row, like.draw, like.late)

    def draw(self, name: str) -> Batch:
        self.draws += 1
        self.last = self.machine.draw(name, self.last) if self.machine.whole else None
        return Batch(self.draws, self.last)

    def call(self, call: str, name: str, v: Any = None, second: Any = None) -> Any:
        if call == "batch":
            return self.draw(name) if self.recipe.variance else Batch(0, None)
        expect(call not in ("grad", "prox") or not v.row, f"a shared vector in {call}")
        if call in ("grad", "grads", "mean"):
            v = v if call == "mean" else self.grads(name, v)
            if second is None or not second.draw:
                return v if call == "grads" else \
                    Value(self.machine.mean(v.vector), False, v.draw, v.late)
            require(v.draw < second.draw, "a batch that is independent of its vector")
            return self.make("batch_mean", name + ".mean", Value(Vec(), False, second.draw, True),
                             v.vector, second.handle)
        require(second >= 0, f"a second argument of {call} that is not negative")
        v = v._replace(row=v.row or call == "proxes")
        if not second and call != "gossip":
            return v
        if call in ("prox", "proxes"):
            return self.make("proximal", name, v, v.vector, second, v.row)
        if call == "compress":
            expect(self.recipe.rows or not v.row, "the number of rows")
            self.draw(name)
        return self.make(call, name, Value(Vec(), v.row, self.draws, True),
                         v.vector, second, v.row, self.last)

    def grads(self, name: str, v: Value) -> Value:
        if v.update is None:
            return self.make("grads", name, v._replace(row=True), v.vector)
        old, batch, new = v.update
        return self.update(name, self.grads(name + ".old", old), batch,
                           self.grads(name + ".new", new))

    def update(self, name: str, table: Value, batch: Batch, rows: Value) -> Value:
        if not batch.draw:
            return rows._replace(row=True)
        require(self.recipe.rows and (self.recipe.subsets or self.recipe.batch == 1)
                and max(table.draw, rows.draw) < batch.draw, "an update that the theorem covers")
        return self.make("update", name, Value(Vec(), True, batch.draw, True), table.vector,
                         batch.handle, rows.vector)._replace(update=(table, batch, rows))


class Place(NamedTuple):
    """Where a run starts or a path ends: the states, and perhaps the results of early calls."""
    known: dict[str, Vec]
    prefix: str = ""
    chance: Fraction = ONE
    last: Any = None


def run(recipe: Recipe, machine: Any, start: Place, numbers: Optional[dict[str, Any]],
        at_output: bool = False, body: bool = True) -> list[Place]:
    """Runs a step, or the output alone; without numbers, what comes before repeat."""
    names = {"_start": Value(start.known["start"])} if numbers is None else {
        **numbers, **{name: Value(start.known[name[1:]], row)
                      for name, row in recipe.states.items()}}
    walk = Walk(recipe, machine, names, recipe.replaced(0) if numbers is None else {}, start.last)
    if at_output or not body:
        output = walk.value(recipe.output)
        expect(not (output.row or output.late) and "_t" not in names_in(recipe.output),
               "an output that is shared, and free of chance")
        if at_output:
            walk.grads(OUTPUT, output)
        if not body:
            return [Place({OUTPUT: output.vector})]
    return [Place({name[1:]: end.names[name].vector for name in recipe.states},
                  start.prefix + end.coins + ">", start.chance * end.chance, end.last)
            for end in walk.paths(recipe.setup if numbers is None else recipe.step)]


# The run on symbols. A basis vector is its level, whether it is a deviation, and a number.

class Form(NamedTuple):
    """A sum of multiples of inner products, plus a combination of function values."""
    products: list[tuple[Any, Vec, Vec]]
    values: Vec = Vec()


class Point(NamedTuple):
    name: str
    at: Vec
    gradient: Vec
    value: Vec
    step: Fraction = Fraction(0)


def mean(v: Vec) -> Vec:
    return v.part(lambda atom: not atom[1])


def spread(v: Vec) -> Vec:
    return v.part(lambda atom: atom[1])


def level(v: Vec) -> int:
    return max((atom[0] for atom in v), default=0)


class Space:
    """The basis vectors, draws, points and facts of one condition."""

    def __init__(self, recipe: Recipe) -> None:
        self.recipe, self.count = recipe, 0
        self.draws = [("", 0)]
        self.smooth: list[Point] = []
        self.convex: list[Point] = []
        self.updates: list[tuple[Vec, Vec, int, Vec]] = []
        self.noises: dict[Any, tuple[Span, list[Any]]] = defaultdict(lambda: (Span(), []))
        self.facts: dict[str, tuple[bool, Form]] = {}

    def fresh(self, at: int, deviation: bool) -> Vec:
        self.count += 1
        return Vec({(at, deviation, self.count): ONE} if self.recipe.deviates or not deviation
                   else {})

    def known_after(self, last: int, *parts: bool) -> Vec:
        own = sum((self.fresh(last, part) for part in set(parts)), Vec())
        return own + self.known_after(self.draws[last][1], *parts) if last else own

    def point(self, points: list[Point], name: str, at: Vec, gradient: Vec, step: Any) -> Point:
        expect(len(points) < 40, "at most 40 points")
        points.append(Point(name, at, gradient, Vec({name: ONE}), step))
        return points[-1]

    def noise(self, kind: str, call: str, at: int, v: Vec, of_mean: Any, of_spread: Any) -> Vec:
        span, entries = self.noises[kind, at]

        def fresh() -> Vec:
            own = self.fresh(at, kind == "table")
            entries.append((call, v, own))
            for other, u, image in entries:
                self.facts[f"{kind} {other} {call}"] = False, Form([
                    (1, image, own), (-of_mean, mean(u), v), (-of_spread, spread(u), v)])
            return own

        return span.image(v, fresh)

    def batch_mean(self, call: str, v: Vec, at: int) -> Vec:
        return mean(v) + self.noise("batch", call, at, spread(v), 0, self.recipe.variance)

    def update(self, call: str, table: Vec, at: int, rows: Vec) -> Vec:
        p, change = Fraction(self.recipe.batch, self.recipe.rows), rows - table
        result = table + p * (spread(change) + self.batch_mean(call, change, at)) + self.noise(
            "table", call, at, change, p * (1 - p), p * (1 - p) - p * p * self.recipe.variance)
        if change:
            self.updates.append((result, table, at, rows))
        return result

    def fact(self, name: str) -> tuple[bool, Form]:
        """Whether it is an inequality, and what is then not negative."""
        if name in self.facts:
            return self.facts[name]
        kind, first, second = [*name.split(" "), "", ""][:3]
        function = kind.removesuffix("-again")
        points = {"rows": self.smooth if self.recipe.deviates else [], "term": self.convex,
                  "mean": [point._replace(gradient=mean(point.gradient))
                           for point in self.smooth if not spread(point.at)]}.get(function, [])
        named = {point.name: point for point in [*points, Point("*", Vec(), Vec(), Vec())]}
        require(points and first in named, f"a fact named {name!r}")
        low, high = self.recipe.classes[function == "mean"]
        high *= Fraction("1.000001") if low == high else 1
        low, inverse = (Fraction(0), Fraction(0)) if function == "term" else (low, 1 / (high - low))
        a = named[first]
        if kind == function:
            require(second in named, f"a fact named {name!r}")
            c = named[second]
            x, y, share = a.at - c.at, a.gradient - c.gradient, ONE / 2
            form = Form([(-1, c.gradient, x)], a.value - c.value)
        else:
            at = level(a.at)
            while at and self.draws[at][0] != second:
                at = self.draws[at][1]
            require(at, f"a fact named {name!r}")
            x, y = (v.part(lambda atom: atom[0] >= at) for v in (a.at, a.gradient))
            share, form = ONE, Form([(1, y, x)])
        excess = y - low * x
        return True, Form([*form.products, (-share * low, x, x),
                           (-share * inverse, excess, excess)], form.values)


class Symbols:
    """The calls of one run in a space. Constants are z*, g* and d*, where they are not 0."""

    mean = staticmethod(mean)

    def __init__(self, space: Space, constants: dict[str, Vec], start: Place, whole: bool) -> None:
        self.space, self.start, self.whole = space, start, whole
        self.minimiser, self.slope = constants.get("z*", Vec()), constants.get("g*", Vec())
        self.slopes = self.slope + constants.get("d*", Vec())
        self.early = {**constants, **{name[1:]: start.known.get(name[1:], Vec())
                                      for name in space.recipe.states}}
        self.vectors = dict(self.early)
        self.values: dict[str, Vec] = {}

    def listed(self, name: str, late: bool) -> None:
        if not late:
            self.early[name] = self.vectors[name]

    def keep(self, name: str, vector: Vec) -> Vec:
        self.vectors[name] = vector
        return vector

    def draw(self, name: str, last: Optional[int]) -> int:
        self.space.draws.append((self.start.prefix + name, last or 0))
        return len(self.space.draws) - 1

    def batch_mean(self, name: str, v: Vec, at: int) -> Vec:
        return self.keep(name, self.space.batch_mean(self.start.prefix + name, v, at))

    def update(self, name: str, table: Vec, at: int, rows: Vec) -> Vec:
        return self.keep(name, self.space.update(self.start.prefix + name, table, at, rows))

    def grads(self, name: str, v: Vec) -> Vec:
        point = self.point(self.start.prefix + name, v - self.minimiser, self.start.known.get(name))
        self.values[name] = point.value
        return self.keep(name, point.gradient) + self.slopes

    def point(self, call: str, at: Vec, stored: Optional[Vec] = None) -> Point:
        space = self.space
        for point in space.smooth:
            if point.at == at:
                return point
        for result, table, batch, rows in space.updates:
            if result - self.minimiser == at:
                old = self.point(call + ".old", table - self.minimiser)
                new = self.point(call + ".new", rows - self.minimiser)
                p = Fraction(space.recipe.batch, space.recipe.rows)
                return Point(call, at, space.update(call, old.gradient, batch, new.gradient),
                             old.value + p * (new.value - old.value))
        gradient = space.known_after(level(at), False, True) if stored is None else stored
        return space.point(space.smooth, call, at, gradient, 0)

    def resting(self, step: Fraction, row: bool) -> Vec:
        return self.minimiser + step * (self.slopes if row else -1 * self.slope)

    def proximal(self, name: str, v: Vec, step: Fraction, row: bool) -> Vec:
        v, points = v - self.resting(step, row), self.space.smooth if row else self.space.convex
        point = next((a for a in points if a.step == step and a.at + step * a.gradient == v), None)
        if point is None:
            u = self.start.known.get(name)
            u = self.space.known_after(level(v), False, row) if u is None else u
            point = self.space.point(points, self.start.prefix + name, v - step * u, u, step)
        self.values[name], self.vectors[name] = point.value, point.gradient
        return point.at + self.minimiser

    def disturb(self, name: str, kept: Vec, v: Vec, factor: Any, error: Callable[[], Vec]) -> Vec:
        if v and factor:
            n = error()
            self.space.facts["error " + self.start.prefix + name] = \
                True, Form([(factor, v, v), (-1, n, n)])
            kept = kept + n
        return self.keep(name, kept)

    def compress(self, name: str, v: Vec, omega: Fraction, row: bool, at: int) -> Vec:
        def error() -> Vec:
            shared = self.space.fresh(at, False)
            own = self.space.fresh(at, True) if row else Vec()
            if own:
                self.space.facts["apart " + self.start.prefix + name] = False, Form([
                    (1, own, own), (1 - self.space.recipe.rows, shared, shared)])
            return shared + own

        return self.disturb(name, v, v, omega, error)

    def inexact(self, name: str, v: Vec, size: Fraction, row: bool, at: Optional[int]) -> Vec:
        return self.disturb(name, v, v, size**2,
                            lambda: self.space.known_after(at or 0, False, row))

    def gossip(self, name: str, v: Vec, size: Fraction, row: bool, at: Optional[int]) -> Vec:
        return self.disturb(name, mean(v), spread(v), size**2,
                            lambda: self.space.known_after(at or 0, True))


class Resting(Symbols):
    """Requires each call to be made at the minimiser."""

    def still(self, name: str, moving: Vec, result: Vec) -> Vec:
        require(not moving, f"the rest state, at {name}")
        return self.keep(name, result)

    def grads(self, name: str, v: Vec) -> Vec:
        return self.still(name, v - self.minimiser, self.slopes)

    def proximal(self, name: str, v: Vec, step: Fraction, row: bool) -> Vec:
        return self.still(name, v - self.resting(step, row), self.minimiser)

    def disturb(self, name: str, kept: Vec, v: Vec, factor: Any, error: Callable[[], Vec]) -> Vec:
        return self.still(name, v, kept)


def constants_of(space: Space, noisy: bool) -> dict[str, Vec]:
    constants = {"z*": space.fresh(0, False), "d*": space.fresh(0, True) if noisy else Vec(),
                 "g*": space.fresh(0, False) if "_prox" in space.recipe.live else Vec()}
    return {name: atom for name, atom in constants.items() if atom}


def rest_of(recipe: Recipe, rest: dict[str, Any], constants: dict[str, Vec]) -> dict[str, Vec]:
    return {state[1:]: sum((number(rest.get(name, {}).get(state[1:], 0)) * atom
                            for name, atom in constants.items()), Vec()) for state in recipe.states}


def check_rest(recipe: Recipe, rest: dict[str, Any], numbers: Any, body: bool = True,
               only_noise: bool = False) -> None:
    space = Space(recipe)
    constants = {name: atom for name, atom in constants_of(space, "d*" in rest).items()
                 if name == "d*" or not only_noise}
    start = Place(rest_of(recipe, rest, constants))
    require(not any(spread(start.known[name[1:]]) for name, row in recipe.states.items()
                    if not row), "a rest state that is shared where the state is")
    for end in run(recipe, Resting(space, constants, start, True), start, numbers, body=body):
        require(end.known == (start.known if body else {OUTPUT: constants.get("z*", Vec())}),
                "the rest state, which moves")


def is_semidefinite(matrix: dict[Any, dict[Any, Fraction]]) -> bool:
    while matrix:
        key, row = matrix.popitem()
        pivot = row.pop(key, 0)
        if pivot < 0 or pivot == 0 and any(row.values()):
            return False
        for i, entry in row.items():
            matrix[i].pop(key, None)
            for j in row if entry else ():
                matrix[i][j] = matrix[i].get(j, 0) - entry * row[j] / pivot
    return True


class Reach:
    """The subspace of the states and the early calls: that of means, and that of deviations."""

    def __init__(self, runs: list[Symbols]) -> None:
        self.names, self.spans = list(runs[0].early), (Span(), Span())
        self.add(runs)

    def add(self, runs: list[Symbols]) -> bool:
        before = sum(len(span.rows) for span in self.spans)
        for one in runs:
            for atom in {atom for vector in one.early.values() for atom in vector}:
                self.spans[atom[1]].image(Vec({name: vector[atom] for name, vector
                                               in one.early.items() if atom in vector}))
        return sum(len(span.rows) for span in self.spans) > before

    def general(self, space: Space) -> dict[str, Vec]:
        general = {name: Vec() for name in self.names}
        for deviation, span in enumerate(self.spans):
            for _, row, _ in span.rows:
                atom = space.fresh(0, bool(deviation))
                for name, factor in row.items():
                    general[name] = general[name] + factor * atom
        return general


class Stage(NamedTuple):
    """A step, or what comes before repeat, with the places where its paths end."""
    space: Space
    constants: dict[str, Vec]
    own: Symbols
    ends: list[Place]


class Theorem:
    """The conditions of an upper bound."""

    def __init__(self, root: dict[str, Any], recipe: Recipe, noisy: bool) -> None:
        expect(root["measure"] in ("distance", "loss"), "a measure")
        self.recipe, self.rest, self.noisy = recipe, root["rest"], noisy
        self.loss, self.long = root["measure"] == "loss", root["storage"] == "long"
        self.at_output = self.loss or root["callsAtOutput"] is True
        self.weights = {group: {name: number(weight) for name, weight in named.items()}
                        for group, named in root["weights"].items()}

    def weight(self, group: str, name: str) -> Fraction:
        weight = self.weights.get(group, {}).get(name, Fraction(0))
        require(weight >= 0, f"the sign of {name!r} in {group!r}")
        return weight

    def opening(self) -> tuple[Stage, dict[str, Vec]]:
        """The start less the rest state, and the vectors whose squares bound its storage."""
        space = Space(self.recipe)
        constants, distance = constants_of(space, self.noisy), space.fresh(0, False)
        start = Place({"start": constants["z*"] + distance})
        own, rest = Symbols(space, constants, start, True), rest_of(self.recipe, self.rest,
                                                                    constants)
        ends = [end._replace(known={name: v - rest[name] for name, v in end.known.items()})
                for end in run(self.recipe, own, start, None)]
        staying = {name: constants[name] for name in constants.keys() & {"d*"} - self.rest.keys()}
        return Stage(space, staying, own, ends), {
            "distance": distance, "noise": constants.get("d*", Vec()),
            "gradient": constants.get("g*", Vec())}

    def stage(self, reach: Reach, numbers: Any) -> Stage:
        space = Space(self.recipe)
        start = Place(reach.general(space))
        constants = {name: start.known[name] for name in start.known.keys() & {"d*"}}
        own = Symbols(space, constants, start, True)
        return Stage(space, constants, own, run(self.recipe, own, start, numbers, self.at_output))

    def following(self, stage: Stage, numbers: Any, whole: Optional[bool] = None) -> list[Symbols]:
        runs = [Symbols(stage.space, stage.constants, end, self.long if whole is None else whole)
                for end in stage.ends]
        for one in runs:
            run(self.recipe, one, one.start, numbers, self.at_output)
        return runs

    def storage(self, group: str, factor: Any, runs: Iterable[Symbols]) -> Iterator[Any]:
        for one in runs:
            vectors = one.vectors if self.long else one.early
            for name, weight in self.weights.get(group, {}).items():
                kind, *names = name.split(" ")
                require(vectors.keys() >= set(names), f"a storage with {name!r}")
                yield factor * one.start.chance * weight, (
                    Form([], one.values[names[0]]) if kind == "value" else
                    Form([(1, {"mean": mean, "spread": spread}[kind](vectors[names[0]]),
                           vectors[names[1]])]))

    def error(self, stage: Stage, numbers: Any) -> Iterator[Any]:
        for end in stage.ends:
            one = Symbols(stage.space, stage.constants, end, True)
            x = run(self.recipe, one, end, numbers, self.at_output, False)[0].known[OUTPUT]
            terms = [point.value for point in stage.space.convex if point.at == x]
            require(terms or not (self.loss and "_prox" in self.recipe.live), "an output of prox")
            yield -end.chance, (Form([], sum(terms[:1], one.values[OUTPUT])) if self.loss
                                else Form([(1, x, x)]))

    def check(self, group: str, stage: Stage, *parts: Iterable[Any],
              squares: Optional[dict[str, Vec]] = None) -> None:
        """The parts, less the facts and plus the squares at their weights, are not negative."""
        terms = [term for part in parts for term in part]
        squares = squares or {"noise": stage.constants.get("d*", Vec())}
        for name, weight in self.weights.get(group, {}).items():
            if name in squares:
                terms.append((self.weight(group, name), Form([(1, squares[name], squares[name])])))
            else:
                signed, form = stage.space.fact(name)
                terms.append((-(self.weight(group, name) if signed else weight), form))
        matrix: dict[Any, dict[Any, Fraction]] = defaultdict(lambda: defaultdict(Fraction))
        values = Vec()
        for weight, form in terms:
            values = values + weight * form.values
            for factor, left, right in form.products:
                for i, a in (weight * factor * left).items():
                    for j in (j for j in right if i[:2] == j[:2]):
                        matrix[i][j] += a * right[j]
                        matrix[j][i] += a * right[j]
        require(min(values.values(), default=0) >= 0 and is_semidefinite(matrix), repr(group))

    def steady(self, rho: Optional[Fraction], with_start: bool) -> None:
        """Without a rate, the conditions of a floor."""
        require(not self.recipe.varies, "a chain, which a recipe that varies needs")
        numbers = self.recipe.numbers(0)
        check_rest(self.recipe, self.rest, numbers)
        check_rest(self.recipe, self.rest, numbers, False)
        opening, squares = self.opening()
        runs = self.following(opening, numbers)
        if with_start:
            self.check("start", opening, self.storage("storage", -1, runs), squares=squares)
        reach = Reach(runs)
        while reach.add(self.following(self.stage(reach, numbers), numbers, False)):
            pass
        falling, above = self.stage(reach, numbers), self.stage(reach, numbers)
        self.check("decrease", falling, self.storage("storage", (rho or 1)**2, [falling.own]),
                   self.storage("storage", -1, self.following(falling, numbers)),
                   () if rho else self.error(falling, numbers))
        self.check("error" if rho else "below", above, self.storage("storage", 1, [above.own]),
                   self.error(above, numbers) if rho else ())

    def chain(self) -> None:
        expect(self.recipe.steps <= 20_000, "a chain of at most 20000 steps")
        numbers = self.recipe.numbers(0)
        stage, squares = self.opening()
        runs = self.following(stage, numbers)
        self.check("start", stage, self.storage("storage 0", -1, runs), squares=squares)
        for t in range(self.recipe.steps):
            check_rest(self.recipe, self.rest, numbers)
            stage = self.stage(Reach(runs), numbers)
            numbers = self.recipe.numbers(t + 1, numbers)
            last = t + 1 == self.recipe.steps
            runs = [] if last else self.following(stage, numbers)
            self.check(f"step {t}", stage, self.storage(f"storage {t}", 1, [stage.own]),
                       self.error(stage, numbers) if last else
                       self.storage(f"storage {t + 1}", -1, runs))
        check_rest(self.recipe, self.rest, numbers, False)


# The run on quadratic rows. A coordinate is a kind of row, whether it is a deviation within that
# kind, and a random variable.

class Moments:
    """Vectors of scalar rows, as combinations of random variables whose covariances are known."""

    whole = True

    def __init__(self, recipe: Recipe, root: dict[str, Any], gram: dict[Any, Fraction]) -> None:
        self.recipe, self.root, self.gram = recipe, root, dict(gram)
        self.shares, self.curvatures = ([number(kind[name]) for kind in root["kinds"]]
                                        for name in ("share", "curvature"))
        self.kinds, self.noise = range(len(self.shares)), Vec()
        self.drawn: dict[Any, list[tuple[Any, Vec]]] = defaultdict(list)

    def variable(self, name: Any) -> Vec:
        return Vec({(k, within, (name, k, within)): ONE
                    for k in self.kinds for within in (False, True)})

    def covariance(self, u: Vec, first: Any, v: Vec, second: Any) -> Fraction:
        return sum((a * c * self.gram.get((i[2], j[2]), 0) for i, a in u.items() if i[:2] == first
                    for j, c in v.items() if j[:2] == second), Fraction(0))

    def product(self, k: int, u: Vec, v: Vec) -> Fraction:
        return sum((self.covariance(u, (k, part), v, (k, part)) for part in (False, True)),
                   Fraction(0))

    def of_batch(self, u: Vec, v: Vec) -> Fraction:
        return self.recipe.variance * (sum(self.shares[k] * self.product(k, u, v)
                                           for k in self.kinds)
                                       - self.product(0, self.mean(u), self.mean(v)))

    def random(self, source: Any, v: Vec, covariance: Callable[[Vec, Vec], Fraction]) -> Any:
        name = (source, len(self.drawn[source]))
        self.drawn[source].append((name, v))
        for other, u in self.drawn[source]:
            self.gram[name, other] = self.gram[other, name] = covariance(u, v)
        return name

    def each(self, factor: Callable[[int], Any], v: Vec) -> Vec:
        return sum((factor(k) * v.part(lambda key: key[0] == k) for k in self.kinds), Vec())

    def listed(self, name: str, late: bool) -> None:
        """No storage lists these vectors."""

    def draw(self, name: str, last: Any) -> str:
        return name

    def mean(self, v: Vec) -> Vec:
        return sum((Vec({(k, False, key[2]): self.shares[key[0]] * factor for k in self.kinds})
                    for key, factor in v.items() if not key[1]), Vec())

    def batch_mean(self, name: str, v: Vec, batch: str) -> Vec:
        noise = self.random(batch, v, self.of_batch)
        return self.mean(v) + Vec({(k, False, noise): ONE for k in self.kinds})

    def update(self, name: str, table: Vec, batch: str, rows: Vec) -> Vec:
        p = Fraction(self.recipe.batch, self.recipe.rows)
        result = table + p * (rows - table)
        for k in self.kinds:
            change, gain = (rows - table).part(lambda key: key[0] == k), p / self.shares[k]
            within = self.random((batch, k), change, lambda u, v: (
                p * (1 - p) * self.product(k, u, v) - gain**2 * self.of_batch(u, v)))
            result = result + Vec({(k, False, self.random(batch, change, self.of_batch)): gain,
                                   (k, True, within): ONE})
        return result

    def grads(self, name: str, v: Vec) -> Vec:
        return self.each(self.curvatures.__getitem__, v) + self.noise

    def proximal(self, name: str, v: Vec, step: Fraction, row: bool) -> Vec:
        return self.each(lambda k: 1 / (1 + step * self.curvatures[k]), v - step * self.noise) \
            if row else v

    def compress(self, name: str, v: Vec, omega: Fraction, row: bool, at: Any) -> Vec:
        errors = Vec()
        for k in self.kinds if row else [0]:
            alone = 1 / (self.shares[k] * self.recipe.rows) if row else ONE
            for within, share in ((False, alone), (True, 1 - alone))[:1 + row]:
                error = self.random((name, k, within), v,
                                    lambda u, _: omega * share * self.product(k, u, u))
                errors += Vec({(j, within, error): ONE for j in ([k] if row else self.kinds)})
        return v + errors

    def inexact(self, name: str, v: Vec, size: Fraction, row: bool, at: Any) -> Vec:
        return self.each(lambda k: 1 + size * self.root["kinds"][k if row else 0]["inexact"], v)

    def gossip(self, name: str, v: Vec, size: Fraction, row: bool, at: Any) -> Vec:
        return self.mean(v) + size * self.root["gossip"] * (v - self.mean(v))

    def after(self, ends: list[Place]) -> Vec:
        parts = [(name[1:], k, within) for name in self.recipe.states
                 for k in self.kinds for within in (False, True)]
        return Vec({(a, c): sum((end.chance * self.covariance(end.known[a[0]], a[1:],
                                                              end.known[c[0]], c[1:])
                                 for end in ends), Fraction(0))
                    for a in parts for c in parts if a[1:] == c[1:] or not (a[2] or c[2])}
                   ) + Vec()


def first_moments(recipe: Recipe, root: dict[str, Any]) -> Vec:
    """Those of the start less the rest state, where the distance and d* are independent."""
    machine = Moments(recipe, root, {("start", "start"): ONE})
    shares, kinds = machine.shares, machine.kinds
    require(1 <= len(shares) <= 2 and sum(shares) == 1 and min(shares) > 0 and all(
        (share * recipe.rows).denominator == 1 for share in shares), "whole shares of the rows")
    (low, high), (mean_low, mean_high) = recipe.classes
    curvature = sum(share * h for share, h in zip(shares, machine.curvatures))
    require(all(low <= h <= high for h in machine.curvatures) and curvature > 0
            and mean_low <= curvature <= mean_high, "curvatures of the class")
    require({root["gossip"], *(kind["inexact"] for kind in root["kinds"])} <= {1, -1}, "signs")
    if root["resting"]:
        check_rest(recipe, {"d*": root["resting"]}, recipe.numbers(0), only_noise=True)
        machine.gram["d*", "d*"] = ONE
        for k in kinds:
            machine.gram[k, k] = Fraction(shares[k] * recipe.rows != 1)
            between = (shares[1], -shares[0])[k] if len(shares) > 1 else 0
            machine.noise += Vec({(k, True, k): ONE}) + between * Vec({(k, False, "d*"): ONE})
    rest = rest_of(recipe, {"d*": root["resting"]}, {"d*": machine.noise})
    ends = run(recipe, machine, Place({"start": Vec({(k, False, "start"): ONE for k in kinds})}),
               None)
    return machine.after([end._replace(known={name: v - rest[name] for name, v
                                              in end.known.items()}) for end in ends])


def check_witness(root: dict[str, Any], recipe: Recipe, rate: Fraction) -> str:
    require(not recipe.varies and rate > 0, "a recipe that does not vary, and a rate above 0")
    moments, span, numbers = first_moments(recipe, root), Span(), recipe.numbers(0)
    for t in range(29):
        power = Vec({t: ONE})
        polynomial = power - span.image(moments.part(moments.get), lambda: power)
        if polynomial:
            # If all its roots lay left of the rate's square, every derivative there were positive.
            require(any(sum(factor * math.comb(n, k) * rate**(2 * (n - k))
                            for n, factor in polynomial.items() if n >= k) <= 0 for k in range(t)),
                    f"the claim that the rate is at least {root['rate']}")
            return f"on scalar quadratics the rate is at least {root['rate']}"
        machine = Moments(recipe, root, moments)
        start = Place({name[1:]: machine.variable(name[1:]) for name in recipe.states})
        moments = machine.after(run(recipe, machine, start, numbers))
    raise ValueError("expected at most 28 second moments")


def check_error(root: dict[str, Any], recipe: Recipe, rho: Fraction, chained: bool) -> str:
    distance, noise, steps = number(root["distance"]), number(root["noise"]), recipe.steps
    require(steps > 0 and noise >= 0 and 0 < rho <= 1, "steps, a noise and a rate of at most 1")
    theorem, decay = Theorem(root, recipe, noise > 0), ONE
    if chained:
        theorem.chain()
        gain = sum(theorem.weight(f"step {t}", "noise") for t in range(steps))
    else:
        theorem.steady(rho, True)
        up = decimal.Context(80, decimal.ROUND_CEILING)
        square, power = up.divide(*(rho**2).as_integer_ratio()), decimal.Decimal(1)
        for bit in f"{steps - 1:b}":
            power = max(up.multiply(up.multiply(power, power), square if bit == "1" else 1),
                        decimal.Decimal("1e-300"))
        decay, sums = Fraction(power), [steps - ONE] + [1 / (1 - rho**2) for _ in range(rho < 1)]
        gain = theorem.weight("error", "noise") + theorem.weight("decrease", "noise") * min(sums)
    start = {name: decay * theorem.weight("start", name)
             for name in ("distance", "noise", "gradient")}
    require(start["distance"] * distance**2 + (start["noise"] + gain) * noise
            <= number(root["error"]), f"the claim that the error is at most {root['error']}")
    return (f"after {steps} steps from within {root['distance']}, at noise {root['noise']}, the "
            f"{root['measure']} is at most {root['error']}"
            + (f" + {float(start['gradient']):.6g} |grad f(z*)|^2" if start["gradient"] else ""))


def check(root: dict[str, Any]) -> str:
    """The claim, in words."""
    expect(root["format"] == 4, "format 4; check_certificate.py reads the earlier ones")
    recipe, claim, rho = Recipe(root), root["claim"], number(root["rate"])
    if claim == "recipe-quadratic":
        words = check_witness(root, recipe, rho)
    elif claim == "recipe-floor":
        theorem = Theorem(root, recipe, True)
        theorem.steady(None, False)
        words = (f"the long-run mean of the {root['measure']} is at most "
                 f"{root['weights'].get('decrease', {}).get('noise', 0)} times the noise")
    elif claim == "recipe-rate":
        require(0 < rho < 1, "the claim 0 < rate < 1")
        Theorem(root, recipe, "d*" in root["rest"]).steady(rho, "start" in root["weights"])
        words = (f"the {root['measure']} falls at the rate {root['rate']}"
                 + ("" if "d*" in root["rest"] else " without noise at the minimiser"))
    else:
        expect(claim in ("recipe-error", "recipe-chain"), f"a known claim: {claim!r}")
        words = check_error(root, recipe, rho, claim == "recipe-chain")
    given = {**root["set"], **{name: root[name] for name in (
        "m", "l", "meanM", "meanL", "batch", "samples", "rows") if name in root}}
    return f"{words}, where " + ", ".join(f"{name} = {value}" for name, value in given.items())


def unique(fields: list[tuple[str, Any]]) -> dict[str, Any]:
    expect(len(dict(fields)) == len(fields), "each field once")
    return dict(fields)


def main(paths: list[str]) -> int:
    """Prints one line for each file."""
    code = 0 if paths else 2
    if not paths:
        print(__doc__, file=sys.stderr)
    for path in paths:
        try:
            with open(path, "rb") as file:
                root = json.loads(file.read(), parse_float=str, object_pairs_hook=unique)
            print("valid:", ascii(check(root))[1:-1])
        except Fails as condition:
            print("rejected: this condition fails:", ascii(str(condition))[1:-1])
            code = max(code, 1)
        except KeyError as name:
            print(f"rejected: malformed: {ascii(name.args[0])} is missing or unknown")
            code = 2
        except (OSError, ValueError, TypeError, AttributeError, ArithmeticError, IndexError,
                SyntaxError, RecursionError) as error:
            print("rejected: malformed:", ascii(str(error))[1:-1])
            code = 2
    return code


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
