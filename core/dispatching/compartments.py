"""The loader of `core.truckday`, under the name that the last pass knows."""

from core.truckday import with_fitted_loads

__all__ = ["with_fitted_loads"]
