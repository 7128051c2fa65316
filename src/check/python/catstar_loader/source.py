"""Reads a student's file without running it, to tell its definitions from its demo."""

from __future__ import annotations

import ast
from collections import Counter
from pathlib import Path
from typing import Any, Iterable, Iterator

DEFINITIONS = (ast.FunctionDef, ast.ClassDef)
IMPORTS = (ast.Import, ast.ImportFrom)
ORDERINGS = (ast.Lt, ast.LtE, ast.Gt, ast.GtE)
# A statement that calls one of these belongs to the demo.
DEMO_CALLS = {"input", "open", "exit", "quit", "mainloop", "parse_args", "read", "readline", "readlines"}
MIN_GRID_SIDE = 3
# Long enough for a tile such as "wall".
MAX_SYMBOL_LENGTH = 5


def walk(nodes: Iterable[ast.AST]) -> Iterator[ast.AST]:
    for node in nodes:
        yield from ast.walk(node)


def names_read(node: ast.AST) -> set[str]:
    return {part.id for part in ast.walk(node) if isinstance(part, ast.Name) and isinstance(part.ctx, ast.Load)}


def names_bound(node: ast.AST) -> set[str]:
    if isinstance(node, DEFINITIONS):
        return {node.name}
    return {part.id for part in ast.walk(node) if isinstance(part, ast.Name) and isinstance(part.ctx, ast.Store)}


def names_changed(statement: ast.stmt) -> set[str]:
    """The names whose values it changes in place, as `grid[0][1] = 1` and `moves.append(...)` do."""
    changed: set[str] = set()
    for node in ast.walk(statement):
        if isinstance(node, ast.Expr) and isinstance(node.value, ast.Call):
            part: ast.expr = node.value.func
        elif isinstance(node, (ast.Subscript, ast.Attribute)) and isinstance(node.ctx, ast.Store):
            part = node
        else:
            continue
        while isinstance(part, (ast.Subscript, ast.Attribute)):
            part = part.value
            if isinstance(part, ast.Name):
                changed.add(part.id)
    return changed


def globals_read(definition: ast.AST) -> set[str]:
    """The names that a function or a class reads, and that are not its own."""
    if isinstance(definition, ast.ClassDef):
        parts = [*definition.bases, *definition.decorator_list, *definition.body]
        return {name for part in parts for name in globals_read(part)}
    if not isinstance(definition, ast.FunctionDef):
        return names_read(definition)
    own = {node.arg for node in ast.walk(definition) if isinstance(node, ast.arg)}
    own |= {name for statement in definition.body for name in names_bound(statement)}
    own -= {name for node in ast.walk(definition) if isinstance(node, ast.Global) for name in node.names}
    return (names_read(definition) - own) | names_read(definition.args)


def called_name(call: ast.Call) -> str:
    if isinstance(call.func, ast.Attribute):
        return call.func.attr
    return call.func.id if isinstance(call.func, ast.Name) else ""


def literal(node: ast.AST | None) -> Any:
    """The value of an expression that is only data, or else None."""
    try:
        return ast.literal_eval(node) if isinstance(node, ast.expr) else None
    except (ValueError, TypeError, SyntaxError):
        return None


def literal_grid(node: ast.AST | None) -> list[list[Any]] | None:
    """The rows of a grid that is written out, perhaps inside a call such as `np.array(...)`."""
    if isinstance(node, ast.Call) and node.args:
        node = node.args[0]
    rows = literal(node) if isinstance(node, (ast.List, ast.Tuple)) else None
    if not rows or not all(isinstance(row, (list, str)) for row in rows):
        return None
    is_rectangle = len({len(row) for row in rows}) == 1 and min(len(rows), len(rows[0])) >= MIN_GRID_SIDE
    has_plain_cells = all(isinstance(cell, (int, float, str)) for row in rows for cell in row)
    return [list(row) for row in rows] if is_rectangle and has_plain_cells else None


def bounds_in(nodes: Iterable[ast.AST]) -> Iterator[ast.expr]:
    """The numbers and names that a coordinate may be compared with, as 10 is in `0 <= x < 10`."""
    for node in walk(nodes):
        sides: list[ast.expr] = []
        if isinstance(node, ast.Compare) and any(isinstance(op, ORDERINGS) for op in node.ops):
            sides = [node.left, *node.comparators]
            # `grid[y][x] < 5` compares a tile, and `len(path) < 5` a length.
            if any(is_tile(side) or isinstance(side, ast.Call) for side in sides):
                continue
        elif isinstance(node, ast.Call) and called_name(node) == "range" and literal(node.args[-1]) not in (4, 8):
            # 4 and 8 count the directions.
            sides = node.args
        for side in sides:
            yield side.left if isinstance(side, ast.BinOp) else side


def is_tile(node: ast.expr) -> bool:
    return isinstance(node, ast.Subscript) and isinstance(node.value, ast.Subscript)


class Source:
    """One file, parsed. Raises SyntaxError if it is not Python."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self.tree = ast.parse(path.read_bytes(), str(path))
        # Some errors, such as a `return` outside a function, show only when the file is compiled.
        compile(self.tree, str(path), "exec", dont_inherit=True)
        self.statements: list[ast.stmt] = []
        for statement in self.tree.body:
            # Constants that the functions need are often set inside `if __name__ == "__main__":`.
            if isinstance(statement, ast.If) and "__name__" in names_read(statement.test):
                self.statements += statement.body
            else:
                self.statements.append(statement)
        self.definitions = {node.name: node for node in self.statements if isinstance(node, DEFINITIONS)}
        self.methods = [
            method
            for owner in self.definitions.values()
            for method in owner.body
            if isinstance(owner, ast.ClassDef) and isinstance(method, ast.FunctionDef)
        ]
        self.demo_grid = next(filter(None, map(literal_grid, ast.walk(self.tree))), [])

    def reached_from(self, roots: Iterable[ast.AST]) -> list[ast.AST]:
        """`roots`, and every function and method of this file that they may call."""
        reached = list(roots)
        for node in reached:
            found: list[ast.AST] = []
            for name in globals_read(node) & self.definitions.keys():
                definition = self.definitions[name]
                if isinstance(definition, ast.FunctionDef):
                    found.append(definition)
                else:
                    found += [part for part in definition.body if getattr(part, "name", "").startswith("__")]
            attributes = {part.attr for part in ast.walk(node) if isinstance(part, ast.Attribute)}
            found += [method for method in self.methods if method.name in attributes]
            reached += [function for function in dict.fromkeys(found) if function not in reached]
        return reached

    def is_demo(self, statement: ast.stmt) -> bool:
        """Whether running it may wait for input, read a file or run a loop such as the search."""
        if isinstance(statement, DEFINITIONS):
            return False
        if not any(isinstance(node, (ast.Call, ast.While)) for node in ast.walk(statement)):
            return False
        return any(
            isinstance(node, ast.While) or (isinstance(node, ast.Call) and called_name(node) in DEMO_CALLS)
            for node in walk(self.reached_from([statement]))
        )

    def value_of(self, name: str) -> ast.expr | None:
        """The expression that is first assigned to a global."""
        for statement in self.statements:
            if isinstance(statement, ast.AnnAssign) and name in names_bound(statement.target):
                return statement.value
            if isinstance(statement, ast.Assign) and name in names_bound(statement):
                target = statement.targets[0]
                if isinstance(target, ast.Tuple) and isinstance(statement.value, ast.Tuple):
                    pairs = zip(target.elts, statement.value.elts)
                    return next((value for part, value in pairs if name in names_bound(part)), None)
                return statement.value
        return None

    def symbols(self) -> list[Any]:
        """What might stand for a tile: the demo's tiles, commonest first, then other small constants."""
        counts = Counter(cell for row in self.demo_grid for cell in row)
        found = [symbol for symbol, _ in counts.most_common()]
        tests = [node for node in ast.walk(self.tree) if isinstance(node, ast.Compare)]
        constants = [node for node in self.statements if isinstance(node, ast.Assign)]
        for node in walk([*tests, *constants]):
            value = literal(node) if isinstance(node, (ast.Constant, ast.UnaryOp)) else None
            is_small = type(value) is int or (isinstance(value, str) and 1 <= len(value) <= MAX_SYMBOL_LENGTH)
            if is_small and value not in found:
                found.append(value)
        return found

    def stops_at_a_mark(self) -> bool:
        """Whether a loop ends when it meets some tile, as in `if grid[y][x] == 2: break`."""
        return any(
            isinstance(node, ast.If)
            and isinstance(node.test, ast.Compare)
            and isinstance(node.test.ops[0], ast.Eq)
            and is_tile(node.test.left)
            and isinstance(node.body[-1], ast.Break)
            for node in ast.walk(self.tree)
        )

    def measures_rows(self) -> bool:
        """Whether it asks how long a row is, and so does not take a grid to be square."""
        for node in ast.walk(self.tree):
            if isinstance(node, ast.Attribute) and node.attr == "shape":
                return True
            is_length = isinstance(node, ast.Call) and called_name(node) == "len"
            if is_length and any(isinstance(part, ast.Subscript) for part in ast.iter_child_nodes(node)):
                return True
        return False
