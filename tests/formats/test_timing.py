"""Ends of edges and actions are never dropped in passing, in tables or in graph formats."""

import json

import networkx as nx
import pytest

PATH = "+Ann~Bo +Bo~Cy"
ONE_LEAVES = PATH + " -Ann~Bo"
DAYS = ("2025-01-06", "2025-01-10", "2025-02-01")


@pytest.mark.parametrize(
    "names",
    [
        "start,end",
        "From,Until",
        "valid_from,valid_to",
        "since,till",
        "joined,left",
        "join,leave",
        "created_at,deleted_at",
        "added,removed",
        "date,expires",
        "time,end_time",
        "t_start,t_stop",
        "STARTTIME,ENDTIME",
        "tstart,tend",
        "birth,death",
        "first_seen,last_seen",
        "onset,terminus",
        "StartYear,EndYear",
        "Pickup time,Drop-off time",
        "Beginn,Ende",
        "von,bis",
        "date_début,date_fin",
        "desde,hasta",
        "From,To",
    ],
)
@pytest.mark.parametrize("times", [DAYS, ("1", "2", "3"), ("08:00", "08:10", "08:40")])
def test_starts_and_ends(names, times, played):
    first, second, last = times
    assert played(f"Driver,Rider,{names}\nBo,Cy,{second},\nAnn,Bo,{first},{last}") == ONE_LEAVES
    swapped = ",".join(names.split(",")[::-1])
    text = f"{swapped},source,target\n,{second},Bo,Cy\n{last},{first},Ann,Bo"
    assert played(text) == ONE_LEAVES


@pytest.mark.parametrize(
    "word", ["NA", '"NA"', "NULL", "Inf", "NaT", "-", "ongoing", "Present", "9999-12-31"]
)
def test_an_open_end(word, played):
    assert (
        played(f"u,v,start,end\nAnn,Bo,{DAYS[0]},{DAYS[2]}\nBo,Cy,{DAYS[1]},{word}") == ONE_LEAVES
    )


@pytest.mark.parametrize(
    "pair",
    [
        "add_edge/remove_edge",
        "AddEdge/DeleteEdge",
        "EDGE_CREATED/EDGE_DELETED",
        "join/leave",
        "joined/left",
        "connect/disconnect",
        "follow/unfollow",
        "start/end",
        "on/off",
        "booked/cancelled",
        "pickup/drop-off",
        "hinzufügen/löschen",
        "ajout/suppression",
    ],
)
@pytest.mark.parametrize("header", ["u,v,type\n", "u,v,Event\n", "u,v,what\n", "u,v,action\n", ""])
def test_words_for_actions(pair, header, played):
    add, remove = pair.split("/")
    assert played(f"{header}Ann,Bo,{add}\nBo,Cy,{add}\nAnn,Bo,{remove}") == ONE_LEAVES


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("u,v,until\nAnn,Bo,5\nBo,Cy,", ONE_LEAVES),
        ("u,v,action\nAnn,Bo,lisää\nBo,Cy,lisää\nAnn,Bo,poista", ONE_LEAVES),
        ("join Ann Bo\njoin Bo Cy\nleave Ann Bo", ONE_LEAVES),
        ("t,u,v,event\n3,Ann,Bo,leave\n2,Bo,Cy,join\n1,Ann,Bo,join", ONE_LEAVES),
        ("Ann Bo 2025-01-06 2025-02-01\nBo Cy 2025-01-10", ONE_LEAVES),
        ('u,v,timeset\nAnn,Bo,"<[1.0, 4.0]>"\nBo,Cy,"<[2.0, Infinity]>"', ONE_LEAVES),
        (
            'u,v,Interval\nAnn,Bo,"[1, 2]; [4, 5]"\nBo,Cy,"[3, inf]"',
            "+Ann~Bo -Ann~Bo +Bo~Cy +Ann~Bo -Ann~Bo",
        ),
        ('u,v,Timestamp\nAnn,Bo,"<[1.0, 3.0]>"\nBo,Cy,<[2.0]>', PATH + " +Ann~Bo"),
        ("u,v,Period\nAnn,Bo,2025-01-06 to 2025-02-01\nBo,Cy,2025-01-10 to present", ONE_LEAVES),
        (
            "Date,u,v,Time\n2025-01-07,Bo,Cy,07:00-07:40\n2025-01-06,Ann,Bo,08:00-08:40",
            "+Ann~Bo -Ann~Bo +Bo~Cy -Bo~Cy",
        ),
        (
            "Date,u,v,Departure,Arrival\n7.1.25,Bo,Cy,7:00,\n6.1.25,Ann,Bo,8:00,8:40",
            "+Ann~Bo -Ann~Bo +Bo~Cy",
        ),
        ("Date,u,v,Start,End\n2025-01-06,Ann,Bo,23:30,00:15\n2025-01-07,Bo,Cy,00:05,", ONE_LEAVES),
        (
            "u,v,Start date,Start time,End date,End time\n"
            "Bo,Cy,2025-01-07,07:00,,\nAnn,Bo,2025-01-06,08:00,2025-01-07,07:30",
            ONE_LEAVES,
        ),
        (
            "Driver,Riders,From,To\nAnn,Bo & Cy,2025-01-06,2025-01-07",
            "+Ann~Bo +Ann~Cy -Ann~Bo -Ann~Cy",
        ),
        # These only look like ends or actions.
        ("u,v,start_km,end_km\nAnn,Bo,10,20\nBo,Cy,5,30", PATH),
        (
            "u,v,created_at,updated_at\nAnn,Bo,2025-01-06,2025-02-01\nBo,Cy,2025-01-07,2025-02-01",
            PATH,
        ),
        ("u,v,regulation\nAnn,Bo,up\nBo,Cy,down", PATH),
        ("u,v,action\nAnn,Bo,call\nBo,Cy,email", PATH),
        ("u,v,Day\nAnn,Bo,Friday\nBo,Cy,Monday", PATH),
        ("u,v,travel_time\nAnn,Bo,9\nBo,Cy,4", PATH),
    ],
)
def test_other_ways_to_say_when(text, expected, played):
    assert played(text) == expected


@pytest.mark.parametrize(
    ("early", "late"),
    [
        ("30-Jan", "3-Feb"),
        ("Jan 30", "Feb 3"),
        ("Thu 30 Jan", "Mon 3 Feb"),
        ("30.01", "03.02"),
        ("30.1.", "3.2."),
        ("1/30", "2/3"),
        ("30/01", "03/02"),
        ("30. Januar 2025", "3. März 2025"),
        ("30 de enero de 2025", "3 de agosto de 2025"),
        ("1er février 2025", "3 août 2025"),
        ("30-Dec-24", "3-Jan-25"),
        ("December 2024", "January 2025"),
        ("2025 Jan 30", "2025 Feb 3"),
        ("Mo, 30.12.2024", "Fr, 03.01.2025"),
        ("2025-01-06+09:00", "2025-01-06Z"),
        ("2025-01-06 08:00:00 CET", "2025-01-06 09:00:00 CET"),
        ("Mon Jan 6 08:00:00 UTC 2025", "Tue Feb 4 07:00:00 UTC 2025"),
    ],
)
def test_spellings_of_dates(early, late, played):
    assert played(f"Date;Driver;Rider\n{late};Bo;Cy\n{early};Ann;Bo") == PATH


@pytest.mark.parametrize(
    "days", ["Date 2025-01-06 2025-01-07", "Date 20250106 20250107", "Day Mon Tue", "Week 9 10"]
)
@pytest.mark.parametrize(
    "clocks", ["8:00 8:40 7:00", "8.00 8.40 7.00", "8am 1pm 7am", "8h00 8h40 7h00"]
)
def test_times_of_day_belong_to_their_day(days, clocks, played):
    (name, first, second), (start, end, later) = days.split(), clocks.split()
    text = f"{name},Driver,Rider,Start,End\n{first},Ann,Bo,{start},{end}\n{second},Bo,Cy,{later},"
    assert played(text) == "+Ann~Bo -Ann~Bo +Bo~Cy"


def test_removals_that_fit_no_edge_are_not_taken_for_edges(refusal):
    assert "no edge" in refusal("from,to,type\nAnn,Bo,remove").cause
    assert "'event'" in refusal("from,to,event\nAnn,Bo,join\nCy,Di,leave").cause


def test_dates_without_a_year_run_over_new_year(played):
    assert played("Date,u,v\n30-Dec,Ann,Bo\n2-Jan,Bo,Cy") == PATH
    assert played("Date,u,v\n2-Jan,Ann,Bo\n30-Dec,Bo,Cy") == PATH


def test_a_date_written_once_a_day(played):
    text = "Date,Time,Driver,Rider\n2025-01-07,7:00,Cy,Di\n2025-01-06,9:00,Bo,Cy\n,8:00,Ann,Bo"
    assert played(text) == PATH + " +Cy~Di"


def dot(graph):
    statements = []
    for u, v, data in graph.edges(data=True):
        attributes = ", ".join(f"{key}={json.dumps(value)}" for key, value in data.items())
        statements.append(f"{u} -- {v} [{attributes}]")
    return f"graph {{ {'; '.join(statements)} }}"


WRITERS = {
    "graphml": lambda graph: "\n".join(nx.generate_graphml(graph)),
    "gml": lambda graph: "\n".join(nx.generate_gml(graph)),
    "gexf": lambda graph: "\n".join(nx.generate_gexf(graph)),
    "json": lambda graph: json.dumps(nx.node_link_data(graph, edges="links")),
    "edgelist": lambda graph: "\n".join(nx.generate_edgelist(graph)),
    "printed": lambda graph: str(graph.edges(data=True)),
    "dot": dot,
}


@pytest.mark.parametrize("kind", WRITERS)
@pytest.mark.parametrize(
    ("late", "early", "expected"),
    [
        ({"since": 2}, {"since": 1, "until": 3}, ONE_LEAVES),
        ({"valid_from": DAYS[1]}, {"valid_from": DAYS[0], "valid_to": DAYS[2]}, ONE_LEAVES),
        ({"time": 1700000009}, {"time": 1700000001}, PATH),
        ({"date": DAYS[1], "weight": 1}, {"date": DAYS[0], "weight": 2}, PATH),
        ({"weight": 2, "type": "x"}, {"weight": 1, "type": "y"}, "+Bo~Cy +Ann~Bo"),
    ],
)
def test_times_on_the_edges_of_a_graph(kind, late, early, expected, played):
    text = WRITERS[kind](nx.DiGraph([("Bo", "Cy", late), ("Ann", "Bo", early)]))
    assert played(text) == expected
    assert played(text, times=False) == "+Bo~Cy +Ann~Bo"


def test_actions_on_the_edges_of_a_graph(played):
    rows = [("Ann", "Bo", "add"), ("Bo", "Cy", "add"), ("Ann", "Bo", "remove")]
    links = [{"source": u, "target": v, "op": op} for u, v, op in rows]
    assert played(json.dumps({"nodes": ["Ann", "Bo", "Cy"], "links": links})) == ONE_LEAVES


def test_times_that_cannot_be_played_can_be_left_out(refusal, played):
    text = "graph { a -- b [start=5, end=1] }"
    assert "ends before it starts" in refusal(text).cause
    assert "--no-times" in refusal(text).cause
    assert played(text, times=False) == "+a~b"
