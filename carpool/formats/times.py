"""Put times in order, however they are spelled."""

from __future__ import annotations

import math
import re
import unicodedata
from collections.abc import Callable, Sequence
from datetime import UTC, datetime
from functools import lru_cache, partial

from carpool.errors import shown
from carpool.formats.draft import Draft
from carpool.formats.reading import DATE_ORDERS

_MONTHS = (
    *("january", "february", "march", "april", "may", "june"),
    *("july", "august", "september", "october", "november", "december"),
)
_CLOCK = re.compile(
    r"t?(\d\d?):(\d\d)(?::(\d\d(?:[.,]\d+)?))?\s*(?:([ap])\.?m\.?)?"
    r"\s*(?:z|utc|gmt)?(?:([+-])(\d\d):?(\d\d)?)?"
)
_WEEKDAY = re.compile(r"\b(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*|(?<=\d)(?:st|nd|rd|th)\b|\bat\b")
_NUMBERS = {
    ".": re.compile(r"[+-]?(?:\d{1,3}(?:[, ']\d{3})+|\d*)(?:\.\d*)?(?:e[+-]?\d+)?"),
    ",": re.compile(r"[+-]?(?:\d{1,3}(?:[. ']\d{3})+|\d*)(?:,\d*)?(?:e[+-]?\d+)?"),
}


def number(text: str, point: str = ".") -> float | None:
    """Read a finite number, with `point` for its decimal mark and any usual thousands mark."""
    text = unicodedata.normalize("NFKC", text).lower().replace("−", "-")
    if len(text) > 60 or not _NUMBERS[point].fullmatch(text):
        return None
    try:
        value = float(re.sub(f"[^-+e\\d{point}]", "", text).replace(",", "."))
    except ValueError:
        return None
    return value if math.isfinite(value) else None


def date(text: str, day_first: bool = True) -> float | None:
    """Read a date, a time of day or both, as seconds. Without an offset, a time is in UTC."""
    if len(text) > 60:
        return None
    try:
        if text[4:5] == "-":
            try:
                moment = datetime.fromisoformat(text)
                return moment.replace(tzinfo=moment.tzinfo or UTC).timestamp()
            except ValueError:
                pass
        text = _WEEKDAY.sub("", unicodedata.normalize("NFKC", text).lower())
        clock = _CLOCK.search(text)
        if not clock:
            return _midnight(text, day_first)
        day = text.replace(clock[0], " ")
        return _seconds(clock) + (_midnight(day, day_first) if day.strip() else 0)
    except (ValueError, OverflowError):
        return None


def is_date(text: str) -> bool:
    return date(text) is not None or date(text, day_first=False) is not None


def is_clock(text: str) -> bool:
    """Tell whether this is a time of day without a date."""
    return _CLOCK.fullmatch(text.lower()) is not None


def moments(stamps: Sequence[str], line_of: Callable[[int], int], draft: Draft) -> Sequence[float]:
    """Turn a column of times into numbers that sort the same way.

    A spelling with two readings (01/02/2024, 1,234) is asked about only if the order depends on it.
    """
    for kind in (int, float):  # int first, since a float would round nanoseconds
        try:
            plain: list[float] = list(map(kind, stamps))
        except ValueError:
            continue
        if kind is int or all(map(math.isfinite, plain)):
            return plain
    readers: dict[str, Callable[[str], float | None]]
    if is_date(stamps[0]):
        year_first = all(stamp[:4].isdigit() for stamp in stamps)
        orders = [draft.options.dates] if draft.options.dates else DATE_ORDERS[: 2 - year_first]
        readers = {order: partial(date, day_first=order == "day-first") for order in orders}
        expected = f"a {draft.options.dates or 'valid'} date like the others"
        advice = "choose one (--dates day-first or --dates month-first)"
    else:
        readers = {f"with {shown(p)} as the decimal mark": partial(number, point=p) for p in ".,"}
        expected = "a number or a date like 2024-01-31"
        advice = "write the times without thousands marks"
    distinct = dict.fromkeys(stamps)
    readings = {how: _read_all(distinct, read, draft) for how, read in readers.items()}
    best, *others = sorted(readings.values(), key=len, reverse=True)
    if len(best) < len(distinct):
        index = next(i for i, stamp in enumerate(stamps) if stamp not in best)
        cause = f"the time {shown(stamps[index])} is not {expected}"
        raise draft.error(line_of(index), cause if stamps[index] else "the time is missing")
    for other in others:
        if len(other) == len(best) and other != best and _ranked(other) != _ranked(best):
            index = next(i for i, stamp in enumerate(stamps) if best[stamp] != other[stamp])
            cause = f"{shown(stamps[index])} can be read {' or '.join(readers)}"
            raise draft.question(line_of(index), f"{cause}, and the order depends on it; {advice}")
    return [best[stamp] for stamp in stamps]


def _read_all(
    stamps: dict[str, None], read: Callable[[str], float | None], draft: Draft
) -> dict[str, float]:
    """Read up to the first stamp that cannot be read."""
    values: dict[str, float] = {}
    for stamp in stamps:
        if (value := read(stamp)) is None:
            break
        values[stamp] = value
        if not len(values) % 20_000:
            draft.advance(0)
    return values


def _ranked(values: dict[str, float]) -> list[str]:
    return sorted(values, key=values.__getitem__)


def _seconds(clock: re.Match[str]) -> float:
    hours, minutes, seconds, half, sign, zone_hours, zone_minutes = clock.groups("0")
    hour = int(hours) if half == "0" else int(hours) % 12 + 12 * (half == "p")
    if hour > 24 or int(minutes) > 59:
        raise ValueError
    offset = (int(zone_hours) * 60 + int(zone_minutes)) * (-1 if sign == "-" else 1)
    return (hour * 60 + int(minutes) - offset) * 60 + float(seconds.replace(",", "."))


@lru_cache(maxsize=1 << 14)
def _midnight(text: str, day_first: bool) -> float:
    parts = re.findall(r"[^\s,./年月日-]+", text)
    if len(parts) == 2 and re.fullmatch(r"\d{4}[-/]\d\d|[a-z]+\W+\d{4}", text.strip()):
        parts.insert(2 if parts[0].isdigit() else 1, "1")  # a whole month
    named = [part for part in parts if len(part) >= 3 and part.isalpha()]
    if named:
        (month,) = (i for i, name in enumerate(_MONTHS, 1) if name.startswith(named[0]))
        parts.remove(named[0])
        day, year = parts[::-1] if parts and len(parts[0]) == 4 else parts
    else:
        first, second, third = parts
        if len(first) == 4:
            year, month, day = first, int(second), third
        else:
            day, month, year = (
                (first, int(second), third) if day_first else (second, int(first), third)
            )
    if len(year) not in (2, 4):
        raise ValueError
    century = 0 if len(year) == 4 else 1900 if int(year) >= 69 else 2000
    return datetime(century + int(year), month, int(day), tzinfo=UTC).timestamp()
