"""What the Help menu shows: the guide, the log file, and what VRPUS is."""

from PySide6.QtCore import QCoreApplication, Qt, QUrl
from PySide6.QtGui import QDesktopServices
from PySide6.QtWidgets import QWidget

from vrpus_gui.dialogs.guide import GuideDialog
from vrpus_gui.dialogs.notes import tell
from vrpus_gui.window.crash_handler import log_file


def show_guide(window: QWidget) -> None:
    for shown in window.findChildren(GuideDialog):
        shown.close()
    guide = GuideDialog(window)
    guide.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    guide.show()


def show_log() -> None:
    QDesktopServices.openUrl(QUrl.fromLocalFile(log_file().parent))


def show_about(window: QWidget) -> None:
    text = QCoreApplication.translate(
        "Help",
        "VRPUS {version}\nPlans a fuel depot's daily deliveries by multi-compartment tankers.\n\n"
        "It never connects to a network. It uses Qt under the GNU LGPL, version 3.",
    )
    tell(window, text.format(version=QCoreApplication.applicationVersion()))
