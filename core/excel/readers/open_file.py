"""Opens a file by what it holds, whatever its name says."""

import io
import os
import re
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from core.excel.readers.code_pages import decode
from core.excel.readers.csv_text import read_text
from core.excel.readers.grid import Book, Watch
from core.model import CancelledError, Fault, InputError, Message, message

MAX_UNPACKED_MB = 500
MAX_OTHER_MB = 100
"""For the formats that are held in memory whole."""
_COMPOUND_FILE = b"\xd0\xcf\x11\xe0"


def open_book(path: str | os.PathLike[str], watch: Watch | None = None) -> Book:
    return read_book(Path(path).name, _content(Path(path)), watch)


def read_book(name: str, content: bytes, watch: Watch | None = None) -> Book:
    watch = watch or Watch()
    # The readers are imported on demand, which keeps the program's start quick.
    with guarded(name):
        if content.startswith(b"PK\x03\x04"):
            archive = zipfile.ZipFile(io.BytesIO(content))
            parts = archive.namelist()
            if "content.xml" not in parts and "xl/workbook.bin" not in parts:
                from core.excel.readers.xlsx import read_xlsx

                refuse_large(name, unpacked_size(archive), MAX_UNPACKED_MB)
                return read_xlsx(name, archive, watch, lambda: guarded(name))
            refuse_large(name, unpacked_size(archive), MAX_OTHER_MB)
        else:
            refuse_large(name, len(content), MAX_OTHER_MB)
            if not content.startswith(_COMPOUND_FILE):
                return _read_text_file(name, content, watch)
            if "EncryptedPackage".encode("utf-16-le") in content:
                raise InputError(_password(name))
        from core.excel.readers.xls_ods import read_other

        return read_other(name, content, watch)


def _read_text_file(name: str, content: bytes, watch: Watch) -> Book:
    from core.excel.readers import gauge_report, web_page, xml_2003

    if re.match(rb"(?i)(\xef\xbb\xbf)?\s*mime-version:", content):
        return web_page.read_web_archive(name, content, watch)
    if (decoded := decode(content)) is None:
        raise InputError(
            message(
                "{name} is neither a workbook nor text in Unicode, a Chinese code page or Windows-1252. "
                "Save it from Excel as .xlsx or as CSV UTF-8.",
                name=name,
            )
        )
    text = decoded.text.lstrip("\ufeff")
    if gauge_report.is_gauge_report(text):
        book = gauge_report.read_gauge_report(name, text)
    elif not re.match(r"(?i)\s*<(\?xml|!|[a-z][\w:]*(\s[^<>]*)?/?>(?![,;\t]))", text):
        book = read_text(name, text, watch)
    elif xml_2003.NAMESPACE in text[:4000] and not re.search(r"(?i)<html[\s>]", text[:4000]):
        book = xml_2003.read_xml_2003(name, text, watch)
    else:
        book = web_page.read_web_page(name, text, watch)
    if decoded.note:
        book.notes.append(Fault(decoded.note))
    return book


def _content(path: Path) -> bytes:
    try:
        if path.is_dir():
            raise InputError(message("{name} is a folder. Choose a workbook.", name=str(path)))
        refuse_large(path.name, path.stat().st_size, MAX_UNPACKED_MB)
        content = path.read_bytes()
    except FileNotFoundError as error:
        raise InputError(message("There is no file {name}.", name=str(path))) from error
    except OSError as error:
        text = message(
            "{name} cannot be opened ({reason}). If another program has it open, close it there.",
            name=path.name,
            reason=error.strerror or str(error),
        )
        raise InputError(text) from error
    if not content:
        raise InputError(message("{name} is empty.", name=path.name))
    return content


def unpacked_size(archive: zipfile.ZipFile) -> int:
    return sum(part.file_size for part in archive.infolist())


def refuse_large(name: str, size: int, most_mb: int) -> None:
    if size > most_mb * 10**6:
        raise InputError(
            message(
                "{name} is too large: {size} MB unpacked, and the most for this kind of file is {most} MB. "
                "Leave out the sheets and stations that are not needed.",
                name=name,
                size=-(-size // 10**6),
                most=most_mb,
            )
        )


def _password(name: str) -> Message:
    return message(
        "{name} is protected by a password. In Excel, save a copy without the password.", name=name
    )


@contextmanager
def guarded(name: str) -> Iterator[None]:
    """The libraries fail on a damaged file in any number of ways, Rust's panics among them."""
    try:
        yield
    except (InputError, CancelledError, KeyboardInterrupt, SystemExit, GeneratorExit):
        raise
    except (ImportError, MemoryError):
        # The installation or the machine is at fault, not the planner's file.
        raise
    except BaseException as error:
        if any(word in f"{type(error).__name__} {error}".lower() for word in ("password", "encrypted")):
            raise InputError(_password(name)) from error
        text = message(
            "{name} is damaged or is not a workbook. If Excel can open it, save it again as .xlsx.", name=name
        )
        raise InputError(text) from error
