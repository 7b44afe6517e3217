"""The record that a note carries, and the text that the note shows."""

from __future__ import annotations

import base64
import gzip
import hashlib
import io
import logging
import re
import zipfile
from html.parser import HTMLParser
from pathlib import Path
from typing import IO, NamedTuple
from xml.etree.ElementTree import Element

from normcalc.readers.archives import checked_archive
from normcalc.support.diagnostics import Error, error
from normcalc.support.extras import require
from normcalc.support.files import decode, opened
from normcalc.support.phrases import phrase
from normcalc.support.spreadsheets import unescaped

ENDINGS = (".html", ".htm", ".pdf", ".docx", ".xlsx")
MOST_BYTES = 256 << 20
NAMESPACE = "urn:normcalc:record"
ATTACHMENT = "normcalc-record.json"
# In a note's text, these end a cell, and a row or a paragraph. A PDF has neither.
CELL, ROW = "\x01", "\x02"

_PACKED = re.compile(r"normcalc-record (\w+) (\w+) ([A-Za-z0-9+/=\s]+)")


class Cargo(NamedTuple):
    record: bytes
    language: str
    detail: str

    @property
    def digest(self) -> str:
        """As `sha256sum` gives it for the record's own file."""
        return hashlib.sha256(self.record).hexdigest()

    @property
    def label(self) -> str:
        return f"normcalc-record {self.language} {self.detail}"

    @property
    def packed(self) -> str:
        return f"{self.label} {base64.b64encode(gzip.compress(self.record, 6, mtime=0)).decode()}"


class Opened(NamedTuple):
    cargo: Cargo
    # What a reader sees. A workbook's numbers have twelve digits.
    text: str


def open_note(path: Path) -> Opened:
    read = {".pdf": _pdf, ".docx": _office, ".xlsx": _office}.get(path.suffix.lower(), _html)
    with opened(path, MOST_BYTES) as stream:
        try:
            cargo, text = read(stream, path)
        except Error:
            raise
        except Exception as failure:  # The libraries raise whatever their parsing runs into.
            raise error(phrase("{} is damaged, or is not what its name says: {}", path, failure)) from None
    if cargo is None:
        raise error(
            phrase("{} carries no run record", path),
            None,
            phrase(
                "a note loses it when it is printed to PDF, converted or pasted, and the first release's notes "
                "had none;"
            ),
            phrase(
                "use the file that normcalc wrote, or the record. If this is a case, `normcalc run` it with `-o "
                "run.json`"
            ),
        )
    return Opened(cargo, text)


def _unpacked(text: str) -> Cargo | None:
    if not (found := _PACKED.search(text)):
        return None
    record = gzip.GzipFile(fileobj=io.BytesIO(base64.b64decode(found[3]))).read(MOST_BYTES)
    return Cargo(record, found[1], found[2])


class _Page(HTMLParser):
    def __init__(self) -> None:
        super().__init__()
        self.texts, self.packed, self._unseen = list[str](), "", list[str]()

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        keys = dict(attrs)
        self.packed = keys.get("data-record") or self.packed
        unseen = (
            tag in ("head", "script", "style", "template") or "hidden" in keys or "none" in (keys.get("style") or "")
        )
        if (unseen and tag not in ("br", "img", "meta")) or self._unseen[-1:] == [tag]:
            self._unseen.append(tag)
        self.texts.append(ROW if tag in ("tr", "p") else "")

    def handle_endtag(self, tag: str) -> None:
        del self._unseen[len(self._unseen) - (self._unseen[-1:] == [tag]) :]
        self.texts.append({"td": CELL, "th": CELL, "tr": ROW, "p": ROW}.get(tag, ""))

    def handle_data(self, data: str) -> None:
        self.texts += [] if self._unseen else [data]


def _html(stream: IO[bytes], path: Path) -> tuple[Cargo | None, str]:
    (page := _Page()).feed(decode(stream.read(), str(path)))
    return _unpacked(page.packed), "".join(page.texts)


def _pdf(stream: IO[bytes], path: Path) -> tuple[Cargo | None, str]:
    require("reports", phrase("reading a PDF"), "pypdf")
    from pypdf import PdfReader

    logging.getLogger("pypdf").setLevel(logging.CRITICAL)
    reader = PdfReader(stream)
    attached = next((file for file in reader.attachment_list if file.name == ATTACHMENT), None)
    if attached is None:
        return None, ""
    _, language, detail = [*str(attached.description).split(), "", ""][:3]
    return Cargo(attached.content, language, detail), "\n".join(page.extract_text() for page in reader.pages)


def _office(stream: IO[bytes], path: Path) -> tuple[Cargo | None, str]:
    with checked_archive(stream, str(path), MOST_BYTES) as archive:
        parts = (archive.read(name) for name in archive.namelist() if re.fullmatch(r"customXml/item\d+\.xml", name))
        cargo = next(filter(None, (_unpacked(decode(part, str(path))) for part in parts)), None)
        if cargo is None:
            return None, ""
        return cargo, _word_text(archive) if path.suffix.lower() == ".docx" else _sheet_text(stream)


def _word_text(archive: zipfile.ZipFile) -> str:
    from defusedxml.ElementTree import fromstring

    def shown(element: Element, in_cell: bool) -> str:
        tag = element.tag.rpartition("}")[2]
        if tag == "t" or (tag == "r" and any(part.tag.endswith("}vanish") for part in element.iter())):
            return (element.text or "") * (tag == "t")
        text = "".join(shown(part, in_cell or tag == "tc") for part in element)
        return text + CELL if tag == "tc" else ROW + text + ROW if tag == "tr" or (tag == "p" and not in_cell) else text

    names = [name for name in archive.namelist() if re.fullmatch(r"word/(document|footer\d*)\.xml", name)]
    return "".join(shown(fromstring(archive.read(name)), False) for name in sorted(names))


def _sheet_text(stream: IO[bytes]) -> str:
    from openpyxl import load_workbook

    book = load_workbook(stream, read_only=True, data_only=True, keep_links=False)
    rows = (row for sheet in book if sheet.sheet_state == "visible" for row in sheet.values)
    cells = ((exact(c) if isinstance(c, int | float) else unescaped(c or "") for c in row) for row in rows)
    return "".join(ROW + "".join(f"{cell}{CELL}" for cell in row) + ROW for row in cells)


def exact(number: float) -> str:
    return f"{number + 0.0:.12g}"
