from tests.gui.plan.conftest import desk

__all__ = ["desk"]
