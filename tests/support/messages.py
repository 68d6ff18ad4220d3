"""Writes the TypeScript declarations of all messages from their Python types.

Run `python -m tests.support.messages` after changing a message. Every public TypedDict in the
package `explorer` is a message. Its declaration has the same name, less any "Json" at the end,
and goes into static/messages.d.ts of its package. Those of `explorer.view` go to `explorer.render`.
A package with JavaScript also gets a table of its calls, such as DrawCalls, from their annotations.
"""

import ast
import collections.abc
import functools
import importlib
import inspect
import itertools
import json
import sys
import textwrap
import types
import typing
from typing import (
    Literal,
    NotRequired,
    Required,
    get_args,
    get_origin,
    get_type_hints,
    is_typeddict,
)

from explorer.shell.pages import PAGES
from explorer.view.messages import Action, JsonObject, camel_case
from explorer.web.page import Download, Empty
from explorer.web.routes import calls_by_path
from tests.support.sources import ROOT, modules

_HEADER = "// Written from the Python types by `python -m tests.support.messages`. Do not edit.\n"
_SCALARS = {str: "string", int: "number", float: "number", bool: "boolean", types.NoneType: "null"}
_UNIONS = (typing.Union, types.UnionType)
_LISTS = (list, collections.abc.Sequence)
_MAPPINGS = (dict, collections.abc.Mapping)


def declaration_files():
    """Return the text that each messages.d.ts should have, by its path."""
    texts = {}
    for module, declaration in _Declarer().declare_all():
        package = module.split(".")[1]
        path = ROOT / "explorer" / ("render" if package == "view" else package)
        texts.setdefault(path / "static/messages.d.ts", [_HEADER]).append(declaration)
    return {path: "\n".join(parts) for path, parts in texts.items()}


def call_types(call):
    """Return the types of a call's request and answer. A download has no fields of its own."""
    hints = get_type_hints(call)
    return hints["request"], Empty if hints["return"] is Download else hints["return"]


def _calls_by_package():
    """Return the calls by name, for each package that has JavaScript."""
    calls = {}
    for call in calls_by_path(PAGES).values():
        package = call.__module__.split(".")[1]
        if (ROOT / "explorer" / package / "static").is_dir():
            calls.setdefault(package, {})[call.__name__] = call
    return calls


def check_message(value, hint, path="message"):
    """Raise an AssertionError that says where, unless a value parsed from JSON has this type."""
    origin, arguments = get_origin(hint), get_args(hint)
    if hint is object:
        return
    if hint == Action:
        assert isinstance(value, dict) and isinstance(value.get("do"), str), f"{path} is no action"
    elif origin is JsonObject:
        _check_fields(value, arguments[0], path)
    elif is_typeddict(hint) or _is_named_tuple(hint):
        _check_fields(value, hint, path)
    elif origin in _UNIONS:
        _check_union(value, arguments, path)
    elif origin is Literal:
        assert value in arguments, f"{path} is {value!r}, and not one of {arguments}"
    elif origin in _MAPPINGS:
        assert isinstance(value, dict), f"{path} is no object"
        for key, part in value.items():
            check_message(part, arguments[1], f"{path}[{key!r}]")
    elif origin in (*_LISTS, tuple):
        assert isinstance(value, list), f"{path} is no array"
        hints = arguments if _is_fixed_tuple(hint) else arguments[:1] * len(value)
        assert len(value) == len(hints), f"{path} has {len(value)} parts"
        for index, (part, part_hint) in enumerate(zip(value, hints, strict=True)):
            check_message(part, part_hint, f"{path}[{index}]")
    else:
        allowed = (int, float) if hint is float else (hint,)
        assert type(value) in allowed, f"{path} is {value!r}, and no {hint.__name__}"


def _check_fields(value, record, path):
    assert isinstance(value, dict), f"{path} is no object"
    fields = _fields(record)
    unknown = value.keys() - fields.keys()
    assert not unknown, f"{path} has the fields {unknown}, which {record.__name__} lacks"
    for name, field in fields.items():
        if name in value:
            check_message(value[name], field.hint, f"{path}.{name}")
        else:
            assert field.is_optional, f"{path} lacks the field {name} of {record.__name__}"


def _check_union(value, members, path):
    failures = []
    for member in members:
        try:
            return check_message(value, member, path)
        except AssertionError as failure:
            failures.append(str(failure))
    raise AssertionError(f"{path} fits no member of its union:\n" + "\n".join(failures))


class _Field(typing.NamedTuple):
    hint: object
    is_optional: bool


@functools.cache
def _fields(record):
    """Return the fields of a TypedDict or a NamedTuple, by their names in JSON."""
    hints = get_type_hints(record, include_extras=True)
    if not is_typeddict(record):
        return {camel_case(name): _Field(hint, False) for name, hint in hints.items()}
    return {
        name: _Field(
            get_args(hint)[0] if get_origin(hint) in (Required, NotRequired) else hint,
            name in record.__optional_keys__,
        )
        for name, hint in hints.items()
    }


def _is_named_tuple(hint):
    return isinstance(hint, type) and issubclass(hint, tuple)


def _is_fixed_tuple(hint):
    return get_origin(hint) is tuple and ... not in get_args(hint)


class _Declarer:
    """A _Declarer declares every message, and each NamedTuple and alias that a message uses."""

    def __init__(self):
        self.modules = [
            importlib.import_module(name)
            for name, path in modules("explorer")
            if "TypedDict" in path.read_text("utf-8")
        ]
        self.aliases = {
            name: module
            for module in self.modules
            for name, hint in inspect.get_annotations(module).items()
            if hint is typing.TypeAlias and get_origin(getattr(module, name)) in (*_UNIONS, Literal)
        }
        """The module of each alias for a union, by the alias's name."""
        self.declared = {}
        """The Python type behind each name in TypeScript."""
        self.declarations = []

    def declare_all(self):
        """Return pairs of a module's name and a declaration, in the order of the source."""
        self.declarations.append(
            (
                "explorer.view.messages",
                0,
                _comment(_docstrings("explorer.view.messages")["Action"].text)
                + "type Action = { do: string; [argument: string]: unknown };\n",
            )
        )
        for module in self.modules:
            for name, value in vars(module).items():
                if is_typeddict(value) and not name.startswith("_"):
                    self.record(value)
                elif self.aliases.get(name) is module:
                    self.alias(name)
        tables = [
            (f"explorer.{package}", self.call_table(package)) for package in _calls_by_package()
        ]
        return [(module, text) for module, _, text in sorted(self.declarations)] + tables

    def call_table(self, package):
        """Declare the request and the answer of each of a package's calls."""
        lines = []
        for name, call in sorted(_calls_by_package()[package].items()):
            request, answer = map(self.expression, call_types(call))
            lines.append(f"  {name}: {{ request: {request}; answer: {answer} }};\n")
        return f"type {package.capitalize()}Calls = {{\n{''.join(lines)}}};\n"

    def record(self, record):
        """Declare a TypedDict or a NamedTuple if that is yet to be done, and return its name."""
        name = record.__name__.removesuffix("Json")
        if name in self.declared:
            assert self.declared[name] is record, f"two messages are called {name}"
            return name
        self.declared[name] = record
        docstrings, lines = _docstrings(record.__module__), []
        for field_name, (hint, is_optional) in _fields(record).items():
            docstring = _field_docstring(record, field_name)
            expression = self.expression(hint, is_in_tuple=not is_typeddict(record))
            lines.append(
                f"{_comment(docstring)}{field_name}{'?' if is_optional else ''}: {expression};\n"
            )
        body = textwrap.indent("".join(lines), "  ")
        line, docstring = docstrings[record.__name__]
        text = f"{_comment(docstring)}type {name} = {{\n{body}}};\n"
        self.declarations.append((record.__module__, line, text))
        return name

    def alias(self, name):
        module = self.aliases[name]
        line, docstring = _docstrings(module.__name__)[name]
        members = map(self.member, get_args(getattr(module, name)))
        text = "".join(f"\n  | {member}" for member in members)
        self.declarations.append(
            (module.__name__, line, f"{_comment(docstring)}type {name} ={text};\n")
        )

    def member(self, member):
        """Return a member of a union or of a Literal in TypeScript."""
        return json.dumps(member) if isinstance(member, str | int) else self.expression(member)

    def expression(self, hint, *, is_in_tuple=False):
        """Return a type in TypeScript. Within a NamedTuple, `json_object` converts another."""
        origin, arguments = get_origin(hint), get_args(hint)
        if hint == Action:
            return "Action"
        if hint is object:
            return "unknown"
        if origin is JsonObject:
            return self.record(arguments[0])
        if is_typeddict(hint) or (is_in_tuple and _is_named_tuple(hint)):
            return self.record(hint)
        if origin in (*_UNIONS, Literal):
            return self.union(arguments)
        if origin in _MAPPINGS and arguments[0] is str:
            return f"Record<string, {self.expression(arguments[1])}>"
        if origin in (*_LISTS, tuple):
            parts = [
                self.expression(part, is_in_tuple=is_in_tuple)
                for part in arguments
                if part is not ...
            ]
            if _is_fixed_tuple(hint):
                return f"[{', '.join(parts)}]"
            return f"({parts[0]})[]" if " | " in parts[0] else f"{parts[0]}[]"
        if hint not in _SCALARS:
            raise TypeError(f"a message cannot hold {hint}; a NamedTuple needs JsonObject[…]")
        return _SCALARS[hint]

    def union(self, members):
        """Return a union in TypeScript, with an alias in place of all that alias's members."""
        names = []
        for name, module in self.aliases.items():
            covered = get_args(getattr(module, name))
            if set(covered) <= set(members):
                names.append(name)
                members = [member for member in members if member not in covered]
        return " | ".join([*names, *map(self.member, members)])


class _Docstring(typing.NamedTuple):
    line: int
    text: str


@functools.cache
def _docstrings(module):
    """Return the line and docstring of a module's classes, aliases and fields ("Class.field")."""
    found = {}

    def add_annotated(statements, prefix):
        for statement, following in itertools.pairwise([*statements, None]):
            if isinstance(statement, ast.AnnAssign):
                text = following.value.value if isinstance(following, ast.Expr) else ""
                name = camel_case(statement.target.id)
                found[prefix + name] = _Docstring(statement.lineno, text)

    statements = ast.parse(inspect.getsource(sys.modules[module])).body
    add_annotated(statements, "")
    for statement in statements:
        if isinstance(statement, ast.ClassDef):
            found[statement.name] = _Docstring(statement.lineno, ast.get_docstring(statement) or "")
            add_annotated(statement.body, f"{statement.name}.")
    return found


def _field_docstring(record, name):
    """Return the docstring of a field, or "" if it has none or the record only inherits it."""
    docstring = _docstrings(record.__module__).get(f"{record.__name__}.{name}")
    return docstring.text if docstring else ""


def _comment(docstring):
    return f"/** {' '.join(docstring.split())} */\n" if docstring else ""


if __name__ == "__main__":
    for path, text in declaration_files().items():
        path.write_text(text, "utf-8", newline="\n")
        print(f"wrote {path.relative_to(ROOT)}")
