"""An algorithm's graph as a pyvis Network, for people who style their own figures."""

from __future__ import annotations

from pyvis.network import Network

from carpool.algorithms.base import Algorithm
from carpool.algorithms.kind import describe
from carpool.scenario import distinct_names
from carpool.view import style
from carpool.view.scene import Scene

_PALETTE = style.PALETTES["light"]
_BEND_PER_ROUNDNESS = 130


def to_pyvis(algorithm: Algorithm) -> Network:
    """Node ids are the vertices' names, and edge ids are the engine's."""
    state, names = algorithm.state, distinct_names(algorithm.vertices)
    parts = dict.fromkeys(edge.part for _, edge in sorted(state.edges.items()) if edge.part)
    scene = Scene(
        state, describe(algorithm.birth.kind), parts={part: i for i, part in enumerate(parts)}
    )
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
    for edge in sorted(scene.edges()):
        stroke, side = style.EDGES[edge.kind], "curvedCCW" if edge.bend > 0 else "curvedCW"
        roundness = abs(edge.bend) / _BEND_PER_ROUNDNESS
        network.add_edge(
            ids[edge.tail],
            ids[edge.head],
            id=edge.id,
            kind=edge.kind,
            color=_PALETTE[stroke.colour],
            width=stroke.width,
            dashes=list(stroke.dashes) or False,
            smooth={"enabled": bool(edge.bend), "type": side, "roundness": roundness},
            **({"selfReference": {"size": edge.bend}} if edge.tail == edge.head else {}),
        )
    return network
