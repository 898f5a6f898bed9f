from statistics import mean

from core import check, solve
from core.exact import solve_exact
from tests.exact.days import paper_day


def test_the_papers_method_comes_near_the_optimum_on_cases_of_its_table_1():
    ratios = []
    for case in range(6):
        problem = paper_day(case, 8 + case)
        plans = [solve(problem, method="paper", seed=seed) for seed in range(5)]
        optimum = solve_exact(problem, plans[0]).lower_bound
        ratios += [check(problem, plan).cost / optimum for plan in plans]
    assert min(ratios) >= 1 - 1e-9 and mean(ratios) < 1.025
