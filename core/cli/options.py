"""The commands and their flags."""

import argparse
from collections.abc import Callable
from importlib import metadata


def make_parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        "vrpus",
        description="Plans a fuel depot's daily deliveries by multi-compartment tankers.",
        epilog="Exit status: 0 done; 1 orders unserved or a rule broken; 2 wrong input or call.",
    )
    parser.add_argument("--version", action="version", version=f"VRPUS {_version()}")
    commands = parser.add_subparsers(dest="command", required=True, metavar="COMMAND")

    def command(name: str, purpose: str, *, reads: str = "", writes: str = "") -> argparse.ArgumentParser:
        sub = commands.add_parser(name, help=purpose, description=purpose)
        if reads:
            sub.add_argument("workbook", metavar=reads)
        if writes:
            sub.add_argument("-o", "--output", metavar=writes, required=True, help="the file to write")
        if reads and name != "mapping":
            sub.add_argument("--mapping", metavar="FILE", help="says which sheet and column is what")
        sub.add_argument("--lang", choices=("en", "zh"), default="en", help="of headers and messages (en)")
        return sub

    _add_solve_flags(command("solve", "plan the day and save the plan", reads="WORKBOOK", writes="PLAN.xlsx"))
    command("check", "recompute a saved plan and list the rules it breaks", reads="PLAN.xlsx")
    command("template", "write a workbook to fill in").add_argument("output", metavar="OUT.xlsx")
    command("mapping", "write the guessed mapping, to edit", reads="WORKBOOK", writes="FILE.json")
    _add_road_flags(
        command("roads", "add distances and times from a map", reads="WORKBOOK", writes="OUT.xlsx")
    )
    return parser


def _add_solve_flags(solve: argparse.ArgumentParser) -> None:
    limit = solve.add_mutually_exclusive_group()
    limit.add_argument("--seconds", type=_number(float, 0, 1e7), metavar="S", help="search for this long")
    limit.add_argument("--iterations", type=_number(int, 0, 10**15), metavar="N", help="search repeatably")
    solve.add_argument("--seed", type=_number(int, 0, 2**63 - 1), default=0, metavar="N", help="(0)")
    solve.add_argument("--threads", type=_number(int, 1, 256), metavar="N", help="(all cores)")
    solve.add_argument("--method", choices=("alns", "paper", "mip", "exact"), default="alns", help="(alns)")
    solve.add_argument("--bound", action="store_true", help="also prove how good the plan is")
    solve.add_argument("--orders", metavar="FILE", help="today's orders, in place of the workbook's")


def _add_road_flags(roads: argparse.ArgumentParser) -> None:
    roads.add_argument("map", metavar="MAP.osm.pbf")
    for flag, name, unit in (
        ("--weight", "weight_t", "TONNES"),
        ("--height", "height_m", "METRES"),
        ("--width", "width_m", "METRES"),
        ("--length", "length_m", "METRES"),
        ("--top-speed", "top_speed_kmh", "KMH"),
    ):
        roads.add_argument(flag, dest=name, type=_number(float, 0, 1000), metavar=unit, help="of the tanker")
    roads.add_argument(
        "--speed",
        type=_class_speed,
        action="append",
        default=[],
        metavar="CLASS=KMH",
        help="such as primary=55",
    )
    roads.add_argument("--datum", choices=("WGS-84", "GCJ-02", "BD-09"), help="of the workbook's coordinates")


def _number(kind: type[int] | type[float], least: float, most: float) -> Callable[[str], float]:
    def read(text: str) -> float:
        try:
            if least <= (number := kind(text)) <= most:
                return number
        except ValueError:
            pass
        whole = "whole " if kind is int else ""
        raise argparse.ArgumentTypeError(f"{text!r} is not a {whole}number from {least:,.0f} to {most:,.0f}")

    return read


def _class_speed(text: str) -> tuple[str, float]:
    road_class, equals, speed = text.partition("=")
    if not equals:
        raise argparse.ArgumentTypeError(f"{text!r} is not CLASS=KMH, such as primary=55")
    return road_class, _number(float, 0, 1000)(speed)


def _version() -> str:
    try:
        return metadata.version("vrpus")
    except metadata.PackageNotFoundError:
        return "(not installed)"
