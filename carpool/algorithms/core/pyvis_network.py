"""An algorithm's graph as a pyvis Network, for people who style their own figures."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

from carpool.model import style
from carpool.model.orientation import Edge, Orientation, Vertex
from carpool.model.scenario import distinct_names

if TYPE_CHECKING:
    from pyvis.network import Network

_PALETTE = style.PALETTES["light"]
_BEND_PER_ROUNDNESS = 130


def to_pyvis(state: Orientation, vertices: Sequence[Vertex]) -> Network:
    """Node ids are the vertices' names, and edge ids are the engine's."""
    from pyvis.network import Network

    names, edges = distinct_names(vertices), sorted(state.edges.values())
    parts = list(dict.fromkeys(edge.part for edge in edges if edge.part is not None))
    network = Network(directed=True, bgcolor=_PALETTE["paper"], cdn_resources="in_line")
    # pyvis takes only numbers and text as ids.
    ids = {v: v if type(v) is int and names[v] == str(v) else names[v] for v in names}
    for v, name in names.items():
        network.add_node(
            ids[v],
            label=name,
            shape="box",
            color={"background": _PALETTE["paper"], "border": _PALETTE["muted"]},
            font={"color": _PALETTE["ink"]},
            discrepancy=state.discrepancy[v],
        )
    for edge in edges:
        kind, parallel = _edge_kind(edge, parts), state.between(edge.tail, edge.head)
        bend = style.parallel_bend(parallel.index(edge.id), len(parallel), edge.tail, edge.head)
        stroke, side = style.EDGES[kind], "curvedCCW" if bend > 0 else "curvedCW"
        roundness = abs(bend) / _BEND_PER_ROUNDNESS
        network.add_edge(
            ids[edge.tail],
            ids[edge.head],
            id=edge.id,
            kind=kind,
            color=_PALETTE[stroke.colour],
            width=stroke.width,
            dashes=list(stroke.dashes) or False,
            smooth={"enabled": bool(bend), "type": side, "roundness": roundness},
            **({"selfReference": {"size": bend}} if edge.tail == edge.head else {}),
        )
    return network


def _edge_kind(edge: Edge, parts: Sequence[str]) -> str:
    """Its key in `style.EDGES`."""
    if edge.in_girth:
        return "girth"
    if edge.cycle is not None:
        return "cycle"
    return "plain" if edge.part is None else style.part_kind(parts.index(edge.part))
