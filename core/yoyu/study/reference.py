"""The key reference in docs/study-file.md, written from the declarations.

`python -m yoyu.study.reference` prints it; given the page's path, it brings that page up to date.
"""

import sys
from collections.abc import Iterator
from pathlib import Path

from yoyu.common.fields import Inputs
from yoyu.common.files import write_atomically
from yoyu.common.numbers import plain
from yoyu.common.paths import holds_list, model_inside
from yoyu.common.quoting import quote
from yoyu.study.model import Study

MARKER = "<!-- The rest is written by: python -m yoyu.study.reference docs/study-file.md -->"


def key_reference() -> str:
    """Markdown: a heading and a table for each group of keys."""
    return "\n".join(_sections(Study, ""))


def updated_page(page: str) -> str:
    return f"{page.partition(MARKER)[0]}{MARKER}\n\n{key_reference()}"


def _sections(model: type[Inputs], path: str) -> Iterator[str]:
    yield f"### `{path}`\n" if path else "### Top level\n"
    yield "| Key | Meaning | Value | If left out |\n|---|---|---|---|"
    for key, spec in model.specs().items():
        meaning = f"**{spec.label}.** {spec.help}" + (" *Assumed.*" if spec.assumed else "")
        value = (spec.expected() or _kind(model, key)) + (
            f"; up to {spec.max_items:,} items" if spec.max_items else ""
        )
        yield f"| `{key}` | {meaning} | {value} | {_default(model, key)} |"
    yield ""
    for key in model.specs():
        if (inner := model_inside(model, key)) and inner is not model:
            name = f"{key}[]" if holds_list(model, key) else key
            yield from _sections(inner, f"{path}.{name}" if path else name)


def _kind(model: type[Inputs], key: str) -> str:
    if holds_list(model, key):
        return "a list of groups like this one" if model_inside(model, key) is model else "a list of groups"
    if model_inside(model, key) is None:
        return "a list of texts"
    options = getattr(model.model_fields[key].annotation, "__args__", ())
    return "text or a group" if str in options else "a group"


def _default(model: type[Inputs], key: str) -> str:
    field = model.model_fields[key]
    if field.is_required():
        return "an error"
    if field.default in (None, (), {}, "") or isinstance(field.default, Inputs):
        return "none"
    return f"`{plain(field.default) if isinstance(field.default, float) else quote(field.default)}`"


def main(arguments: list[str]) -> None:
    if not arguments:
        sys.stdout.buffer.write(key_reference().encode())  # A Windows pipe's code page lacks some units.
    for page in map(Path, arguments):
        write_atomically(page, updated_page(page.read_text(encoding="utf-8")).encode())


if __name__ == "__main__":
    main(sys.argv[1:])
