"""Short, repeatable updates."""

from core.updating import Changes, offers


def update(problem, plan, changes=Changes.FEWEST, before=None, iterations=2000):
    [offer] = offers(problem, plan, before=before, changes=[changes], iterations=iterations, threads=1)
    return offer.plan
