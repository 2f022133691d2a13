from carpool import Rule


class Patient(Rule):
    """The one who has driven less drives."""

    # It looks right, and is not: try `carpool hunt`.
    max_discrepancy = 2
    max_recourse = 0

    def added(self, edge):
        lead = self.discrepancy(edge.tail) - self.discrepancy(edge.head)
        if lead > 2:
            self.flip(edge, "The other end has driven less.")
