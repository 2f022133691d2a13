"""The proof of Theorem 1, as claims. Each is keyed by the lesson whose takeaway states it."""

from __future__ import annotations

from typing import NamedTuple


class Claim(NamedTuple):
    """One claim of the proof. `needs` has the keys of the claims drawn inside it on the map."""

    name: str
    proof: str
    needs: tuple[str, ...] = ()


CLAIMS = {
    "theorem": Claim(
        "Theorem 1",
        "Start with n ≥ 2 vertices and no edges. After each update, every edge is in a directed"
        " short cycle or in E_girth. The cycles add"
        " 0. E_girth has high girth, so Lemma 4 holds it within 3. Adding an edge costs at most"
        " 3·log₂ n flips, and removing one at most 6·log² n. No step relies on chance, so the"
        " adversary gains nothing by watching.",
        ("cycle", "too-long", "path-turns", "closing", "cascade"),
    ),
    "cycle": Claim(
        "Cycles are free",
        "Each vertex on the cycle has one of its arrows coming in and one going out, and the two"
        " cancel. No edge is in two green cycles, so each can be directed without regard to the"
        " others.",
    ),
    "too-long": Claim(
        "High girth",
        "E_girth starts empty. Any cycle that was not there before uses the new edge. If none of"
        " those is short, the edge joins. If one is, that cycle is set aside with the new edge in"
        " it, so what stays is part of the old E_girth. Taking edges away never makes a cycle.",
    ),
    "sum": Claim(
        "The sum",
        "Sort the edges at a vertex into three kinds. Those in green cycles add 0. Its own edges"
        " add −1, 0 or +1, by (★). Each foreign edge adds −1 or +1, and there are at most two."
        " What is left to show is that both rules can be kept with few flips.",
    ),
    "claim-six": Claim(
        "Claim 6",
        "A vertex with no room has two foreign edges. The search came in by neither, since that"
        " edge is its own. So it leads on to two vertices, and these are new: two routes that met"
        " by level k would hold a cycle of at most 2k edges. For k ≤ log₂ n that is short, and"
        " E_girth has no short cycle.",
    ),
    "twice": Claim(
        "Lemma 5",
        "Only an arrival adds a foreign edge, at one vertex. If it is the third, search: level 1"
        " has 3 vertices. Let d ≥ 1 be log₂ n rounded down, so that n < 2·2ᵈ. With no room before"
        " level d, levels 0 to d hold 1 + 3 + 6 + … = 3·2ᵈ − 2 ≥ 2·2ᵈ vertices by Claim 6, too"
        " many. So there is room by level d − 1."
        " Moving the labels on the path to it takes a foreign edge from the start and gives one to"
        " the end; those between lose one and gain one. (To get out-degrees of at most 2, point"
        " each edge at its label.)",
        ("claim-six",),
    ),
    "repair": Claim(
        "One flip repairs",
        "The (★) sum was within 1. A gain or a loss moves it by 1, so it is now within 3. If it is"
        " beyond 1, some own edge points the way of the excess, and flipping that edge brings the"
        " sum 2 nearer to 0. At its other end it is a foreign edge, which no (★) sum there counts.",
    ),
    "path-turns": Claim(
        "Lemma 4",
        "Keep the labels by Lemma 5, and then repair (★): 1 from own edges and 2 from foreign ones"
        " make 3. After an arrival, own edges differ only at its first label and on the path, which"
        " has fewer than log₂ n edges. Each of those vertices ends with at most one gained and one"
        " lost, so it needs at most one flip. A departure takes one own edge from one vertex.",
        ("sum", "repair", "twice"),
    ),
    "closing": Claim(
        "Adding an edge",
        "If it joins E_girth, Lemma 4 pays: log₂ n + 2 ≤ 3·log₂ n for n ≥ 2. If it closes a cycle,"
        " that has at most 2·log₂ n edges. All but the new one depart from E_girth, for at most"
        " 1 flip each by Lemma 4. We take the cheaper way round, which flips at most half of them:"
        " log₂ n more.",
    ),
    "cascade": Claim(
        "Removing an edge",
        "An edge of E_girth costs at most 1 flip, by Lemma 4. Any other lay in a short cycle, whose"
        " remaining edges wait outside E_girth and are added again one by one. Each keeps its"
        " arrow, unless a repair or a new cycle flips it, and those flips are counted. Adding an"
        " edge never breaks a green cycle, so nothing more is set off.",
    ),
}
