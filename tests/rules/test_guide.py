"""The guide's own code, doing what the guide says."""

import re
import shlex

from tests.browser.harness import ROOT

BLOCKS = re.findall(r"```(python|console)\n(.*?)```", (ROOT / "docs/rules.md").read_text(), re.S)


def test_the_guide_finds_a_bug_and_mends_it(cli, tmp_path):
    statuses = []
    for language, text in BLOCKS:
        if language == "python":
            with (tmp_path / "mine.py").open("a", encoding="utf-8") as file:
                file.write(text + "\n")
            continue
        command, promised = text.splitlines()
        # A search for a bug that is there may take as long as the machine needs.
        unhurried = ["--patience", "600"] + ["--seconds", "600"] * (not statuses)
        status, out, _ = cli(*shlex.split(command)[2:], *unhurried)
        assert out.splitlines()[0] == promised
        statuses.append(status)
    assert statuses == [1, 0]
    assert cli("run", "mine-counterexample.toml", "--algorithm", "mine.py", "--check")[0] == 0
