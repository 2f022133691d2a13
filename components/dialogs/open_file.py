"""Upload or paste, see what was understood, correct it, and only then open it."""

from __future__ import annotations

import re
from dataclasses import replace
from html import escape
from typing import Any

import streamlit as st

from carpool import limits
from carpool.errors import InputError
from carpool.formats.own.link import Link
from carpool.formats.reader import read_bytes
from carpool.formats.reading import DATE_ORDERS, FORMATS, ROLES, Options, Reading, TablePreview
from carpool.session.channel import Channel
from carpool.view.narration import heading
from components.dialogs.common import open_and_close, progress, show_error

_ROWS = 4
_OPTION_FLAG = re.compile("--(header|dates|format|encoding|window)")
_HEADERS = {"Work it out": None, "Names the columns": True, "Is data": False}


def show(channel: Channel) -> None:
    left, right = st.columns(2)
    upload = left.file_uploader("A scenario, table, stream or graph file")
    pasted = right.text_area(
        "Or paste, then Ctrl+Enter", placeholder="+ Ann Bo\n- Ann Bo", height=68
    )
    if not upload and not pasted.strip():
        st.caption(
            "Reads typed updates, edge lists, CSV, TSV, xlsx, SNAP, SocioPatterns, KONECT, .seq,"
            " GraphML, GML, GEXF, DOT, graph6, sparse6, node-link JSON, Matrix Market and DIMACS."
        )
        return
    name, data = (upload.name, upload.getvalue()) if upload else ("pasted text", pasted.encode())
    # Choices belong to one input: the next starts afresh.
    source = upload.file_id if upload else str(hash(pasted))
    verdict, preview, actions = st.container(), st.container(), st.container()
    options = _options(source)
    reading = _read(source, name, data, options)
    if table := getattr(reading, "table", None):
        with preview:
            reading = _with_columns(source, name, data, options, reading, table)
    needs_option = isinstance(reading, InputError) and _OPTION_FLAG.search(reading.cause)
    _option_controls(source, expanded=bool(needs_option))
    if isinstance(reading, InputError):
        with verdict:
            show_error(_in_app_terms(str(reading)))
        return
    with verdict:
        _describe(reading)
    with actions.container(horizontal=True, vertical_alignment="center"):
        is_chosen = st.button("Open it", type="primary")
        if reading.can_merge or options.merge:
            st.checkbox("Merge edges that are listed both ways", key=f"merge {source}")
    if is_chosen:
        open_and_close(channel, Link(reading.scenario))


def _options(source: str) -> Options:
    def chosen(name: str) -> Any:
        return st.session_state.get(f"{name} {source}")

    return Options(
        format=chosen("format"),
        header=_HEADERS.get(chosen("header")),
        encoding=(chosen("encoding") or "").strip() or None,
        dates=chosen("dates"),
        sheet=chosen("sheet"),
        window=chosen("window"),
        merge=bool(chosen("merge")),
    )


def _option_controls(source: str, expanded: bool) -> None:
    with st.expander("Options: window, first row, dates, format, encoding", expanded):
        with st.container(horizontal=True):
            label = "Keep the last N edges"
            st.number_input(label, 1, limits.MAX_UPDATES, None, key=f"window {source}")
            st.selectbox("First row", _HEADERS, key=f"header {source}")
            st.selectbox("Dates", DATE_ORDERS, None, key=f"dates {source}")
        with st.container(horizontal=True):
            st.selectbox("Format", FORMATS, None, placeholder="Work it out", key=f"format {source}")
            st.text_input("Encoding", placeholder="such as cp1252", key=f"encoding {source}")


def _in_app_terms(message: str) -> str:
    """The reader names command-line flags, which here are controls."""
    message = re.sub(r" \(--(columns|sheet|merge)[^()]*\)", "", message)
    message = re.sub(rf"\({_OPTION_FLAG.pattern}[^()]*\)", "(under Options)", message)
    return message.replace(" with --encoding ", " with the encoding ")


def _read(source: str, name: str, data: bytes, options: Options) -> Reading | InputError:
    """The dialog is run again at each click, so the last two readings are kept."""
    kept: dict[object, Reading | InputError] = st.session_state.setdefault("reading", {})
    if (reading := kept.pop((source, options), None)) is None:
        try:
            with progress("Reading…") as report:
                reading = read_bytes(data, name, options, report)
        except InputError as error:
            reading = error
    kept[source, options] = reading
    if len(kept) > 2:
        del kept[next(iter(kept))]
    return reading


def _with_columns(
    source: str,
    name: str,
    data: bytes,
    options: Options,
    guess: Reading | InputError,
    table: TablePreview,
) -> Reading | InputError:
    """Show the first rows under a choice of role for each column, and read by that choice."""
    if len(table.sheets) > 1:
        st.selectbox("Sheet", table.sheets, None, placeholder="Work it out", key=f"sheet {source}")
    if not table.roles:
        return guess
    roles = []
    key = f"{source} {options.sheet} {options.format}"
    with st.container(horizontal=True):
        for i, role in enumerate(table.roles):
            with st.container(width=112, gap="xxsmall"):
                label = f"Column {i + 1}"
                roles.append(st.selectbox(label, ROLES, ROLES.index(role), key=f"{i} {key}"))
                _cells(
                    table.header[i] if table.header else "", [row[i] for row in table.rows[:_ROWS]]
                )
    is_confirmed = (
        isinstance(guess, InputError)
        and "--columns" in guess.cause
        and st.checkbox("These columns are right", key=key)
    )
    if tuple(roles) == table.roles and not is_confirmed:
        return guess
    return _read(source, name, data, replace(options, columns=tuple(roles)))


def _cells(header: str, cells: list[str]) -> None:
    lines = [f"<b>{escape(header)}</b>"] if header else []
    style = "font-size:.85em;overflow:hidden;white-space:pre;text-overflow:ellipsis;padding:0 .4em"
    st.html(f'<div style="{style}">{"<br>".join([*lines, *map(escape, cells)])}</div>')


def _describe(reading: Reading) -> None:
    scenario = reading.scenario
    insertions = sum(update.add for update in scenario.updates)
    counts = (
        f"{len(scenario.vertices):,} vertices, {insertions:,} insertions,"
        f" {len(scenario.updates) - insertions:,} deletions"
    )
    first = "; ".join(heading(update) for update in scenario.updates[:3])
    lines = [f"It begins: {first}"] * bool(first) + list(map(_in_app_terms, reading.notices))
    details = "".join(f"<br>{escape(line)}" for line in lines)
    st.html(f"<b>{escape(reading.format)}: {counts}</b><small>{details}</small>")
