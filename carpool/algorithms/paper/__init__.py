"""The algorithm of Efron, Patel and Stein.

"A Simple Algorithm for Dynamic Carpooling with Recourse", SOSA 2025, arXiv 2411.07553.

With the paper beside you, read these three files in order:

1. partition.py is Algorithms 1 and 2. They split the edges into E_girth and short cycles.
2. labelling.py is Lemma 5. It labels each edge of E_girth with one of its ends.
3. balancing.py is Lemma 4. It uses the labels to direct E_girth.

theorem.py joins them into the class `Carpool`. choices.py settles what the paper leaves open, and
pseudocode.py has the lines that the app shows.

The code changes the graph only by `self._do(Step(changes, ...))`. Each change is a pair: an edge
before and after, with None where the edge does not exist. The step's other arguments are only for
the screen. `self.state` is the graph, a `carpool.model.orientation.Orientation`.

Nothing here is random. Where the paper allows any choice, `_any_of` takes the first option and
`_in_any_order` keeps the order given. Comments such as "line 3" count the lines of the paper's
listings, which pseudocode.py rewords and numbers in its own way.
"""
