import pytest

from tests.browser.harness import Server, Visitor, chromium


@pytest.fixture(scope="session")
def browser():
    with chromium() as browser:
        yield browser


@pytest.fixture(scope="session")
def server():
    with Server() as server:
        yield server


@pytest.fixture
def visit(browser, server):
    """Open the app. Any console error, outside request or traceback fails the test."""
    visitors, logged = [], len(server.log())

    def visit(query="", url=None, **options):
        visitors.append(Visitor(browser, url or server.url + query, **options))
        return visitors[-1]

    yield visit
    faults = [fault for visitor in visitors for fault in visitor.faults]
    for visitor in visitors:
        visitor.context.close()
    assert faults == []
    assert "Traceback" not in server.log()[logged:]
