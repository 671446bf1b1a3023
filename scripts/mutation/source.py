"""Mutants of plain Python, whether it runs on import or in a test."""

import ast
import gc
import sys
from collections.abc import Callable, Iterator
from functools import partial
from importlib.machinery import SourceFileLoader
from pathlib import Path
from types import CodeType, FunctionType
from typing import Any

from scripts.mutation.mutant import Mutant, touched

ROOT = Path(__file__).parents[2]
SWAPS: dict[type, tuple[type, ...]] = {
    ast.Add: (ast.Sub,), ast.Sub: (ast.Add,), ast.Mult: (ast.Div,), ast.Div: (ast.Mult,),
    ast.FloorDiv: (ast.Mult,), ast.Mod: (ast.FloorDiv,), ast.Pow: (ast.Mult,),
    ast.BitAnd: (ast.BitOr,), ast.And: (ast.Or,), ast.Or: (ast.And,), ast.USub: (ast.UAdd,),
    ast.Lt: (ast.LtE, ast.GtE), ast.LtE: (ast.Lt, ast.Gt),
    ast.Gt: (ast.GtE, ast.LtE), ast.GtE: (ast.Gt, ast.Lt),
    ast.Eq: (ast.NotEq,), ast.NotEq: (ast.Eq,), ast.Is: (ast.IsNot,), ast.IsNot: (ast.Is,),
    ast.In: (ast.NotIn,), ast.NotIn: (ast.In,),
}  # fmt: skip
EXTREMES = {"min": "max", "max": "min", "minimum": "maximum", "maximum": "minimum"}
Change = tuple[str, str, Callable[[], None]]  # its kind, in words, and how to make it in the tree

_modules: dict[str, tuple[str, ast.Module, CodeType]] = {}
_get_code = SourceFileLoader.get_code


class _Probes(ast.NodeTransformer):
    """Makes each statement note that it ran."""

    def __init__(self, file: str) -> None:
        self.file = file

    def visit(self, node: ast.AST) -> Any:
        self.generic_visit(node)
        is_docstring = isinstance(node, ast.Expr) and isinstance(node.value, ast.Constant)
        if is_docstring or isinstance(node, ast.ImportFrom) or not isinstance(node, ast.stmt):
            return node
        probe = ast.parse(f"__touched__['{self.file}:{node.lineno}'] = ''").body[0]
        for part in ast.walk(probe):
            ast.copy_location(part, node)
        return [probe, node]


def probe_imports() -> None:
    """From now on, import the calculators with a probe before each statement."""

    def probed(loader: SourceFileLoader, name: str) -> CodeType | None:
        if not name.startswith("calculators."):
            return _get_code(loader, name)
        path = Path(loader.path)
        file, text = path.relative_to(ROOT).as_posix(), path.read_text(encoding="utf-8")
        code = compile(_Probes(file).visit(ast.parse(text)), path, "exec", dont_inherit=True)
        _modules[name] = file, ast.parse(text), code
        return code

    sys.modules["builtins"].__dict__["__touched__"] = touched
    SourceFileLoader.get_code = probed  # type: ignore[method-assign, assignment]


def mutants(ran_on_import: set[Any], makes_nodes: set[tuple[Any, ...]]) -> Iterator[Mutant]:
    functions: dict[int, list[FunctionType]] = {}
    for one in gc.get_objects():
        if isinstance(one, FunctionType):
            functions.setdefault(id(one.__code__), []).append(one)
    for name, (file, tree, code) in _modules.items():
        in_functions = _in_functions(tree)
        passed_over = set(_passed_over(tree, file, makes_nodes))
        for statement in ast.walk(tree):
            if not isinstance(statement, ast.stmt) or isinstance(statement, ast.Assert):
                continue
            sign = f"{file}:{statement.lineno}"
            # The tests of the engine build calculators of their own, so it runs again in them.
            early = sign in ran_on_import and not ("/engine/" in file and statement in in_functions)
            make = (
                partial(import_anew, name, tree)
                if early
                else partial(_recompile, tree, code, functions)
            )
            for node in (one for one in _own_nodes(statement) if one not in passed_over):
                for kind, words, change in _changes(node):
                    line, said = getattr(node, "lineno", 0), f"{words} in {ast.unparse(node)[:60]}"
                    apply = partial(_apply, change, make)
                    yield Mutant(f"python {kind}", file, line, said, apply, (sign,), early)


def _passed_over(tree: ast.Module, file: str, spans: set[tuple[Any, ...]]) -> Iterator[ast.AST]:
    """What makes a node, which has mutants of its own, and the priorities of rules."""
    for node in ast.walk(tree):
        if isinstance(node, ast.keyword) and node.arg == "priority":
            yield node.value
        elif isinstance(node, ast.expr):
            span = file, node.lineno, node.end_lineno, node.col_offset, node.end_col_offset
            if span in spans:
                yield node
                yield from (n for n in ast.iter_child_nodes(node) if isinstance(n, ast.Constant))


def _in_functions(tree: ast.Module) -> set[ast.AST]:
    bodies = (node.body for node in ast.walk(tree) if isinstance(node, ast.FunctionDef))
    return {node for body in bodies for statement in body for node in ast.walk(statement)}


def _own_nodes(node: ast.AST) -> Iterator[ast.AST]:
    """Without the statements within it, and without annotations."""
    yield node
    for child in ast.iter_child_nodes(node):
        if not isinstance(child, ast.stmt) and child is not getattr(node, "annotation", None):
            yield from _own_nodes(child)


def _changes(node: ast.AST) -> Iterator[Change]:
    match node:
        case ast.Constant(value=int(old) | float(old)) if not isinstance(old, bool):
            step = 10 ** -len(repr(old).partition(".")[2])
            yield "constant", f"{old + step:g}", partial(setattr, node, "value", old + step)
        case ast.UnaryOp(op=ast.Not()):
            twice = ast.copy_location(ast.UnaryOp(ast.Not(), node.operand), node)
            yield "operator", "no not", partial(setattr, node, "operand", twice)
        case ast.BinOp() | ast.BoolOp() | ast.AugAssign() | ast.UnaryOp():
            for new in SWAPS.get(type(node.op), ()):
                yield "operator", new.__name__, partial(setattr, node, "op", new())
        case ast.Compare():
            for at, sign in enumerate(node.ops):
                for new in SWAPS[type(sign)]:
                    yield "comparison", new.__name__, partial(node.ops.__setitem__, at, new())
        case ast.Call(func=ast.Name(id=name) | ast.Attribute(attr=name)) if name in EXTREMES:
            field = "id" if isinstance(node.func, ast.Name) else "attr"
            yield "operator", EXTREMES[name], partial(setattr, node.func, field, EXTREMES[name])


def _apply(change: Callable[[], None], make: Callable[[], None]) -> None:
    change()
    make()


def import_anew(module: str = "", tree: ast.Module | None = None) -> None:
    """Forget the project's modules. When they are next imported, this one has the given tree."""

    def changed(loader: SourceFileLoader, name: str) -> CodeType | None:
        if tree is None or name != module:
            return _get_code(loader, name)
        return compile(tree, loader.path, "exec", dont_inherit=True)

    for name in list(sys.modules):
        if name.partition(".")[0] in ("calculators", "sitegen", "tests"):
            del sys.modules[name]
    SourceFileLoader.get_code = changed  # type: ignore[method-assign, assignment]


def _recompile(tree: ast.Module, old: CodeType, functions: dict[int, list[FunctionType]]) -> None:
    new = compile(tree, old.co_filename, "exec", dont_inherit=True)
    for before, after in zip(_codes(old), _codes(new), strict=True):
        for function in functions.get(id(before), ()):
            function.__code__ = after


def _codes(code: CodeType) -> Iterator[CodeType]:
    yield code
    for constant in code.co_consts:
        if isinstance(constant, CodeType):
            yield from _codes(constant)
