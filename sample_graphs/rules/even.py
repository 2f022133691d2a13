from collections import deque

from carpool import Rule


class Even(Rule):
    """Pass any excess along a path."""

    max_discrepancy = 1

    def max_recourse(self):
        return 2 * (self.n - 1)

    def added(self, edge):
        self.even_out(edge.tail)
        self.even_out(edge.head)

    def removed(self, edge):
        self.added(edge)

    def even_out(self, v):
        excess = self.discrepancy(v)
        if abs(excess) < 2:
            return
        onward = self.out_edges if excess > 0 else self.in_edges
        paths, queue, w = {v: []}, deque(), v
        while self.discrepancy(w) * excess >= 0:
            for edge in onward(w):
                if edge.other(w) not in paths:
                    paths[edge.other(w)] = [*paths[w], edge]
                    queue.append(edge.other(w))
            w = queue.popleft()
        self.note(f"{v} is at {excess:+}, and {w} leans the other way.", paths[w], [v, w])
        self.flip(paths[w], "Flipping the path evens out its ends, and nobody in between.")
