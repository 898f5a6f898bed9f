from tests.gui.plan.conftest import views

__all__ = ["views"]
