from itertools import pairwise
from textwrap import dedent

import pytest
from hypothesis import HealthCheck, settings

from carpool.hosts.cli import main
from carpool.model.scenario import Scenario, Update

# The same examples on every run, however slow the machine.
settings.register_profile(
    "seeded", derandomize=True, deadline=None, suppress_health_check=[HealthCheck.too_slow]
)
settings.load_profile("seeded")


@pytest.fixture
def cli(capsys, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def run(*arguments):
        return main(list(map(str, arguments))), *capsys.readouterr()

    return run


@pytest.fixture
def rule_file(tmp_path):
    """Writes a class `Mine` with this body, which begins at line 4."""

    def write(body, name="mine.py", parent="Rule"):
        lines = "".join(f"    {line}\n" for line in dedent(body).strip("\n").split("\n"))
        head = f"import random\nfrom carpool import Carpool, Rule\nclass Mine({parent}):\n"
        (tmp_path / name).write_text(head + lines, encoding="utf-8")
        return tmp_path / name

    return write


@pytest.fixture
def hostile():
    """A scenario whose names and texts would do harm if they were ever taken for code."""
    names = (
        *("</script>", "=1+1", "**x**", "a_b & 50%", "007", "$x^2$", "__proto__"),
        *("<img src=x onerror=f()>", '\\input{x}"#~', "Chloé"),
    )
    updates = [Update(True, u, v) for u, v in pairwise(names)]
    updates[-1] = updates[-1]._replace(say="<b>bold</b> </script><!-- $\\frac$ \x07")
    return Scenario(names, tuple(updates), "</title><i>{x}</i>", start=len(updates))
