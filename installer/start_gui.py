"""vrpus-gui.exe"""

import ctypes
import sys

import frozen

if __name__ == "__main__":
    frozen.start()
    from PySide6.QtGui import QGuiApplication

    from vrpus_gui.app import main

    if sys.platform == "win32" and hasattr(ctypes.windll.ntdll, "wine_get_version"):
        # Wine lacks the service that Qt asks for the desktop's colours.
        QGuiApplication.setDesktopSettingsAware(False)
    sys.exit(main())
