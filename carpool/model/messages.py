"""All that passes between Python and the page. docs/architecture.md describes the conversation.

mypy holds Python to these types. `python -m tests.page.generate` writes them out for the page,
where tsc does the same. A named tuple travels as a list.
"""

from __future__ import annotations

from collections.abc import Hashable, Mapping, Sequence
from typing import Any, Literal, NamedTuple, NotRequired, TypedDict

Name = Hashable  # of a vertex; always text by the time that it reaches the page
Position = tuple[int, int]  # an update and a step, as in Cursor
Setup = tuple[Sequence[str], Mapping[str, float]]  # names and settings, as in Lineup

VIEWS = ("all", "line", "girth", "cycles", "labels")
# What stands below the charts. The first is the fairness bars, under the name that links have.
PROOF_FIGURES = ("charts", "bill", "sum", "levels")
PLACES = ("sandbox", "lessons", "lab")


# What is drawn


class ArithmeticRow(NamedTuple):
    """`share` is how much of its bound the figure uses."""

    label: str
    figure: str
    bound: str
    share: float
    is_total: bool = False


class Arithmetic(TypedDict):
    title: str
    rows: list[ArithmeticRow]
    note: str


class DrawnVertex(NamedTuple):
    """The badge depends on the view. `value` is always the discrepancy.

    `star` is a (★) sum that is in order. One that is not is part of the `alarm`.
    """

    name: Name
    badge: str
    tone: str
    alarm: str
    value: int
    star: str = ""
    arithmetic: Arithmetic | None = None


class DrawnEdge(NamedTuple):
    """`bend` is how far the middle lies to the right of tail → head; for a loop, its radius."""

    id: int
    tail: Name
    head: Name
    kind: str
    cycle: int | None
    dot: Name | None
    bend: float
    is_bundled: bool = False  # one of so many that they are drawn as one stroke, unless it is lit


class Drawing(TypedDict):
    """One algorithm's whole graph at one moment."""

    vertices: list[DrawnVertex]
    edges: list[DrawnEdge]


class Marks(TypedDict):
    """Halos are edge ids and rings are vertices, by their names in `style`."""

    flipped: list[int]
    halos: dict[str, Sequence[int]]
    rings: dict[str, Sequence[Name]]
    gone: tuple[Name, Name, float] | None  # the ends and the bend of the edge just removed


class Change(TypedDict):
    """What a step does to one drawing: each thing before and after, so that it plays both ways."""

    vertices: list[tuple[DrawnVertex | None, DrawnVertex | None]]
    edges: list[tuple[DrawnEdge | None, DrawnEdge | None]]
    marks: Marks
    discrepancy: int
    recourse: int


class Place(NamedTuple):
    """A line of a listing (0 for none), and the calls that led there."""

    routine: str
    line: int
    trail: list[str]


class Frame(TypedDict):
    """One small step, with a change for each algorithm on show.

    Like steps pass as one beat. Its last frame has the number of its first; the others are inner.
    """

    changes: list[Change]
    text: str
    place: Place
    group_from: NotRequired[int]
    is_inner: NotRequired[bool]
    arithmetic: NotRequired[Arithmetic]


class LegendKey(NamedTuple):
    """`sample` is a kind of edge, or one of the marks."""

    sample: str
    text: str


class Clip(TypedDict):
    """One update. Its caption is for `after` its steps; `own` is the author's.

    The terms that it `introduces`, and those still `unknown`, go by their keys in the syllabus.
    """

    update: int
    heading: str
    ends: Sequence[str]
    after: str
    own: str
    printed: str
    legend: list[LegendKey]
    introduces: list[str]
    unknown: list[str]
    frames: list[Frame]


class Listing(TypedDict):
    """Pseudocode, or source, which has the `first` line of the algorithm's class."""

    title: str
    lines: Sequence[str]
    first: NotRequired[int]


class About(TypedDict):
    """An algorithm."""

    name: str
    label: str
    title: str
    summary: str
    guarantee: str
    adversary: str
    family: str
    colour: str
    is_yours: bool
    is_featured: bool  # the others are folded away in the menu


class OnShow(About):
    facts: list[str]
    promise: str
    warning: str
    bound: float | None  # on discrepancy
    is_default: bool
    is_source: bool


class Failure(TypedDict):
    """Where a rule stops the run."""

    update: int
    label: str


class Stage(TypedDict):
    """All that the player needs but the clips, with the drawings as they are at `cursor`."""

    document: str
    source: str  # the lesson or challenge that it began as
    lesson: str  # the built-in one that is being followed
    story: bool
    proof_figure: str
    start: int
    skips: list[tuple[int, int]]
    title: str
    takeaway: str
    credit: str
    length: int
    view: str
    algorithms: list[OnShow]
    routines: dict[str, Listing]
    fault: Failure | None
    is_partial: bool
    is_large: bool
    cursor: Position
    positions: list[tuple[str, float, float]]
    drawings: list[Drawing]


class Plot(TypedDict):
    """For each algorithm, some updates and its values there."""

    series: list[tuple[list[int], list[int]]]
    bounds: list[float]
    note: str


class Charts(TypedDict):
    version: int
    length: int
    played_to: int
    names: list[str]
    colours: list[str]
    ticks: dict[str, list[int]]
    notches: list[Position]  # of the slider; with none, it has one for each update
    discrepancy: Plot
    recourse: Plot


class Recorded(TypedDict):
    """A whole run, for a page with no Python. `compact` scales its positions on a narrow screen."""

    stage: Stage
    clips: list[Clip]
    charts: Charts
    compact: float
    last: list[Drawing]  # at the end, to come back to from the next lesson


class Contents(TypedDict):
    """A course, with its lessons by key and title. The user's own has a `name` and a `text`."""

    version: int
    name: str
    title: str
    lessons: list[tuple[str, str]]
    library: list[tuple[str, str]]
    challenges: list[tuple[str, str]]
    offered: NotRequired[list[About]]  # the algorithms
    text: str


# What editing adds


class Slider(TypedDict):
    option: str
    label: str
    least: float
    most: float
    step: float
    value: float


class Question(TypedDict):
    kind: Literal["cycle", "vertex", "number"]
    text: str
    update: int
    heading: str
    edge: int


class Feedback(TypedDict):
    right: bool | None  # None if it is not scored
    text: str


class QuizCard(TypedDict):
    score: tuple[int, int]
    question: Question | None
    feedback: Feedback | None
    has_questions: bool


class ChallengeCard(TypedDict):
    goal: str
    unit: str
    par: int
    score: int | None
    best: int | None


class GameCard(TypedDict):
    """A position of the opening game. `choices` are the moves with a button, and its text."""

    moves: list[str]
    title: str
    text: str
    score: str
    choices: list[tuple[str, str]]
    allowed: list[str]
    is_running: bool  # the next move makes itself
    riding: Sequence[Name]
    drawing: Drawing
    marks: Marks
    positions: list[tuple[str, float, float]]


class Bench(TypedDict):
    """The visitor's settings, which come with each stage."""

    place: str
    lineup: Setup
    sliders: list[Slider]
    views: Sequence[str]
    proof_figures: Sequence[str]
    story: bool
    everything: bool  # is shown, even what the lessons have yet to explain
    can_undo: bool
    can_redo: bool
    own_takeaway: str
    has_strayed: bool  # from the lesson that it began as
    plays: bool
    quiz: QuizCard | None
    challenge: ChallengeCard | None


class Checks(TypedDict):
    """Rows are a claim, a value and a verdict; failures are an update, a claim and a value.

    `attributes` are those of a rule that belong to no one vertex or edge.
    """

    name: Literal["checks"]
    note: str
    rows: list[tuple[str, str, str]]
    failures: list[tuple[int, str, str]]
    attributes: NotRequired[list[tuple[str, str]]]


class Subject(TypedDict, total=False):
    """A vertex or an edge, in the graph on one `side`."""

    vertex: str
    edge: int
    side: int


class Inspection(TypedDict):
    """The facts about one vertex or edge. With no title, there is no such thing."""

    subject: Subject
    title: str
    rows: list[tuple[str, str]]


class Log(TypedDict):
    """Rows are an update, a step (0 for something printed), a heading and a text."""

    name: Literal["log"]
    note: str
    rows: list[tuple[int, int, str, str]]


class TableRow(About):
    figures: list[str]
    why: str


class Table(TypedDict):
    corner: str
    about: str
    rows: list[TableRow]


class SvgElement(NamedTuple):
    tag: str
    attributes: dict[str, str]
    text: str = ""


class Experiment(TypedDict):
    """A picture as far as it is measured. A spot is x, y, width and height, and its text."""

    name: str
    number: int
    choices: Sequence[int]
    done: float
    title: str
    size: tuple[int, int]
    elements: list[SvgElement]
    spots: list[tuple[tuple[float, float, float, float], str]]
    notices: list[str]
    files: dict[str, str]


class Busy(TypedDict):
    """With `done` below 0, there is no telling how long, and no stopping it."""

    text: str
    done: float
    stopped: bool


class Whereabouts(TypedDict):
    """What the browser keeps beside the scenario and its history."""

    lineup: Setup
    cursor: Position
    view: str
    story: bool
    predict: bool
    everything: bool
    exhibit: str  # the proof figure, under the key that browsers have stored
    source: str
    marks: dict[str, bool | None]
    bests: dict[str, int | None]


class Saved(TypedDict):
    """The work as numbered pieces, with the `texts` of those that the page lacks."""

    version: int
    document: str
    title: str
    edited: bool
    lists: dict[str, list[int]]
    own: dict[str, int]
    texts: Mapping[int, str | None]


# The conversation


class Hello(TypedDict):
    """`abilities` are "edit", "keep", and the names of the dialogs that the host has."""

    abilities: Sequence[str]
    origin: str
    has_course: bool  # the server was started with one
    from_link: bool
    ahead: int
    watches: bool


class Greeting(TypedDict):
    """The answer to a page that does not know the session yet."""

    session: str
    hello: Hello


class Event(TypedDict):
    """`shown` is the epoch in which the page has shown its effect by itself."""

    number: int
    type: str
    args: dict[str, Any]
    shown: NotRequired[int | None]


class Have(TypedDict):
    epoch: int
    clips: list[int]
    charts: int
    saved: int
    notices: int
    contents: NotRequired[int]


class PanelRequest(TypedDict):
    name: Literal["checks", "log"]
    query: NotRequired[str]


class ExperimentRequest(TypedDict):
    name: str
    number: int


class Request(TypedDict):
    """`marks` are the sizes from which the timeline marks an update."""

    session: str
    tick: int
    events: list[Event]
    have: Have
    panel: PanelRequest | None
    inspected: NotRequired[Subject | None]
    experiment: NotRequired[ExperimentRequest | None]
    game: NotRequired[list[str] | None]  # its moves, while it is open
    marks: dict[str, int]


class News(TypedDict, total=False):
    """The parts of a reply that come only when due. With no `epoch`, no picture is ready."""

    epoch: int
    stage: Stage
    bench: Bench
    contents: Contents
    clips: list[Clip]
    charts: Charts
    panel: Checks | Log
    inspection: Inspection
    table: Table
    experiment: Experiment
    game: GameCard
    busy: Busy
    has_more: bool  # the charts were held back, so as not to delay the picture
    saved: Saved
    place: Whereabouts
    fault: Failure | None
    warnings: list[str]
    dialog: str
    notices: list[tuple[int, str, str]]


class Reply(News):
    session: str
    tick: int
    ack: int


# What the live file adds


class Answer(TypedDict, total=False):
    """To a command. `line` is in the rule, and 0 for none."""

    error: str
    line: int
    name: str
    text: str
    lines: list[str]
    done: float
    is_found: bool


class LiveFile(TypedDict):
    """What the page has before Python starts. `rule` is a file's name and its text."""

    greeting: Greeting
    first: News
    game: GameCard
    rule: tuple[str, str] | None
    about: str
    notices: list[str]
