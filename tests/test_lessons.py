"""The engine does what each lesson's captions say. Updates are numbered from 1, as on screen."""

import networkx as nx
import pytest

from carpool.algorithms import steps as s
from carpool.lessons import lesson, lessons
from carpool.measure.audit import play_checked
from tests.playing import referee


class Played:
    def __init__(self, name, algorithm=None):
        self.scenario = lesson(name)
        player = referee(algorithm or self.scenario.algorithm, self.scenario.vertices)
        pool = player.algorithm
        self.result, self.at, self.edges, self.worst = [None], [{}], [{}], [0]
        for update in self.scenario.updates:
            result, verdicts = play_checked(player, update)
            assert all(verdict.holds for verdict in verdicts)
            self.result.append(result)
            self.at.append(dict(pool.state.discrepancy))
            self.edges.append(dict(pool.state.edges))
            self.worst.append(pool.discrepancy())
        self.recourse = [result.recourse for result in self.result[1:]]

    def steps(self, update, kind):
        return [step for step in self.result[update].steps if isinstance(step, kind)]

    def closed(self, update):
        return [len(step.edges) for step in self.steps(update, s.CycleClosed)]

    def edge(self, update):
        return self.edges[update][self.result[update].edge]


@pytest.mark.parametrize("name", lessons())
def test_every_lesson_is_complete_and_has_its_own_test(name):
    scenario = lesson(name)
    assert scenario.intro and scenario.takeaway and scenario.updates[-1].say
    assert scenario.start < len(scenario.updates)
    assert set(scenario.positions) == set(scenario.vertices)
    assert f"test_{name.replace('-', '_')}" in globals()


def test_tour():
    run = Played("tour")
    assert run.edge(7)[1:3] == ("Eli", "Gus")
    assert (run.edge(8).tail, run.at[8]["Eli"]) == ("Eli", 1)
    assert run.recourse[:10] == [0] * 9 + [1]
    assert run.closed(10) == [4]
    assert len(run.steps(11, s.Reinserted)) == 2


def test_cycle():
    run = Played("cycle")
    assert run.at[3]["Ann"] == run.at[4]["Ann"] == 2
    assert all(edge.in_girth for edge in run.edges[4].values())
    assert (run.closed(5), run.result[5].recourse, run.worst[5]) == ([5], 2, 0)
    assert {v: d for v, d in run.at[6].items() if d} == {"Bo": 1, "Fay": -1}


def test_parallel():
    run = Played("parallel")
    assert [run.closed(update) for update in range(2, 6)] == [[2], [], [2], [1]]
    assert (run.edge(2).tail, run.worst[2], run.at[5]["Cy"]) == ("Bo", 0, 0)
    assert run.edge(3).in_girth and not any(run.recourse)


def test_labels():
    run = Played("labels")
    assert [run.edge(update).label for update in range(1, 6)] == ["Ann"] * 3 + ["Eli", "Fay"]
    assert [run.edge(update).head == "Ann" for update in (1, 2, 3)] == [True, False, True]
    [repair] = run.steps(6, s.Repaired)
    assert (repair.vertex, repair.star, run.result[6].recourse) == ("Ann", -2, 1)


def test_longest_path():
    run = Played("longest-path")
    [moved] = run.steps(21, s.Relabelled)
    assert (moved.path.vertices[0], len(moved.path.edges), len(run.at[21])) == ("A", 3, 22)
    assert not any(run.recourse)


def test_path_turns():
    run = Played("path-turns")
    assert run.steps(23, s.Relabelled)[0].path.vertices == tuple("ABDH")
    assert Played("longest-path").steps(21, s.Relabelled)[0].path.vertices == tuple("ABDH")
    assert [step.vertex for step in run.steps(23, s.Repaired)] == ["B", "D"]
    assert run.result[23].recourse == 2


def test_three():
    run = Played("three")
    assert [run.at[update]["Ann"] for update in range(2, 6)] == [2, 3, 2, 3]
    assert [len(run.result[update].relabelled) for update in (3, 4)] == [1, 1]
    assert run.recourse == [0, 0, 0, 1, 0]


def test_too_long():
    run = Played("too-long")
    girth_part = nx.Graph(edge[1:3] for edge in run.edges[8].values() if edge.in_girth)
    assert (len(run.at[8]), nx.girth(girth_part), run.closed(8)) == (8, 7, [])
    assert run.closed(10) == [6]


def test_claim_six():
    run = Played("claim-six")
    assert [len(level.reached) for level in run.steps(9, s.Explored)] == [3, 6]
    assert (len(run.at[9]), run.closed(10)) == (10, [5])


def test_breaking():
    run = Played("breaking")
    assert [run.closed(update) for update in range(4, 10)] == [[4], [], [], [], [], [5]]
    assert len(run.steps(9, s.Reinserted)) == 3
    [found] = [step for step in run.steps(9, s.Searched) if step.path]
    assert {found.edge.tail, found.edge.head} == {"Bo", "Cy"}


def test_cascade():
    run = Played("cascade")
    assert (run.closed(6), run.closed(57), run.result[57].recourse) == ([6], [11] * 5, 20)
    assert len(run.scenario.vertices) <= 64


def test_churn():
    run = Played("churn")
    assert (len(run.at[14]), len(run.edges[14]), len(run.recourse[14:])) == (12, 14, 60)
    assert max(run.worst) <= 3 and sum(run.recourse[14:]) < 60


def test_florence():
    run, data = Played("florence"), nx.florentine_families_graph()
    assert nx.utils.graphs_equal(nx.Graph(update[1:3] for update in run.scenario.updates), data)
    assert [update.u for update in run.scenario.updates[:6]] == ["Medici"] * 6
    assert [v for v, degree in data.degree if degree >= 6] == ["Medici"]
    assert any(edge.cycle is not None for edge in run.edges[20].values())
    assert "Breiger" in run.scenario.credit


def test_no_recourse():
    run = Played("no-recourse")
    for before, update in zip(run.at, run.scenario.updates, strict=False):
        assert before.get(update.u) == before.get(update.v)
    assert (len(set(run.at[30].values())), run.worst[30]) == (8, 4)
    assert max(Played("no-recourse", "paper").worst) <= 3


def test_too_dear():
    run = Played("too-dear")
    assert (run.recourse[14:], max(run.worst)) == ([7, 0, 7, 0, 7], 1)
    assert not any(Played("too-dear", "paper").recourse)


def test_two():
    run = Played("two")
    assert run.at[6]["A"] == run.at[6]["E"] == 2
    [turn] = run.steps(7, s.PathTurned)
    assert (turn.path.vertices[0], turn.excess) == ("A", 3)
    assert run.closed(8) == [4] and max(run.worst) == 2
    assert Played("two", "paper").at[7]["A"] == 3
