"""Which format a text is in. Its content decides; its name counts only when nothing else does."""

from __future__ import annotations

import re
from collections import Counter

from carpool.formats.draft import Draft, is_count
from carpool.formats.graphs.graph6 import is_graph6
from carpool.formats.own.typed import is_typed

_HEAD = 1 << 18
_COMMENTS = re.compile(r"(?:\s+|(?:#|%|//).*|/\*(?s:.*?)\*/)*+")

# Matched at the very beginning of the text.
_BANNERS = {
    "mtx": r"(?i)%+ ?MatrixMarket",
    "konect": r"(?i)%[ \t]*(?:a?sym|bip)(?:[ \t]+\w+)?[ \t]*\n",
    "seq": r"#[ \t]*\d+[ \t]+\d+[ \t]*\n(?:\s*+[01](?:[ \t]+\d+){2,3}[ \t]*(?:\n|\Z)){1,20}+"
    r"(?:\s*+[01]\s|\s*\Z)",
    "dimacs": r"(?:c.*\n\s*+)*+p[ \t]+[a-zA-Z]+[ \t]+\d+[ \t]+\d+",
    "graph6": r">>(?:graph6|sparse6)<<",
}
# Matched after any leading comments.
_OPENINGS = {
    "xml": r"<(?:\?xml|!--|!DOCTYPE|(?:\w+:)?(?i:graphml|gexf|graph|html|svg|gxl)[\s>])",
    "dot": r"""(?i)(?:strict\s+)?(?:di)?graph\b\s*+(?:"[^"]*"|[^\s{"]+)?"""
    r"(?:\s|//.*|/\*(?s:.*?)\*/)*+\{",
    "gml": r"""(?i)(?:\w+[ \t]+(?:"[^"]*"|[\d.]+)\s++|#.*\n\s*+)*+graph\s*\[""",
    "json": r"""\{\s*["}]|\[\s*[\[{]""",
    "toml": r"""(?:[\w"]+[ \t]*=.*\n(?:\s|#.*)*+)*?"?(?:format|vertices|updates)"?[ \t]*=""",
}
_UNREAD = {
    "Pajek": r"(?i)\*(?:vertices|network|arcs|edges)",
    "Netdraw VNA": r"(?i)\*(?:node|tie) data",
    "GUESS GDF": r"(?i)nodedef>",
    "UCINET DL": r"(?i)dl[\s,]+(?:n|nr|nm|format)\s*=",
    "LEDA": r"LEDA\.GRAPH",
    "Tulip": r"\(tlp\b",
    "Mermaid": r"(?:graph|flowchart)[ \t]+(?:T[BD]|BT|LR|RL)\b",
    "TSPLIB": r"NAME\s*:.*\n(?:COMMENT|TYPE)\s*:",
    "SteinLib": r"(?i)33D32945|SECTION (?:Graph|Comment)",
    "LEMON": r"@nodes\s",
    "digraph6": r">>digraph6<<|&[?-~]+\s*\Z",
    "YAML or adjacency-list": r"(?:---\n)?"
    r"(?:[^\s:,;]+:(?:[ \t].*)?(?:\n\s*|\Z)(?:- .*\n?\s*)*+)++\Z",
}
# A damaged file should get its own format's message, and not be tried as an edge list.
_SUFFIXES = {
    "toml": "toml",
    "graphml": "xml",
    "gexf": "xml",
    "gml": "gml",
    "gv": "dot",
    "dot": "dot",
    "json": "json",
    "g6": "graph6",
    "s6": "graph6",
}


def detect(text: str, draft: Draft) -> str:
    """Return one of FORMATS, or "xml" where the root element will decide."""
    head = text[:_HEAD].lstrip()
    if len(text) > _HEAD and "\n" in head:
        head = head[: head.rindex("\n") + 1]
    comments = _COMMENTS.match(head)
    body = head[comments.end() if comments else 0 :]
    for patterns, part in ((_BANNERS, head), (_OPENINGS, body)):
        for name, pattern in patterns.items():
            if re.match(pattern, part) and not (name == "json" and is_graph6(text)):
                return name
    if is_graph6(text):
        return "graph6"
    suffix = draft.source.rpartition(".")[2].lower()
    if suffix in _SUFFIXES:
        return _SUFFIXES[suffix]
    if unread := _unread_format(text, body):
        advice = "save the graph as GraphML or as an edge list"
        raise draft.error(0, f"this is a {unread} file, which Carpool does not read; {advice}")
    return "updates" if is_typed(body) else "table"


def _unread_format(text: str, body: str) -> str | None:
    for name, pattern in _UNREAD.items():
        if re.match(pattern, body):
            return name
    if _is_metis(text, body):
        return "METIS"
    return "Trivial Graph Format (TGF)" if _is_tgf(body) else None


def _is_metis(text: str, body: str) -> bool:
    """METIS has "n m" and then a line of neighbours for each vertex, so each edge comes twice."""
    sizes = body.partition("\n")[0].split()
    if not 2 <= len(sizes) <= 4 or not all(map(is_count, sizes)):
        return False
    n, m, code, weights = map(int, sizes + ["0", "1"][len(sizes) - 2 :])
    if code not in (0, 1, 10, 11, 100, 101, 110, 111) or not m:
        return False
    if not n - 1 <= text.count("\n") + 1 <= 2 * n + 1000:
        return False
    lines = [line for line in text.split("\n") if not line.startswith("%")]
    first = next(i for i, line in enumerate(lines) if line.strip())
    if any(map(str.strip, lines[first + n + 1 :])):
        return False
    skipped, step = code // 100 + code // 10 % 10 * weights, 1 + code % 10
    listed: Counter[str] = Counter()
    degrees = {}
    for vertex, line in enumerate(lines[first + 1 :], 1):
        if neighbours := line.split()[skipped::step]:
            listed.update(neighbours)
            degrees[str(vertex)] = len(neighbours)
    # Three columns of numbers are ordinary, so they must also name each vertex once per neighbour.
    return listed.total() == 2 * m and listed == degrees


def _is_tgf(body: str) -> bool:
    """TGF lists the vertices, then a lone #, then edges between them."""
    nodes, mark, edges = body.partition("\n#\n")
    ids = [words[0] for line in nodes.split("\n") if (words := line.split())]
    ends = {end for line in edges.split("\n") for end in line.split()[:2]}
    return bool(mark and ends) and len(set(ids)) == len(ids) and ends <= set(ids)
