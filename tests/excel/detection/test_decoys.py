from core.excel.detection import Question
from tests.excel.decoys import can_be_answered, make_case, outcome


def test_a_list_among_decoys_gives_the_right_day_or_a_question():
    asked = []
    for seed in range(120):
        result = outcome(case := make_case(seed))
        if isinstance(result, list):
            assert isinstance(result[0], Question) and result[0].answers, (seed, result)
            asked.append(case)
        else:
            assert result == case.orders, seed
    assert 0 < len(asked) < 90
    assert all(map(can_be_answered, asked[:15]))
