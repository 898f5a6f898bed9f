"""The depots and their saved days, in one SQLite file. Private to VRPUS. docs/depot.md has the format.

`store` is the way in. It stands on `database` (transactions, and failures in plain words), `schema` (the
tables and their migrations), `contents` (input and plans as blobs), `history` (rows for reports) and `sales`.
`backups` makes the dated copies, and the one file that moves everything to another PC.
"""

from core.store.backups import (
    BACKUP_SUFFIX,
    automatic_backups,
    back_up_daily,
    keep_aside,
    restore,
    save_backup,
)
from core.store.database import DamagedStoreError, StoreError
from core.store.history import DaySummary, PastDelivery, Version
from core.store.sales import new_figures
from core.store.store import DayConflictError, DepotEntry, SavedDay, Store

__all__ = [
    "BACKUP_SUFFIX",
    "DamagedStoreError",
    "DayConflictError",
    "DaySummary",
    "DepotEntry",
    "PastDelivery",
    "SavedDay",
    "Store",
    "StoreError",
    "Version",
    "automatic_backups",
    "back_up_daily",
    "keep_aside",
    "new_figures",
    "restore",
    "save_backup",
]
