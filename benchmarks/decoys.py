"""What becomes of order lists whose columns are renamed and shuffled among decoys.

    python benchmarks/decoys.py [CASES]

The cases are those of tests/excel/decoys.py, on seeds that no test uses.
"""

import sys
from collections import Counter, defaultdict
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[1]))

from common import parser_for, table_head, table_row

from core.excel.detection import Question
from tests.excel.decoys import Case, make_case, outcome

FIRST_SEED = 10_000
RESULTS = ("The right day, unasked", "A question", "Refused", "Another day")


def result_of(case: Case) -> str:
    result = outcome(case)
    if isinstance(result, list):
        return RESULTS[1] if isinstance(result[0], Question) else RESULTS[2]
    return RESULTS[0] if result == case.orders else RESULTS[3]


def main(count: int) -> None:
    counts: dict[str, Counter[str]] = defaultdict(Counter)
    for seed in range(FIRST_SEED, FIRST_SEED + count):
        result = result_of(case := make_case(seed))
        counts["All"][result] += 1
        counts["With several dates or a cancelled row" if case.must_ask else "The others"][result] += 1
        if result in RESULTS[2:]:
            print(f"{result}: seed {seed}", file=sys.stderr)
    table_head("Lists", "Number", *RESULTS)
    for name, counted in sorted(counts.items()):
        shares = (f"{100 * counted[result] / counted.total():.1f} %" for result in RESULTS)
        table_row(name, f"{counted.total():,}", *shares)


if __name__ == "__main__":
    parser = parser_for(__doc__)
    parser.add_argument("cases", nargs="?", type=int, default=2000)
    main(parser.parse_args().cases)
