"""The map file and the tanker that the planner last chose."""

import json
from dataclasses import asdict
from pathlib import Path

from core.model import InputError
from core.roads import RoadOptions
from vrpus_gui.services.user_data import settings


def last_choice() -> tuple[Path | None, RoadOptions]:
    store = settings()
    name = store.value("roads/file")
    try:
        options = RoadOptions(**json.loads(str(store.value("roads/options", "{}"))))
    except (ValueError, TypeError, AttributeError, InputError):
        options = RoadOptions()
    return Path(str(name)) if name else None, options


def remember_choice(map_file: Path, options: RoadOptions) -> None:
    store = settings()
    store.setValue("roads/file", str(map_file))
    store.setValue("roads/options", json.dumps(asdict(options)))
