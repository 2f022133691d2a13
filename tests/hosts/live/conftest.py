import hashlib
import io
import tarfile

import pytest

from carpool.hosts.live import runtime


@pytest.fixture
def archive(tmp_path, monkeypatch):
    """A tiny stand-in for Pyodide, with the pins set to it. tests/elsewhere/ runs the real one."""
    contents = {name: name.encode() for name in runtime.SHA256}
    pins = {name: hashlib.sha256(content).hexdigest() for name, content in contents.items()}
    monkeypatch.setattr(runtime, "SHA256", pins)
    monkeypatch.setenv("CARPOOL_CACHE", str(tmp_path / "cache"))
    monkeypatch.delenv("CARPOOL_PYODIDE", raising=False)
    with tarfile.open(path := tmp_path / "copy.tgz", "w:gz") as packed:
        for name, content in contents.items():
            member = tarfile.TarInfo(f"package/{name}")
            member.size = len(content)
            packed.addfile(member, io.BytesIO(content))
    return path
