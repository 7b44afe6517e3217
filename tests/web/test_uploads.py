import os

import pytest

import normcalc
from normcalc.web import uploads


def test_the_oldest_upload_is_dropped_and_asked_for_again(tmp_path, monkeypatch):
    monkeypatch.setattr(uploads, "_MOST_FILES", 2)
    held, keys = uploads.Uploads(tmp_path), []
    for second, name in enumerate("abc"):
        keys.append(held.put(f"{name}.csv", name.encode()))
        os.utime(held.path(keys[-1]), (second, second))
    assert set(held.all()) == set(keys[1:])
    with pytest.raises(normcalc.Error, match="open it again"):
        held.path(keys[0])
