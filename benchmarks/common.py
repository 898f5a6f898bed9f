"""What the benchmark scripts share."""

from pathlib import Path


def workbooks(paths: list[Path]) -> list[Path]:
    return [book for path in paths for book in (sorted(path.glob("*.xlsx")) if path.is_dir() else [path])]


def table_row(*cells: object) -> None:
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)


def table_head(*titles: str) -> None:
    table_row(*titles)
    table_row("---", *["---:"] * (len(titles) - 1))
