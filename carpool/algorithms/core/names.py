"""An algorithm's name in links and files, and its label on screen."""

from __future__ import annotations

YOURS = "rule:"  # begins the name of an algorithm that is not built in


def is_built_in(thing: object) -> bool:
    """Whether a class or a function was written in this package, and not by a user."""
    return str(getattr(thing, "__module__", "")).startswith("carpool.algorithms.")


def name_of(cls: type) -> str:
    """A user's class is named after itself, whatever `name` it sets or inherits."""
    return vars(cls)["name"] if is_built_in(cls) and "name" in vars(cls) else YOURS + cls.__name__


def label_of(name: str) -> str:
    return name.removeprefix(YOURS)
