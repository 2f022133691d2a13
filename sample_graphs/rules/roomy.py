from carpool import Carpool


class Roomy(Carpool):
    """The paper's, with each new edge foreign at the end that has more room."""

    def first_label(self, u, v):
        return max(v, u, key=lambda end: len(self.foreign_edges(end)))
