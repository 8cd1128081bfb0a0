"""Every English text in the source. `python -m tests.language.texts` lists those that lack Japanese."""

import ast
import importlib
import inspect
import pkgutil
from functools import cache
from pathlib import Path

import yoyu
from yoyu.common.fields import Inputs
from yoyu.common.languages import read_catalogue

ROOT = Path(__file__).resolve().parents[2]
# The arguments that hold a text, by function.
_PLACES = {"tr": (0,), "mark": (0,), "tr_count": (1,), "Column": (1,), "Unit": (0,)}


@cache
def source_texts():
    """Each text, with the files that use it."""
    texts = {}
    for text, path in (*_in_calls(), *_in_declarations()):
        if text:
            texts.setdefault(text, {})[path.relative_to(ROOT).as_posix()] = None
    return {text: list(paths) for text, paths in texts.items()}


def _in_calls():
    for path in sorted(path for folder in ("core", "desktop") for path in (ROOT / folder).rglob("*.py")):
        calls = [node for node in ast.walk(ast.parse(path.read_bytes())) if isinstance(node, ast.Call)]
        for call in sorted(calls, key=lambda call: call.lineno):
            name = getattr(call.func, "id", "")
            if name == "tr_as":
                yield f"{call.args[1].value} [{call.args[0].value}]", path
            for place in (0, 1, 2) if name.endswith("Spec") else _PLACES.get(name, ()):
                for argument in call.args[place : place + 1]:
                    yield from ((text, path) for text in _literals(argument))


def _literals(node):
    if isinstance(node, ast.IfExp):
        return [*_literals(node.body), *_literals(node.orelse)]
    return [node.value] if isinstance(node, ast.Constant) and isinstance(node.value, str) else []


def _in_declarations():
    for module in pkgutil.walk_packages(yoyu.__path__, "yoyu."):
        if not module.name.endswith("__main__"):
            importlib.import_module(module.name)
    for model in _descendants(Inputs):
        if model.__module__.startswith("yoyu."):
            for spec in model.specs().values():
                choices = (label for _, label in getattr(spec, "choices", ()))
                for text in (spec.label, spec.help, spec.unit, getattr(spec, "screen_unit", ""), *choices):
                    yield text, Path(inspect.getfile(model)).resolve()


def _descendants(model):
    return [each for child in model.__subclasses__() for each in (child, *_descendants(child))]


if __name__ == "__main__":
    catalogue = read_catalogue("ja")
    for text, paths in source_texts().items():
        if text not in catalogue:
            print(f"{paths[0]}: {text!r}")
