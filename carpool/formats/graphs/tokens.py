"""A tokenizer for DOT and GML, which keeps track of line numbers."""

from __future__ import annotations

import re

from carpool.formats.draft import CHUNK, Draft
from carpool.model.errors import InputError, shown


class Tokens:
    """A cursor on the current token. `kind` names the pattern's group, and is "" at the end."""

    def __init__(self, text: str, pattern: re.Pattern[str], draft: Draft) -> None:
        self.source, self.pattern, self.draft = text, pattern, draft
        self.kind = self.text = ""
        self.start = self.end = 0
        self._line, self._counted, self._reported = 1, 0, 0
        self.take()

    @property
    def line(self) -> int:
        self._line += self.source.count("\n", self._counted, self.start)
        self._counted = self.start
        return self._line

    def take(self) -> str:
        """Return the current token's text and move on."""
        taken = self.text
        found = self.pattern.match(self.source, self.end)
        if found and found.lastgroup:
            self.kind = found.lastgroup
            self.text = found[self.kind]
            self.start, self.end = found.start(self.kind), found.end()
        else:
            self.kind = self.text = ""
        if self.end > self._reported + CHUNK:
            self._reported = self.end
            self.draft.advance(self.end / len(self.source))
        return taken

    def skip(self, mark: str) -> bool:
        """Move past this punctuation if it comes next."""
        found = self.text == mark and self.kind == "mark"
        if found:
            self.take()
        return found

    def expect(self, mark: str) -> None:
        if not self.skip(mark):
            raise self.unexpected(mark)

    def unexpected(self, wanted: str) -> InputError:
        found = shown(self.text) if self.kind else "the end of the file"
        cause = f"not valid {self.draft.format}: expected {wanted}, found {found}"
        return self.draft.error(self.line, cause)
