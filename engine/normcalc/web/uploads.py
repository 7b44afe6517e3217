"""The files that users have sent. They are the only files that a posted case or record can name."""

from __future__ import annotations

import hashlib
import os
import re
import shutil
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path

from normcalc.support.diagnostics import error
from normcalc.support.files import replacing
from normcalc.support.phrases import phrase

_MOST_BYTES = 2 << 30
_MOST_FILES = 500


def sent_name(path: str) -> str:
    return path.replace("\\", "/").rpartition("/")[2]


@dataclass(frozen=True)
class Uploads:
    """A file's id is its hash and its name."""

    folder: Path

    def put(self, name: str, content: bytes) -> str:
        safe = re.sub(r"[^\w .()+-]", "_", sent_name(name))[-60:].strip(". ") or "file"
        key = f"{hashlib.sha256(content).hexdigest()[:24]}/{safe}"
        held = sorted(((path.stat(), path) for path in self.all().values()), key=lambda pair: -pair[0].st_mtime)
        total = len(content)
        for place, (found, path) in enumerate(held):
            if (total := total + found.st_size) > _MOST_BYTES or place + 1 >= _MOST_FILES:
                shutil.rmtree(path.parent, ignore_errors=True)
        try:
            (self.folder / key).parent.mkdir(exist_ok=True)
            with replacing(self.folder / key) as scratch:
                scratch.write_bytes(content)
        except OSError as failure:
            raise error(phrase("cannot keep {}: {}", safe, failure.strerror)) from None
        return key

    def all(self) -> dict[str, Path]:
        return {f"{path.parent.name}/{path.name}": path for path in self.folder.glob("*/[!.]*")}

    def path(self, key: str) -> Path:
        if (path := self.all().get(key)) is None:
            raise error(phrase("the server does not hold {}; open it again", key.rpartition("/")[2]))
        return path

    def named(self, keys: Mapping[str, str]) -> dict[str, Path]:
        """Those that it still holds, by the names that a case has for them."""
        held = self.all()
        return {name: held[key] for name, key in keys.items() if key in held}

    def holds(self, path: str) -> bool:
        return self.folder in Path(path).parents

    def plain(self, text: str) -> str:
        """A message without the server's folders."""
        return re.sub(
            rf"(?:{re.escape(str(self.folder))}|\S*{re.escape(self.folder.name)})[\\/]\w+{re.escape(os.sep)}", "", text
        )
