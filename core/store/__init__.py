"""The depots and their saved days, in one SQLite file. Private to VRPUS. docs/depot.md has the format.

`store` is the way in. It stands on `database` (transactions, and failures in plain words), `schema` (the
tables and their migrations), `contents` (input and plans as blobs), `history` (rows for reports), `sales`
and `checking` (checksums). `backups` makes and restores one backup, and `daily` keeps the automatic ones.
"""

from core.store.backups import BACKUP_SUFFIX, keep_aside, restore, save_backup
from core.store.database import DamagedStoreError, StoreError
from core.store.history import DaySummary, PastDelivery, Version
from core.store.sales import new_figures
from core.store.store import DepotEntry, SavedDay, Store

__all__ = [
    "BACKUP_SUFFIX",
    "DamagedStoreError",
    "DaySummary",
    "DepotEntry",
    "PastDelivery",
    "SavedDay",
    "Store",
    "StoreError",
    "Version",
    "keep_aside",
    "new_figures",
    "restore",
    "save_backup",
]
