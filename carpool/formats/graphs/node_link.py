"""JSON: node-link data as networkx, D3, vis and Cytoscape write it, or a bare list of edges."""

from __future__ import annotations

import json
from collections.abc import Callable, Hashable
from dataclasses import replace
from typing import Any

from carpool.errors import shown
from carpool.formats.draft import CHUNK, Draft
from carpool.formats.graphs.nodes import NodeGraph
from carpool.formats.tables.rows import Table, filled
from carpool.formats.tables.table import read_table

_END_KEYS = (("source", "target"), ("from", "to"))
_ID_KEYS = ("id", "key", "name", "label")


def read_json(text: str, draft: Draft) -> None:
    try:
        document = json.loads(text)
    except json.JSONDecodeError as error:
        raise draft.error(error.lineno, f"not valid JSON: {error.msg}") from None
    except ValueError:
        raise draft.error(0, "not valid JSON: a number is far too long") from None
    if len(text) > CHUNK:
        draft.advance(0.5)
    nodes, links = _parts(document, draft)
    draft.unit = "edge"
    if not nodes and links:
        draft.format = "JSON list of edges"
        _read_list(links, draft)
        return
    draft.format = "Node-link JSON"
    graph = NodeGraph(draft)
    id_key = next((key for key in _ID_KEYS if all(key in node for node in nodes)), None)
    ids = [_hashable(node[id_key]) if id_key else i for i, node in enumerate(nodes)]
    ends = [end for number, link in enumerate(links, 1) for end in _ends(link, number, draft)]
    places = set(map(str, range(len(nodes))))
    indexed = all(str(end) in places for end in ends)
    by_index = indexed and (not set(ends) <= set(ids) if ends else id_key in ("name", "label"))
    if by_index and id_key in ("id", "key"):
        if set(map(str, ends)) <= set(map(str, ids)):
            by_index = False
        else:
            draft.note("The edges' ends were read as places in the list of nodes, not as ids.")
    for index, fields in enumerate(nodes):
        node = graph.declare(index if by_index else ids[index])
        label = fields.get("label", fields.get("name"))
        node.label = str(label) if type(label) in (str, int) else str(ids[index]) * by_index
        place = fields.get("position", fields.get("pos"))
        if isinstance(place, list) and len(place) > 1:
            node.x, node.y = place[0], -place[1] if type(place[1]) in (int, float) else None
        else:
            place = place if isinstance(place, dict) else fields
            node.x, node.y = place.get("x"), place.get("y")
    resolve = _resolver(graph, draft)
    for number in range(1, len(links) + 1):
        u, v = ends[2 * number - 2 : 2 * number]
        graph.edge(resolve(u, number), resolve(v, number), number)
    graph.finish()


def _parts(document: Any, draft: Draft) -> tuple[list[dict[str, Any]], list[Any]]:
    """Find the nodes, as objects, and the edges."""
    for wrapper in ("graph", "elements"):
        if isinstance(document, dict) and not document.keys() & {"links", "edges"}:
            document = document.get(wrapper) or document
    if isinstance(document, list):
        items = list(map(_flat, document))
        if not any(isinstance(item, dict) and "data" in item for item in document):
            return [], items
        items = [item for item in items if isinstance(item, dict)]  # Cytoscape's single list
        return [i for i in items if "source" not in i], [i for i in items if "source" in i]
    fields = (
        {key.lower(): value for key, value in document.items()}
        if isinstance(document, dict)
        else {}
    )
    nodes = fields.get("nodes", fields.get("vertices", []))
    links = fields.get("links", fields.get("edges"))
    if isinstance(nodes, dict):
        nodes = [{**(n if isinstance(n, dict) else {}), "id": key} for key, n in nodes.items()]
    if not isinstance(nodes, list) or not isinstance(links, list):
        raise draft.error(
            0, 'expected node-link JSON, with a list of "links" or "edges" and one of "nodes"'
        )
    nodes = [_flat(node) if isinstance(node, dict) else {"id": node} for node in nodes]
    return nodes, list(map(_flat, links))


def _flat(item: Any) -> Any:
    for wrapper in ("data", "attributes"):
        if isinstance(item, dict) and isinstance(item.get(wrapper), dict):
            item = item[wrapper] | item
    return item


def _hashable(value: Any) -> Hashable:
    if isinstance(value, dict):  # D3 replaces an end by its node
        value = next((value[key] for key in (*_ID_KEYS, "index") if key in value), value)
    if isinstance(value, float) and value.is_integer():
        return int(value)
    return value if type(value) in (str, int) else json.dumps(value, ensure_ascii=False)


def _ends(link: Any, number: int, draft: Draft) -> list[Hashable]:
    for keys in _END_KEYS:
        if isinstance(link, dict) and all(link.get(key) is not None for key in keys):
            return [_hashable(link[key]) for key in keys]
    if isinstance(link, list) and len(link) > 1:
        return [_hashable(end) for end in link[:2]]
    raise draft.error(number, f"expected a source and a target, found {shown(link)}")


def _resolver(graph: NodeGraph, draft: Draft) -> Callable[[Hashable, int], Hashable]:
    """An end is an id, or failing that an id or a label spelled the same."""
    spelled = {node.label: key for key, node in graph.nodes.items() if node.label}
    spelled |= {str(key): key for key in graph.nodes}

    def resolve(end: Hashable, number: int) -> Hashable:
        if end in graph.nodes:
            return end
        if str(end) not in spelled:
            raise draft.error(number, f"{shown(end)} is not one of the nodes")
        return spelled[str(end)]

    return resolve


def _read_list(links: list[Any], draft: Draft) -> None:
    """Without nodes the edges are a table, so that they can have actions and times."""
    kind = dict if isinstance(links[0], dict) else list
    for number, link in enumerate(links, 1):
        if not isinstance(link, kind):
            raise draft.error(number, f"expected a source and a target, found {shown(link)}")
    keys = (
        list(dict.fromkeys(key for link in links[:1000] for key in link))[:100]
        if kind is dict
        else []
    )

    def cells(link: Any) -> list[str]:
        values = map(link.get, keys) if keys else link
        texts = ("" if value is None else str(_hashable(value)) for value in values)
        return [text.encode(errors="backslashreplace").decode() for text in texts]

    rows = [(0, keys)] * bool(keys) + [(i, cells(link)) for i, link in enumerate(links, 1)]
    draft.options = replace(draft.options, header=bool(keys))
    read_table(Table(lambda: filled(rows)), draft)
