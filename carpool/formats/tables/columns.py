"""Work out what each column of a table holds, from its name or else from its cells."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterable, Sequence
from itertools import islice, pairwise, product

from carpool.formats.draft import Draft, is_count, quoted_row
from carpool.formats.reading import Ambiguous
from carpool.formats.tables import words
from carpool.formats.tables.layout import Layout, is_value
from carpool.formats.tables.rows import Row, Table
from carpool.formats.times import is_clock, is_date, number

_EPOCH = 1e8  # 1973 in Unix time; ids and weights are seldom as large
_CONTACT_PERIOD = 20  # SocioPatterns records contacts every 20 seconds


class Guess:
    """Gives each column a role, or raises Ambiguous with the reason why it cannot."""

    def __init__(self, table: Table, layout: Layout, sample: list[Row], draft: Draft) -> None:
        self.table, self.layout, self.sample, self.draft = table, layout, sample, draft
        width = len(layout.roles)
        self.roles = ["skip"] * width
        self.columns = [
            [cells[i] for _, cells in sample if i < len(cells) and cells[i]] for i in range(width)
        ]

    def guessed(self) -> tuple[str, ...]:
        self._refuse_matrix()
        if self.layout.header:
            self._by_names(self.layout.header)
        else:
            self._by_cells()
        return tuple(self.roles)

    def _question(self, cause: str, example: str = "u,v,skip", line: int = 0) -> Ambiguous:
        return self.draft.question(line, f"{cause}; choose the columns (--columns {example})")

    def _free(self) -> list[int]:
        return [i for i, role in enumerate(self.roles) if role == "skip" and self.columns[i]]

    def _assign(self, role: str, candidates: list[int]) -> None:
        if len(candidates) > 1:
            first, second = (i + 1 for i in candidates[:2])
            raise self._question(
                f"column {first} or {second} could be the {role}", f"u,v,{role},skip"
            )
        for i in candidates:
            self.roles[i] = role

    def _by_names(self, header: tuple[str, ...]) -> None:
        heads = [words.head_words(cell) for cell in header] + [[]] * len(self.roles)
        names = ["".join(head) for head in heads]
        if ends := words.named_ends(header):
            self.roles[ends[0]], self.roles[ends[1]] = "u", "v"
        unsigned = [i for i in self._free() if names[i] not in ("sign", "weight")]
        self._assign(
            "action",
            [i for i in unsigned if names[i] in words.ACTION_HEADS]
            or [i for i in unsigned if _holds_actions(self.columns[i])],
        )
        for i in self._named_times(heads):
            self.roles[i] = "time"
        if not ends:
            rest = [i for i in self._free() if names[i] and names[i] not in words.OTHER_HEADS]
            if all(map(is_count, filter(None, header))):
                rest = [i for i in self._free() if names[i]]
            kinds = {_mostly(map(is_value, self.columns[i])) for i in rest}
            if len(rest) != 2 or (len(kinds) > 1 and len(header) > 2):
                raise self._question(
                    f"the header {quoted_row(header)} does not say which columns are the ends"
                )
            self.roles[rest[0]], self.roles[rest[1]] = "u", "v"
            self.draft.note(f"{quoted_row(header)} was read as the header.")
        if "action" not in self.roles:
            self._ask_if_coded_actions(
                [i for i in self._free() if names[i] not in ("sign", "weight")]
            )

    def _named_times(self, heads: list[list[str]]) -> list[int]:
        """Find a start and an end, a date and a time of day, or the likeliest single column."""
        free = self._free()
        valued = [i for i in free if _mostly(map(is_value, self.columns[i]))]
        for (start, end), i in product(words.SPELL_HEADS, valued):
            twin = [end if word == start else word for word in heads[i]]
            if start in heads[i] and twin in heads[i + 1 :] and "action" not in self.roles:
                timely = set(twin) <= {end, "at", *words.TIME_HEADS, *words.LOOSE_TIME_HEADS}
                if timely and self.roles[j := heads.index(twin, i + 1)] == "skip":
                    return [i, j]
        named = [i for i in free if "".join(heads[i]) in words.TIME_HEADS]
        loose = [i for i in valued if {*heads[i]} & (words.TIME_HEADS | words.LOOSE_TIME_HEADS)]
        dated = [i for i in valued if _mostly(map(is_date, self.columns[i]))]
        return self._date_and_clock(dated) or (named or loose or dated)[:1]

    def _date_and_clock(self, dated: list[int]) -> list[int]:
        clocks = [i for i in dated if is_clock(self.columns[i][0])]
        bare = all(":" not in self.columns[i][0] for i in dated if i not in clocks)
        return dated if len(dated) == 2 and len(clocks) == 1 and bare else []

    def _by_cells(self) -> None:
        if len(self._free()) > 2:
            self._assign("action", [i for i in self._free() if _holds_actions(self.columns[i])])
        if len(self._free()) > 2:
            dated = [i for i in self._free() if _mostly(map(is_date, self.columns[i]))]
            if joined := self._date_and_clock(dated):
                self.roles[joined[0]] = self.roles[joined[1]] = "time"
            else:
                self._assign("time", dated)
        if len(self._free()) < 2 or _is_list_of_pairs(self.sample):
            cause = "an edge needs two names, with a space, comma, semicolon or tab between them"
            raise self.draft.error(
                self.sample[0][0], f"{cause}; found {quoted_row(self.sample[0][1])}"
            )
        if len(self._free()) > 2:
            self._ask_if_ragged()
            first, u, v = self._free()[:3]
            if self._ends_come_second(first, u, v):
                self.roles[u], self.roles[v] = "u", "v"
                if _are_coded_actions(self.sample, first, u, v):
                    self.roles[first] = "action"
                elif "time" not in self.roles:
                    self.roles[first] = "time"
        if "u" not in self.roles:
            u, v = self._free()[:2]
            self.roles[u], self.roles[v] = "u", "v"
            self._ask_if_more_names(u, v)
        if "time" not in self.roles:
            self._assign("time", [i for i in self._free() if _holds_times(self.columns[i])][-1:])
        if "action" not in self.roles:
            self._ask_if_coded_actions(self._free())
        if any(_mostly(map(_is_fraction, self.columns[self.roles.index(end)])) for end in "uv"):
            raise self._question("the columns that should hold the ends hold fractions")

    def _ends_come_second(self, first: int, second: int, third: int) -> bool:
        """Tell `t i j` from `u v weight`: the two ends draw on the same names."""
        a, b, c = (self.columns[i] for i in (first, second, third))
        if _are_coded_actions(self.sample, first, second, third):
            return True
        if not _mostly(map(is_value, a)):
            if all(map(is_count, b + c)) and len(set(a)) <= 2 and max(map(len, a)) == 1:
                raise self._question(
                    "column 1 could be a vertex or a tag", "u,v or --columns skip,u,v"
                )
            return False
        if not _mostly(map(is_value, b)):
            return not _mostly(map(is_value, c)) and (_rises(a) or not set(b).isdisjoint(c))
        if not _mostly(map(is_value, c)) or (_are_epochs(c) and not _are_epochs(b)):
            return False
        if _mostly(map(_is_fraction, a)) or (_are_epochs(a) and not _are_epochs(b)):
            return True
        if any(_are_epochs(self.columns[i]) for i in self._free()[3:]):
            return False  # u v weight time
        periodic = _are_multiples(a, _CONTACT_PERIOD) and not _are_multiples(b, 10)
        if _mostly(map(_is_fraction, c)) and not periodic:
            return False
        (early, early_loops), (late, late_loops) = self._kinship(first, second, third)
        if periodic and not late_loops and late >= early:
            return True
        if late >= 0.2 and late > 3 * early:
            if not late_loops and _rises(a) and len(set(a)) > 2:
                return True
        elif (
            late < 0.05
            or early > 1.5 * late
            or early_loops < late_loops
            or (early_loops == late_loops and early >= late)
            or not _rises(a)
        ):
            return False
        raise self._question(
            "the ends could be the first two columns or the next two", "u,v or --columns time,u,v"
        )

    def _kinship(self, *columns: int) -> list[tuple[float, int]]:
        """For each two neighbouring columns: the share of values in both, and the equal rows.

        This takes the whole table, because the top of a sorted file shows few of its names.
        """
        i, j, k = columns
        a, b, c = set(), set(), set()
        early_loops = late_loops = 0
        rows = islice(self.table.rows(), self.layout.above, None)
        for count, (line, cells) in enumerate(rows, 1):
            self.draft.check_update_count(count, line)
            if k < len(cells):
                a.add(cells[i])
                b.add(cells[j])
                c.add(cells[k])
                early_loops += cells[i] == cells[j]
                late_loops += cells[j] == cells[k]
        return [(len(a & b) / len(a | b), early_loops), (len(b & c) / len(b | c), late_loops)]

    def _ask_if_ragged(self) -> None:
        """Rows of many lengths are lists of neighbours, or names with spaces in them."""
        rows = [(line, cells) for line, cells in self.sample if len(cells) > 1]
        shortest = min(len(cells) for _, cells in rows)
        numbered = all(is_count(cells[1]) for _, cells in rows)
        for line, cells in rows:
            extra = cells[shortest:]
            named = self.table.spaced and not all(map(is_value, extra))
            if extra and (named or (numbered and shortest < 4 and all(map(is_count, extra)))):
                raise self._question(
                    f"this row has {len(cells)} cells and others have {shortest}. Adjacency lists "
                    "and METIS files are not read, and a name with a space needs quotes. If the "
                    "rest of a row can be ignored",
                    "u,v",
                    line,
                )

    def _ask_if_more_names(self, u: int, v: int) -> None:
        names = {*self.columns[u], *self.columns[v]}
        related = len(names) < len(set(self.columns[u])) + len(set(self.columns[v]))
        for i in self._free():
            cells = self.columns[i]
            if not _mostly(map(is_value, cells)) and (not related or not names.isdisjoint(cells)):
                raise self._question(
                    f"column {i + 1} could hold vertices too", "u,v or --columns u,skip,v"
                )

    def _ask_if_coded_actions(self, candidates: list[int]) -> None:
        u, v = self.roles.index("u"), self.roles.index("v")
        for i in candidates:
            if _are_coded_actions(self.sample, i, u, v):
                roles = ",".join("action" if j == i else role for j, role in enumerate(self.roles))
                cause = f"column {i + 1} could be a weight, or say what to insert and delete"
                raise self._question(cause, f"{roles} or --columns {','.join(self.roles)}")

    def _refuse_matrix(self) -> None:
        rows = [cells for _, cells in self.sample]
        labels = [cells[0] for cells in rows]
        top, body = (self.layout.header, labels) if self.layout.header else (rows[0], labels[1:])
        labelled = len(body) > 1 and list(top[-len(body) :]) == body and len(top) <= len(body) + 1
        labelled = labelled and all(is_value(c) for row in rows[1:] for c in row[1:] if c)
        square = len(rows) > 2 and all(len(cells) == len(rows) for cells in rows)
        if (labelled and (self.layout.header or not top[0])) or (
            square
            and all(is_value(cell) for cells in rows for cell in cells)
            and (
                all(number(cells[i]) == 0 for i, cells in enumerate(rows))
                or all(cell in ("0", "1") for cells in rows for cell in cells)
            )
        ):
            raise self._question(
                "this looks like an adjacency matrix, which is not read. If each row is an edge"
            )


def _mostly(answers: Iterable[bool]) -> bool:
    first = list(islice(answers, 200))
    return 2 * sum(first) > len(first)


def _is_fraction(cell: str) -> bool:
    value = number(cell)
    return value is not None and not value.is_integer()


def _is_list_of_pairs(rows: list[Row]) -> bool:
    """In "1-2, 2-3" each cell is an edge."""
    return len(rows) == 1 and all(re.fullmatch(r"\w\d*-\w\d*", cell) for cell in rows[0][1])


def _holds_actions(cells: list[str]) -> bool:
    actions = [words.action(cell) for cell in cells]
    return True in actions and _mostly(action is not None for action in actions)


def _are_coded_actions(rows: Sequence[Row], column: int, u: int, v: int) -> bool:
    """Tell whether codes like 1 and 0 remove some edges, and only ones that are there."""
    alive: Counter[frozenset[str]] = Counter()
    removals = 0
    for _, cells in rows:
        if max(column, u, v) < len(cells):
            add = words.action(cells[column], codes=True)
            pair = frozenset((cells[u], cells[v]))
            if add is None or not (add or alive[pair]):
                return False
            alive[pair] += 1 if add else -1
            removals += not add
    return removals > 0


def _numbers(cells: list[str]) -> list[float]:
    return [value for cell in cells if (value := number(cell)) is not None]


def _are_multiples(cells: list[str], period: int) -> bool:
    values = _numbers(cells)
    return any(values) and all(value % period == 0 for value in values)


def _are_epochs(cells: list[str]) -> bool:
    return _mostly((number(cell) or 0) >= _EPOCH for cell in cells)


def _rises(cells: list[str]) -> bool:
    return all(a <= b for a, b in pairwise(_numbers(cells)))


def _holds_times(cells: list[str]) -> bool:
    """Times are huge, or take many values and nearly always rise; weights do neither."""
    values = _numbers(cells)
    rises = sum(a < b for a, b in pairwise(values))
    falls = sum(a > b for a, b in pairwise(values))
    return _are_epochs(cells) or (len(values) == len(cells) and rises >= max(2, 9 * falls))
