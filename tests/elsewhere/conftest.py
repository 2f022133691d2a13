import pytest

from carpool.hosts.cli import main


@pytest.fixture(scope="session")
def live_file(tmp_path_factory):
    """The first time on a machine, this fetches Pyodide through npm."""
    path = tmp_path_factory.mktemp("live") / "class.html"
    assert main(["export", "course", "--live", "-o", str(path)]) == 0
    return path
