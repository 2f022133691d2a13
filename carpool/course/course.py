"""A course: lessons and scenarios in the order in which they are taught, and its file."""

from __future__ import annotations

import re
import tomllib
import zlib
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from carpool.course.lessons import lesson, lessons
from carpool.formats.decoding import decode
from carpool.formats.draft import Draft
from carpool.formats.own.scenario_file import FORMAT, from_document, to_document, write_toml
from carpool.formats.reading import Options
from carpool.model import limits
from carpool.model.errors import CarpoolError, InputError, shown
from carpool.model.scenario import SURROGATE, Scenario

NAME = "course"  # the built-in course's name on the command line
_HEADER = re.compile(r"^\s*\[\[\s*lessons\s*\]\]", re.MULTILINE)


@dataclass(frozen=True)
class Course:
    """A titled list of lessons. Each item is either a built-in lesson's name or a scenario."""

    title: str
    items: tuple[str | Scenario, ...]

    @classmethod
    def built_in(cls) -> Course:
        return cls("Lessons", tuple(lessons()))

    @cached_property
    def lessons(self) -> Mapping[str, Scenario]:
        """The lessons' scenarios, under keys that stay the same when the order changes."""
        keyed: dict[str, Scenario] = {}
        for item in self.items:
            is_name = isinstance(item, str)
            key = str(item) if is_name else f"own-{zlib.crc32(repr(item).encode()):x}"
            while key in keyed:
                key += "+"
            keyed[key] = lesson(item) if isinstance(item, str) else item
        return keyed

    def key_at_offset(self, key: str, offset: int) -> str | None:
        """The key of the lesson that is `offset` places after `key`, or None if there is none."""
        keys = list(self.lessons)
        index = keys.index(key) + offset if key in keys else -1
        return keys[index] if 0 <= index < len(keys) else None

    def validated(self) -> Course:
        if not 1 <= len(self.items) <= limits.MAX_COURSE:
            raise CarpoolError(f"A course has from 1 to {limits.MAX_COURSE} lessons.")
        if not self.title.strip() or SURROGATE.search(self.title):
            raise CarpoolError("A course needs a title.")
        for item in self.items:
            if isinstance(item, str):
                lesson(item)
        return self

    def document(self) -> dict[str, Any]:
        tables = [{"name": i} if isinstance(i, str) else to_document(i) for i in self.items]
        return {"format": FORMAT, "title": self.title, "lessons": tables}


def write_course(course: Course) -> str:
    head = write_toml(Scenario((), title=course.title)).partition("\nvertices = ")[0]
    tables = (
        f'name = "{item}"\n' if isinstance(item, str) else write_toml(item, "lessons.")
        for item in course.items
    )
    return "\n\n[[lessons]]\n".join([head, *(table.rstrip() for table in tables)]) + "\n"


def read_course(data: bytes, source: str) -> Course | None:
    """Read a course file. Return None if the file is not meant as a course."""
    if b"lessons]]" not in data.replace(b"\0", b"").replace(b" ", b""):
        return None
    if not _HEADER.search(text := decode(data, Draft(source, Options()))):
        return None
    try:
        return course_from(tomllib.loads(text), source)
    except (tomllib.TOMLDecodeError, RecursionError) as error:
        raise InputError(source, None, f"not valid TOML: {error}") from None


def course_from(document: Any, source: str) -> Course:
    tables = document.get("lessons") if isinstance(document, dict) else None
    if not isinstance(tables, list) or not all(isinstance(table, dict) for table in tables):
        raise InputError(source, "lessons", "expected [[lessons]] tables")
    if (version := document.get("format", FORMAT)) != FORMAT:
        raise InputError(source, "format", f"this version reads format {FORMAT}, not {version!r}")
    for key in document.keys() - {"format", "title", "lessons"}:
        raise InputError(source, "top level", f"unknown key {shown(key)} in a course")
    items = tuple(
        str(table["name"])
        if table.keys() == {"name"}
        else from_document({"format": FORMAT, **table}, f"{source}: lesson {number}")
        for number, table in enumerate(tables, 1)
    )
    try:
        return Course(str(document.get("title", "My course")), items).validated()
    except CarpoolError as error:
        raise InputError(source, None, str(error)) from None
