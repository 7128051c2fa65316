"""Runs a student's imports, constants, functions and classes, but not the demo.

The file is run afresh for each board, so that nothing is left over from the last one. Their other
files are loaded in the same way. A library that draws is replaced, so that no window opens.
"""

from __future__ import annotations

import __future__
import ast
import builtins
import sys
from pathlib import Path
from types import CodeType, ModuleType
from typing import Any, Iterator, NoReturn

from .roles import Role, role_of
from .source import DEFINITIONS, IMPORTS, Source, globals_read, names_bound, names_changed, names_read
from .steps import HOOK_NAME, StepRecorder, add_hooks
from .watchdog import watchdog

DRAWING_LIBRARIES = {
    *("pygame", "matplotlib", "pylab", "seaborn", "tkinter", "turtle", "cv2", "PIL", "pyglet", "arcade"),
    *("PyQt5", "PyQt6", "streamlit", "IPython", "colorama", "termcolor"),
}
# A smaller number with a name such as N or W is more likely a direction or a tile than a size.
MIN_SIZE = 4


class CannotCall(BaseException):
    """The search cannot be run here, through no fault of its own. `except Exception` does not catch it."""


class StandIn:
    """Takes the place of a window, a drawing library or a callback, and does nothing."""

    __all__: list[str] = []

    def __getattr__(self, name: str) -> StandIn:
        if name.startswith("__"):
            raise AttributeError(name)
        return self

    def __call__(self, *arguments: Any, **keywords: Any) -> Any:
        return self

    def __iter__(self) -> Iterator[Any]:
        return iter(())

    def __bool__(self) -> bool:
        return False

    def __mro_entries__(self, bases: Any) -> tuple[type]:
        return (object,)


class MissingLibrary(StandIn):
    """A library that is not installed. That matters only if the search uses it."""

    def __init__(self, name: str) -> None:
        self.library_name = name

    def __call__(self, *arguments: Any, **keywords: Any) -> NoReturn:
        raise CannotCall(f"it uses `{self.library_name}`, which {sys.executable} cannot import")


class Recipe:
    """The statements of one file that are to be run, compiled once."""

    def __init__(self, source: Source, given: set[str], wanted: set[str] | None) -> None:
        """`given` are the globals that we set. `wanted` are those that must be defined, or None for all."""
        self.source = source
        self.steps: list[tuple[ast.stmt, CodeType]] = []
        # Why each name that the file would define is missing.
        self.left_out: dict[str, str] = {}
        for statement in self.needed_statements(given, wanted):
            module = ast.Module([add_hooks(statement)], [])
            # Annotations are not evaluated, since they may name what is missing.
            flags = __future__.annotations.compiler_flag
            self.steps.append((statement, compile(module, str(source.path), "exec", flags, dont_inherit=True)))

    def needed_statements(self, given: set[str], wanted: set[str] | None) -> list[ast.stmt]:
        statements = self.source.statements
        needed = {name for node in statements if isinstance(node, DEFINITIONS) for name in globals_read(node)}
        needed |= {name for node in statements for name in names_bound(node)} if wanted is None else wanted
        kept = []
        # A statement can need only those above it, so one pass from the bottom finds them all.
        for statement in reversed(statements):
            is_definition = any(isinstance(node, DEFINITIONS + IMPORTS) for node in ast.walk(statement))
            changed = names_changed(statement)
            sets_needed = bool((names_bound(statement) | changed) & (needed - given))
            if self.source.is_demo(statement):
                for name in names_bound(statement):
                    self.left_out[name] = f"is set on line {statement.lineno}, in the demo, and the demo is not run"
            elif is_definition or (sets_needed and not changed & given):
                kept.append(statement)
                if not isinstance(statement, DEFINITIONS):
                    needed |= names_read(statement)
        return kept[::-1]


class Loader:
    """Loads the student's file and the files beside it."""

    def __init__(self, source: Source) -> None:
        self.folders = [source.path.parent, Path()]
        self.recorder = StepRecorder()
        self.missing_libraries: set[str] = set()
        self.left_out: dict[str, str] = {}
        self.other_recipes: dict[Path, Recipe] = {}
        self.modules: dict[Path, ModuleType] = {}
        # The side of the board, for the sizes that the other files define.
        self.side: int | None = None
        self.has_sizes_in_other_files = False

    def is_students_file(self, name: str) -> bool:
        return Path(name) in self.modules

    def load(self, recipe: Recipe, given: dict[str, Any], side: int | None) -> dict[str, Any]:
        """The file's globals, with `given` in place of its own."""
        self.modules = {}
        self.side = side
        self.recorder.clear()
        return vars(self.run(recipe, given))

    def run(self, recipe: Recipe, given: dict[str, Any]) -> ModuleType:
        path = recipe.source.path
        module = self.new_module(path)
        namespace = vars(module)
        namespace.update(given)
        self.left_out.update(recipe.left_out)
        for statement, code in recipe.steps:
            try:
                exec(code, namespace)
            except (Exception, CannotCall, SystemExit) as error:
                # This matters only if the search needs what the statement defines.
                imported = {node.asname or node.name for node in ast.walk(statement) if isinstance(node, ast.alias)}
                for name in names_bound(statement) | imported:
                    self.left_out[name] = f"could not be set on line {statement.lineno} of {path.name}: {error}"
            namespace.update(given)
            if path in self.other_recipes:
                self.replace_sizes(namespace, statement)
        return module

    def new_module(self, path: Path) -> ModuleType:
        module = ModuleType(f"students_{path.stem}")
        replaced = {"__import__": self.import_module, "input": lambda *_: "", HOOK_NAME: self.recorder.record}
        vars(module).update(__file__=str(path), __builtins__={**vars(builtins), **replaced})
        # A dataclass looks up the module that defines it.
        sys.modules[module.__name__] = module
        self.modules[path] = module
        return module

    def replace_sizes(self, namespace: dict[str, Any], statement: ast.stmt) -> None:
        for name in names_bound(statement):
            value = namespace.get(name)
            if role_of(name) is Role.SIZE and type(value) is int and value >= MIN_SIZE:
                self.has_sizes_in_other_files = True
                namespace[name] = self.side or value

    def import_module(
        self, name: str, globals: Any = None, locals: Any = None, fromlist: Any = (), level: int = 0
    ) -> Any:
        """Takes the place of `__import__` in the student's files."""
        parts = name.split(".") if name else []
        if level > 0:
            folder = Path(globals["__file__"]).resolve().parents[level - 1]
            return self.load_path(folder.joinpath(*parts))
        if parts[0] in DRAWING_LIBRARIES:
            return StandIn()
        wanted = parts if fromlist else parts[:1]
        importer = Path(globals["__file__"]) if globals and "__file__" in globals else None
        for folder in self.folders:
            file = folder / f"{parts[0]}.py"
            if file.is_file() and file != importer:
                return self.load_path(folder.joinpath(*wanted))
        try:
            # The first import of a large library takes longer than any search.
            with watchdog.paused():
                return builtins.__import__(name, None, None, fromlist)
        except ImportError:
            packages = [folder for folder in self.folders if (folder / parts[0]).is_dir()]
            if packages:
                return self.load_path(packages[0].joinpath(*wanted))
            self.missing_libraries.add(parts[0])
            return MissingLibrary(parts[0])

    def load_path(self, stem: Path) -> Any:
        """The student's module or package that has this path, without `.py`."""
        if stem.is_dir():
            has_code = (stem / "__init__.py").is_file()
            package = self.load_path(stem / "__init__") if has_code else ModuleType(stem.name)

            def load_member(name: str) -> Any:
                if name.startswith("__"):
                    raise AttributeError(name)
                return self.load_path(stem / name)

            vars(package)["__getattr__"] = load_member
            return package
        path = stem.with_suffix(".py")
        if path in self.modules:
            return self.modules[path]
        if not path.is_file():
            self.missing_libraries.add(stem.name)
            return MissingLibrary(stem.name)
        if path not in self.other_recipes:
            self.other_recipes[path] = Recipe(Source(path), set(), None)
        return self.run(self.other_recipes[path], {})
