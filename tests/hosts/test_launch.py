"""A Streamlit that lacks a private member costs a feature, and says so."""

import sys

import pytest
from streamlit.runtime import Runtime

from carpool import Carpool, CarpoolError, show


@pytest.fixture
def started(monkeypatch):
    calls = []
    monkeypatch.setattr("streamlit.web.cli.main", lambda words, **_: calls.append(words[0]))
    monkeypatch.setattr("carpool.session.opening.choose", lambda *_: None)
    return calls


def test_after_the_app_has_run_another_can_start(started, monkeypatch, capsys):
    monkeypatch.setattr(Runtime, "_instance", object())
    show(Carpool(2))
    assert (started, Runtime.exists(), capsys.readouterr().err) == (["run"], False, "")


def test_without_the_runtimes_private_member_it_still_runs(started, monkeypatch, capsys):
    monkeypatch.delattr(Runtime, "_instance")
    show(Carpool(2))
    assert started == ["run"] and "only once" in capsys.readouterr().err


def test_without_streamlits_command_line_it_gives_the_command_to_type(monkeypatch):
    monkeypatch.setitem(sys.modules, "streamlit.web.cli", None)
    with pytest.raises(CarpoolError, match=r"Run instead: streamlit run .*app\.py"):
        show(Carpool(2))
