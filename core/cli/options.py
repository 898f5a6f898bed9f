"""The commands and their flags."""

import argparse
import re
from collections.abc import Callable, Sequence
from importlib import metadata

from core.cli.parser import Parser
from core.language import Language, locale_language
from core.model import Message, message


def parse(argv: Sequence[str]) -> argparse.Namespace:
    """Raises `SystemExit` once it has shown the help, the version or a complaint."""
    asked = re.findall(r"(?:^| )--la(?:ng?)?[ =](en|zh)(?= |$)", " ".join(argv))
    # Only help follows the locale: programs read the rest, and must get the same on every computer.
    wants_help = not argv or bool({"-h", "--help"} & set(argv))
    parser = make_parser(asked[-1] if asked else locale_language() if wants_help else "en")
    options, rest = parser.parse_known_args(argv)
    # argparse takes a list of files only in one run, but they may also follow the flags.
    if rest and (not hasattr(options, "more") or any(word.startswith("-") for word in rest)):
        parser.error(f"unrecognized arguments: {' '.join(rest)}")
    options.more = [*getattr(options, "more", ()), *rest]
    options.lang = parser.language
    return options


def make_parser(language: Language = "en") -> Parser:
    parser = Parser(language, prog="vrpus")
    parser.description = parser.say(
        message("Plans a fuel depot's daily deliveries by multi-compartment tankers.")
    )
    parser.epilog = parser.say(
        message(
            "Exit status: 0 done; 1 orders unserved or a rule broken; 2 wrong input or call, or a question."
        )
    )
    parser.add("--version", action="version", version=f"VRPUS {_version()}", help=message("show the version"))
    _add_language(parser)
    commands = parser.add_subparsers(
        dest="command", required=True, metavar="COMMAND", title=parser.say(message("commands"))
    )

    def command(name: str, purpose: Message, *, reads: str = "", writes: str = "") -> Parser:
        sub = commands.add_parser(
            name, help=parser.say(purpose), description=parser.say(purpose), language=language
        )
        if reads:
            sub.add(
                "workbook",
                metavar=reads,
                help=message("the workbook, or a folder with a file for each sheet"),
            )
        if writes:
            sub.add("-o", "--output", metavar=writes, required=True, help=message("the file to write"))
        if reads and name != "mapping":
            sub.add(
                "--mapping",
                metavar="FILE",
                help=message("says which sheet and column is what, and answers questions"),
            )
            text = message(
                "do not assume the usual hours, trips and costs for what a company's files leave out"
            )
            sub.add("--as-given", action="store_true", help=text)
        _add_language(sub)
        return sub

    _add_solve_flags(
        command("solve", message("plan the day and save the plan"), reads="WORKBOOK", writes="PLAN.xlsx")
    )
    _add_update_flags(
        command(
            "update", message("fit a saved plan to what has happened"), reads="PLAN.xlsx", writes="OUT.xlsx"
        )
    )
    purpose = message("add facts from the road to a saved plan")
    record = command("record", purpose, reads="PLAN.xlsx", writes="OUT.xlsx")
    record.add("actuals", metavar="ACTUALS", help=message("a table with the columns of Actuals"))
    command("check", message("recompute a saved plan and list the rules it breaks"), reads="PLAN.xlsx")
    template = command("template", message("write a workbook to fill in"))
    template.add("output", metavar="OUT.xlsx", help=message("the file to write"))
    _add_more_files(
        command(
            "mapping", message("write the guessed mapping, to edit"), reads="WORKBOOK", writes="FILE.json"
        )
    )
    _add_road_flags(
        command("roads", message("add distances and times from a map"), reads="WORKBOOK", writes="OUT.xlsx")
    )
    report = command("report", message("add up saved plans by day, truck and station"), writes="REPORT.xlsx")
    purpose = message("work out speeds and times from the facts of saved days")
    for sub in (report, command("learn", purpose, writes="OUT.xlsx")):
        sub.add("plans", nargs="+", metavar="PLAN.xlsx", help=message("saved plans, or folders of them"))
        sub.set_defaults(more=[])
    purpose = message("also write the carriers' statements and the rows for waybills")
    report.add("--statements", metavar="FILE.xlsx", help=purpose)
    _add_study_flags(
        command("study", message("solve days again with a change, and compare"), writes="STUDY.xlsx")
    )
    return parser


def _add_language(parser: Parser) -> None:
    parser.add("--lang", choices=("en", "zh"), help=message("the language of headers and messages (en)"))


def _add_more_files(parser: Parser) -> None:
    parser.add(
        "more",
        nargs="*",
        default=[],
        metavar="FILE",
        help=message("further sheets, or today's orders, tank readings or sales"),
    )
    parser.add("--orders", metavar="FILE", help=message("today's orders, in place of the workbook's"))


def _add_solve_flags(solve: Parser) -> None:
    _add_more_files(solve)
    solve.add("--add", action="store_true", help=message("add today's orders to the workbook's"))
    _add_limits(solve)
    solve.add(
        "--method",
        choices=("alns", "paper", "mip", "exact"),
        default="alns",
        help=message("how to search (alns)"),
    )
    solve.add("--bound", action="store_true", help=message("also prove how good the plan is"))


def _add_update_flags(update: Parser) -> None:
    def time_of_day(text: str) -> float:
        if not (typed := re.fullmatch(r"([0-3]?[0-9]|4[0-7])[:：]([0-5][0-9])", text.strip())):
            raise argparse.ArgumentTypeError(
                update.say(message("“{text}” is not a time such as 14:10.", text=text))
            )
        return 60.0 * int(typed[1]) + int(typed[2])

    update.add("--now", type=time_of_day, metavar="H:MM", help=message("what has begun by then stays"))
    update.add("--actuals", metavar="FILE", help=message("facts to record first"))
    purpose = message("a truck that goes out of service at --now, or else before the day")
    update.add("--out-of-service", action="append", default=[], metavar="TRUCK", help=purpose)
    update.add("--orders", metavar="FILE", help=message("today's orders, in place of the workbook's"))
    update.add("--add", action="store_true", help=message("add today's orders to the workbook's"))
    purpose = message("how much of the plan may change (balanced)")
    update.add("--changes", choices=("fewest", "balanced", "any"), default="balanced", help=purpose)
    _add_limits(update)


def _add_study_flags(study: Parser) -> None:
    study.add("days", nargs="+", metavar="DAY.xlsx", help=message("days, or folders of them"))
    purpose = message("a cell to change in every day, such as Trucks/Semi/Available=4")
    study.add("--set", action="append", default=[], metavar="SHEET/ROW/COLUMN=VALUE", help=purpose)
    study.add("--trips", metavar="FILE", help=message("the depot's own trips, to compare with"))
    study.add("--fleet", action="store_true", help=message("try ever fewer trucks"))
    _add_limits(study)
    study.set_defaults(more=[])


def _add_limits(parser: Parser) -> None:
    limit = parser.flags.add_mutually_exclusive_group()
    for flag, kind, most, name, purpose in (
        ("--seconds", float, 1e7, "S", message("search for this long")),
        ("--iterations", int, 10**15, "N", message("search for so many steps on each thread, repeatably")),
    ):
        limit.add_argument(flag, type=_number(parser, kind, 0, most), metavar=name, help=parser.say(purpose))
    parser.add(
        "--seed",
        type=_number(parser, int, 0, 2**63 - 1),
        default=0,
        metavar="N",
        help=message("the random seed (0)"),
    )
    parser.add(
        "--threads",
        type=_number(parser, int, 1, 256),
        metavar="N",
        help=message("how many cores to use (all)"),
    )


def _add_road_flags(roads: Parser) -> None:
    roads.add("map", metavar="MAP.osm.pbf", help=message("an OpenStreetMap file"))
    for flag, name, unit, purpose in (
        ("--weight", "weight_t", "TONNES", message("the tanker's weight")),
        ("--height", "height_m", "METRES", message("its height")),
        ("--width", "width_m", "METRES", message("its width")),
        ("--length", "length_m", "METRES", message("its length")),
        ("--top-speed", "top_speed_kmh", "KMH", message("its top speed")),
    ):
        roads.add(flag, dest=name, type=_number(roads, float, 0, 1000), metavar=unit, help=purpose)

    def class_speed(text: str) -> tuple[str, float]:
        road_class, equals, speed = text.partition("=")
        if not equals:
            complaint = message("“{text}” is not CLASS=KMH, such as primary=55.", text=text)
            raise argparse.ArgumentTypeError(roads.say(complaint))
        return road_class, _number(roads, float, 0, 1000)(speed)

    purpose = message("the speed on a class of road, such as primary=55")
    roads.add("--speed", type=class_speed, action="append", default=[], metavar="CLASS=KMH", help=purpose)
    roads.add(
        "--datum", choices=("WGS-84", "GCJ-02", "BD-09"), help=message("what the workbook's coordinates are")
    )


def _number(
    parser: Parser, kind: type[int] | type[float], least: float, most: float
) -> Callable[[str], float]:
    def read(text: str) -> float:
        try:
            if least <= (number := kind(text)) <= most:
                return number
        except ValueError:
            pass
        values = {"text": text, "least": float(least), "most": float(most)}
        complaint = (
            message("“{text}” is not a whole number from {least} to {most}.", **values)
            if kind is int
            else message("“{text}” is not a number from {least} to {most}.", **values)
        )
        raise argparse.ArgumentTypeError(parser.say(complaint))

    return read


def _version() -> str:
    try:
        return metadata.version("vrpus")
    except metadata.PackageNotFoundError:
        return "(not installed)"
