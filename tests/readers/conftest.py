import pytest

from shapecheck.readers.spreadsheets import cells, delimited, frames


@pytest.fixture(params=["whole", "in blocks"])
def either_path(request, monkeypatch):
    """Runs a test as a small file is read, and again as a big one is, a row or two at a time."""
    if request.param == "in blocks":
        monkeypatch.setattr(delimited, "SMALL_BYTES", 0)
        monkeypatch.setattr(delimited, "BLOCK_CHARACTERS", 70)
        monkeypatch.setattr(cells, "CHUNK_ROWS", 3)
        monkeypatch.setattr(frames, "CHUNK_ROWS", 3)
