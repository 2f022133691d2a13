import json

import pytest

from tests.playing import SAMPLE_RULES

SLACK = """
    def __init__(self, slack=0, word="none"):
        self.max_discrepancy, self.word = slack, word
    def added(self, edge):
        edge.id or print(self.word)
"""


@pytest.mark.parametrize(("name", "status"), [("even", 0), ("roomy", 0), ("patient", 1)])
def test_the_samples_are_right_but_for_one(cli, name, status):
    arguments = ("run", "no-recourse", "--algorithm", SAMPLE_RULES / f"{name}.py", "--check")
    assert cli(*arguments)[0] == status


def test_a_fault_is_printed_with_the_users_frames_only(cli, rule_file):
    path = rule_file(
        "def added(self, edge):\n    self.look(edge)\ndef look(self, e):\n    self.discrepancy('?')"
    )
    status, out, err = cli("run", "tour", "--algorithm", path, "--json")
    assert status == 1 and json.loads(out)["fault"]["line"] == 7
    assert err.splitlines() == [
        "Mine fails at update 1. There is no vertex named '?'.",
        f'  File "{path}", line 5, in added',
        "    self.look(edge)",
        f'  File "{path}", line 7, in look',
        "    self.discrepancy('?')",
    ]


def test_set_gives_options_and_prints_stay_out_of_the_json(cli, rule_file):
    arguments = ("run", "tour", "--json", "--algorithm", f"{rule_file(SLACK)}:Mine")
    status, out, err = cli(*arguments, "--set", "slack=9", "--set", "word=hello")
    assert (status, json.loads(out)["algorithm"], err) == (0, "Mine", "update 1: hello\n")
    assert cli(*arguments)[0] == 1


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (["--set", "slak=1"], "Mine has no option 'slak'; its options are slack, word"),
        (["--set", "slack"], "expected NAME=VALUE"),
        (["--patience", "0"], "seconds above 0"),
    ],
)
def test_a_wrong_option_exits_2(cli, rule_file, options, message):
    status, out, err = cli("run", "tour", "--algorithm", rule_file(SLACK), *options)
    assert (status, out) == (2, "") and message in err


def test_compare_adds_rules_and_leaves_out_one_that_fails(cli):
    rules = [
        w for name in ("even", "patient") for w in ("--algorithm", SAMPLE_RULES / f"{name}.py")
    ]
    _, out, err = cli("compare", "no-recourse", "--json", *rules)
    table = json.loads(out)
    worst = {row["algorithm"]: row["max_discrepancy"] for row in table["algorithms"]}
    assert (worst["Even"], worst["paper"], table["left_out"]) == (1, 2, ["Patient"])
    assert "Patient fails at update" in err


def test_an_export_ends_where_the_rule_fails(cli, rule_file, tmp_path):
    path = rule_file("def added(self, edge):\n    assert edge.id < 2")
    status, _, err = cli("export", "tour", "--algorithm", path, "-o", "out.csv")
    assert status == 1 and "It ends at update 3" in err
    assert len((tmp_path / "out.csv").read_text().splitlines()) == 1 + 3
