"""The dialog that plots recourse against n while it is being measured."""

from __future__ import annotations

import math
from collections.abc import Callable
from typing import Any

import streamlit as st
from streamlit.errors import StreamlitAPIException

from carpool.algorithms.registry import contenders
from carpool.lab.measure.scaling import SIZES, WORKLOADS, Sample, Scaling
from carpool.model.style import PALETTES
from carpool.session.channel import Channel

_SHAPES = ("circle", "square", "triangle-down", "triangle-left", "diamond", "triangle-up", "cross")
_GUIDES: dict[str, Callable[[int], float]] = {
    "log n": math.log2,
    "log² n": lambda n: math.log2(n) ** 2,
    "n": float,
}


def show(channel: Channel) -> None:
    state = st.session_state
    is_running = state.get("is_measuring", False)
    with st.container(horizontal=True, vertical_alignment="bottom"):
        labels = {spec.name: spec.label for spec in contenders()}
        defaults = ["paper", "two", "exact", *(spec.name for spec in contenders() if spec.is_yours)]
        names = st.multiselect(
            "Algorithms", labels, defaults, labels.__getitem__, disabled=is_running
        )
        largest = st.selectbox("Up to n", SIZES[2:], SIZES[2:].index(1024), width=110)
        figure = st.radio("Recourse per update", ["worst", "mean"], horizontal=True)
        # Stop and Measure share a key, so that a click is not lost while the label changes.
        st.button(
            "Stop" if is_running else "Measure",
            key="measure",
            type="primary",
            disabled=not names,
            on_click=_toggle,
            args=(names, largest),
        )
    scaling: Scaling | None = state.get("scaling")
    if scaling:
        outcome = "Measuring…" if is_running else "Done." if scaling.progress == 1 else "Stopped."
        st.progress(scaling.progress, outcome)
        for column, workload in zip(st.columns(len(WORKLOADS)), WORKLOADS, strict=True):
            samples = [sample for sample in scaling.samples if sample.workload == workload]
            column.vega_lite_chart(_chart(workload, samples, figure, scaling), width="stretch")
        for notice in scaling.notices:
            st.text(notice)
    st.caption(
        "Measured now, on this machine, over the updates after each set-up: 1,000 of churn at 2n"
        " edges; the cascade's one deletion; 10 joinings and partings aimed at each algorithm."
    )
    if scaling and is_running:
        state.is_measuring = not scaling.advance(0.6)
        try:
            st.rerun(scope="fragment")
        except StreamlitAPIException:  # the whole page is being rerun, not just the dialog
            st.rerun()


def _toggle(names: list[str], largest: int) -> None:
    st.session_state.is_measuring = not st.session_state.get("is_measuring", False)
    if st.session_state.is_measuring:
        st.session_state.scaling = Scaling(names, largest)


def _chart(title: str, samples: list[Sample], figure: str, scaling: Scaling) -> dict[str, Any]:
    sizes = scaling.sizes
    ticks = [0, *(4**power for power in range(7) if 4**power <= sizes[-1])]
    axes = {
        "x": {
            "field": "n",
            "type": "quantitative",
            "scale": {"type": "log", "base": 2, "domain": [sizes[0], sizes[-1]]},
            "axis": {"values": sizes, "labelOverlap": True},
        },
        "y": {
            "field": figure,
            "type": "quantitative",
            "title": f"{figure} recourse",
            "scale": {"type": "symlog"},
            "axis": {"values": ticks, "format": "d"},
        },
    }
    guides = [{"n": n, figure: f(n), "guide": name} for name, f in _GUIDES.items() for n in sizes]
    palette = PALETTES[st.context.theme.type or "light"]
    ranks = range(len(scaling.specs))[::-1]
    by_algorithm: dict[str, dict[str, Any]] = {
        channel: {
            "field": "algorithm",
            "type": "nominal",
            "legend": {"orient": "bottom", "title": None, "columns": 4},
            "scale": {"domain": [spec.label for spec in scaling.specs], "range": looks},
        }
        for channel, looks in (
            ("color", [palette[spec.colour] for spec in scaling.specs]),
            ("shape", _SHAPES),
            # Each series is drawn smaller than the one under it, so that equal ones stay visible.
            ("size", [50 + 60 * rank for rank in ranks]),
            ("strokeWidth", [1.5 + 1.5 * rank for rank in ranks]),
        )
    }
    of_lines = {"color": by_algorithm["color"], "strokeWidth": by_algorithm.pop("strokeWidth")}
    for hidden in (of_lines["strokeWidth"], by_algorithm["size"]):
        hidden["legend"] = None
    measured = {"values": [sample._asdict() for sample in samples]}
    grey = "#8A96A3"
    return {
        "title": title,
        "height": 380,
        "encoding": axes,
        "layer": [
            {
                "data": {"values": guides},
                "mark": {"type": "line", "color": grey, "strokeDash": [3, 4], "strokeWidth": 1},
                "encoding": {"detail": {"field": "guide"}},
            },
            {
                "data": {"values": [guide for guide in guides if guide["n"] == sizes[-1]]},
                "mark": {"type": "text", "color": grey, "align": "left", "dx": 8, "fontSize": 13},
                "encoding": {"text": {"field": "guide"}},
            },
            {"data": measured, "mark": "line", "encoding": of_lines},
            {
                "data": measured,
                "mark": {
                    "type": "point",
                    "filled": False,
                    "opacity": 1,
                    "tooltip": True,
                },
                "encoding": by_algorithm,
            },
        ],
    }
