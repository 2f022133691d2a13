"""What each command does. Each imports the heavy libraries only if it needs them."""

from __future__ import annotations

import json
import os
import sys
from argparse import Namespace
from dataclasses import asdict, fields
from pathlib import Path

from carpool import lessons as course
from carpool import limits
from carpool.algorithms.registry import ALGORITHMS
from carpool.cli.terminal import notice, progress
from carpool.errors import InputError
from carpool.formats.own.scenario_file import write_toml
from carpool.formats.reader import Options, read_bytes, read_file
from carpool.lineup import Lineup
from carpool.measure.comparison import Comparison
from carpool.measure.tally import Tally
from carpool.scenario import Scenario


def app(arguments: Namespace) -> None:
    from carpool.cli.launch import launch

    launch(_read(arguments) if arguments.source else None, arguments)


def lessons(arguments: Namespace) -> None:
    titles = {name: scenario.title for name, scenario in course.lessons().items()}
    if arguments.json:
        print(json.dumps([{"name": name, "title": title} for name, title in titles.items()]))
    else:
        print("\n".join(f"{name:<18}{title}" for name, title in titles.items()))


def run(arguments: Namespace) -> int:
    scenario = _read(arguments)
    algorithm = _lineup(arguments).make(arguments.algorithm, scenario.vertices)
    audit = None
    if arguments.check:
        from carpool.measure.audit import Audit

        audit = Audit(algorithm, scenario)
        if audit.interval > 1:
            notice(f"This run is large, so one update in {audit.interval:,} is checked in full.")
    tally = Tally()
    with progress("Playing") as report:
        for result in audit.results() if audit else map(algorithm.play, scenario.updates):
            tally.count(result, algorithm.discrepancy())
            report(tally.updates / len(scenario.updates))
    figures = {"algorithm": algorithm.name, "vertices": algorithm.n, **_figures(tally)}
    failures = audit.failures if audit else []
    if audit:
        figures["check"] = "failed" if failures else "passed"
    if arguments.json:
        print(json.dumps(figures))
    else:
        print("\n".join(f"{key.replace('_', ' '):<17}{value}" for key, value in figures.items()))
    for update, verdict in failures:
        notice(f"{arguments.source}: update {update}: broken: {verdict.claim} ({verdict.value})")
    return 1 if failures else 0


def compare(arguments: Namespace) -> None:
    scenario, lineup = _read(arguments), _lineup(arguments)
    comparison = Comparison(scenario, make=lineup.make)
    with progress("Comparing") as report:
        while not comparison.advance(0.2):
            report(comparison.progress)
    played = {name: tally for name, tally in comparison.tallies.items() if tally}
    if arguments.json:
        rows = [{"algorithm": name, **_figures(tally)} for name, tally in played.items()]
        left_out = [name for name in comparison.tallies if name not in played]
        about = {"vertices": len(scenario.vertices), "aimed_at": scenario.aimed_at or None}
        print(json.dumps({**about, "algorithms": rows, "left_out": left_out}))
    else:
        print("algorithm     worst discrepancy  worst recourse  mean recourse  guarantee")
        for name, tally in played.items():
            figures = (
                f"{tally.max_discrepancy:>17}{tally.max_recourse:>16}{tally.mean_recourse:>15.2f}"
            )
            print(f"{name:<14}{figures}  {ALGORITHMS[name].promise.guarantee}")
        for text in comparison.aim():
            print(text)
    for text in comparison.notices():
        notice(text)


def export(arguments: Namespace) -> None:
    from carpool.export import files
    from carpool.run import Cursor
    from carpool.timeline import Timeline
    from carpool.view.projector import Projector
    from carpool.view.stage import prepared

    output = Path(arguments.output)
    kind = output.suffix.lower().removeprefix(".")
    if kind not in files.KINDS:
        raise InputError(str(output), None, f"the name must end in .{', .'.join(files.KINDS)}")
    scenario = _read(arguments)
    if kind != "toml" and output.resolve() == Path(arguments.source).resolve():
        raise InputError(str(output), None, "that would overwrite the source")
    at, length = arguments.at, len(scenario.updates)
    if at is None:
        at = scenario.start if kind == "html" else length
    if not 0 <= at <= length:
        raise InputError(arguments.source, "--at", f"must be from 0 to {length}, not {at}")
    names = (arguments.algorithm,) if arguments.algorithm else Lineup.of(scenario).names
    scenario, units = (scenario, None) if kind in files.DATA_KINDS else prepared(scenario)
    runs = Timeline(scenario, _lineup(arguments)._replace(names=names)).runs
    with progress("Exporting") as report:
        result = files.export(kind, Projector(scenario, runs, units), Cursor(at), report)
    try:
        output.write_bytes(result.content)
    except OSError as error:
        raise InputError(str(output), None, f"cannot write it: {error.strerror}") from None
    if result.notice:
        notice(result.notice)


def _read(arguments: Namespace) -> Scenario:
    source, path = arguments.source, Path(arguments.source)
    options = Options(**{field.name: getattr(arguments, field.name) for field in fields(Options)})
    with progress("Reading") as report:
        if source == "-":
            data = sys.stdin.buffer.read(limits.MAX_BYTES + 1)
            reading = read_bytes(data, "standard input", options, report)
        elif source in course.lessons() and not os.path.isfile(source):
            reading = read_bytes(write_toml(course.lesson(source)).encode(), source, options)
        elif os.path.exists(source):
            reading = read_file(path, options, report)
        else:
            raise InputError(source, None, "no such file or lesson; try carpool lessons")
    for text in reading.notices:
        notice(f"{source}: {text}")
    return reading.scenario


def _lineup(arguments: Namespace) -> Lineup:
    return Lineup(constant=arguments.constant, seed=arguments.seed).validated()


def _figures(tally: Tally) -> dict[str, object]:
    return {**asdict(tally), "mean_recourse": round(tally.mean_recourse, 4)}
