"""Asks for the map file, the tanker and its speeds."""

from pathlib import Path

from PySide6.QtCore import Signal
from PySide6.QtWidgets import (
    QComboBox,
    QDialog,
    QDialogButtonBox,
    QDoubleSpinBox,
    QFileDialog,
    QFormLayout,
    QGridLayout,
    QGroupBox,
    QLineEdit,
    QPushButton,
    QWidget,
)

from core.model.distances import MAP_CREDIT
from core.roads import ROAD_CLASSES, RoadOptions
from vrpus_gui.dialogs.fields import button_box
from vrpus_gui.services.i18n import say
from vrpus_gui.style.labels import plain_label
from vrpus_gui.style.layouts import hbox, vbox

_Button = QDialogButtonBox.StandardButton
_Role = QDialogButtonBox.ButtonRole
_MOST_KMH = 130


class RoadsDialog(QDialog):
    remove_wanted = Signal()

    def __init__(
        self, map_file: Path | None, options: RoadOptions, datum: str, in_use: bool, parent: QWidget | None
    ) -> None:
        super().__init__(parent)
        self.setWindowTitle(self.tr("Road distances"))
        about = self.tr(
            "Fills the Distances and Times sheets from an OpenStreetMap file of your region, and draws the "
            "routes along the roads. Figures that you typed are kept. No network is needed."
        )
        caution = self.tr(
            "A map can be wrong or lack a ban. Drivers must follow the signs and their permits."
        )
        vbox(
            plain_label(about, wrap=True),
            self._map_form(map_file, datum),
            hbox(self._tanker_box(), (self._speeds_box(), 1)),
            plain_label(f"{caution}\n{say(MAP_CREDIT)}", wrap=True),
            self._buttons(in_use),
            on=self,
        )
        self.calculate.setDefault(True)
        self._show(options)

    @property
    def map_file(self) -> Path:
        # Explorer's "Copy as path" adds quotes.
        return Path(self.file.text().strip().strip('"')).absolute()

    @property
    def options(self) -> RoadOptions:
        sizes = {name: box.value() for name, box in self.tanker.items()}
        return RoadOptions(**sizes, speeds={name: box.value() for name, box in self.speeds.items()})

    def accept(self) -> None:
        if not self.file.text().strip():
            self._browse()
        if self.file.text().strip():
            super().accept()

    def _map_form(self, map_file: Path | None, datum: str) -> QFormLayout:
        self.file = QLineEdit(str(map_file or ""))
        self.file.setPlaceholderText(self.tr("A file whose name ends in .osm.pbf"))
        self.browse = QPushButton(self.tr("&Choose…"))
        self.browse.setAutoDefault(False)
        self.browse.clicked.connect(self._browse)
        self.datum = QComboBox()
        self.datum.addItem(self.tr("GPS or BeiDou (WGS-84)"), "WGS-84")
        self.datum.addItem(self.tr("Amap or Tencent Maps (GCJ-02)"), "GCJ-02")
        self.datum.addItem(self.tr("Baidu Maps (BD-09)"), "BD-09")
        self.datum.setCurrentIndex(self.datum.findData(datum))
        self.datum.setToolTip(self.tr("Chinese map services shift their coordinates by 0.5 to 1.4 km"))
        form = QFormLayout()
        form.addRow(self.tr("Map file"), hbox(self.file, self.browse))
        form.addRow(self.tr("Coordinates from"), self.datum)
        return form

    def _tanker_box(self) -> QGroupBox:
        box = QGroupBox(self.tr("Your largest tanker, loaded"))
        form = QFormLayout(box)
        self.tanker: dict[str, QDoubleSpinBox] = {}
        for name, label, most, decimals in (
            ("weight_t", self.tr("Gross weight (t)"), 200, 1),
            ("height_m", self.tr("Height (m)"), 10, 2),
            ("width_m", self.tr("Width (m)"), 10, 2),
            ("length_m", self.tr("Length (m)"), 60, 1),
            ("top_speed_kmh", self.tr("Top speed (km/h)"), _MOST_KMH, 0),
        ):
            self.tanker[name] = _spin(1, most, decimals)
            form.addRow(label, self.tanker[name])
        return box

    def _speeds_box(self) -> QGroupBox:
        labels = {
            "motorway": self.tr("Motorway"),
            "trunk": self.tr("Trunk road"),
            "primary": self.tr("Primary road"),
            "secondary": self.tr("Secondary road"),
            "tertiary": self.tr("Tertiary road"),
            "link": self.tr("Slip road"),
            "unclassified": self.tr("Minor road"),
            "residential": self.tr("Residential street"),
            "service": self.tr("Service road"),
            "living_street": self.tr("Shared street"),
            "track": self.tr("Farm track"),
        }
        box = QGroupBox(self.tr("Usual speeds (km/h; 0 means never use)"))
        grid = QGridLayout(box)
        self.speeds = {name: _spin(0, _MOST_KMH, 0) for name in ROAD_CLASSES}
        for i, (name, spin) in enumerate(self.speeds.items()):
            column, row = divmod(i, (len(self.speeds) + 1) // 2)
            label = plain_label(labels[name])
            label.setBuddy(spin)
            grid.addWidget(label, row, 3 * column)
            grid.addWidget(spin, row, 3 * column + 1)
        grid.setColumnMinimumWidth(2, 12)
        return box

    def _buttons(self, in_use: bool) -> QDialogButtonBox:
        buttons = button_box(self, _Button.Cancel | _Button.RestoreDefaults)
        self.calculate = buttons.addButton(self.tr("Calculate"), _Role.AcceptRole)
        self.remove = buttons.addButton(self.tr("Remove road distances"), _Role.ResetRole)
        self.remove.setEnabled(in_use)
        self.remove.clicked.connect(self.remove_wanted)
        self.remove.clicked.connect(self.reject)
        buttons.button(_Button.RestoreDefaults).clicked.connect(lambda: self._show(RoadOptions()))
        return buttons

    def _browse(self) -> None:
        kinds = self.tr("OpenStreetMap files") + " (*.pbf)"
        name, _ = QFileDialog.getOpenFileName(self, self.tr("Map file"), self.file.text(), kinds)
        if name:
            self.file.setText(str(Path(name)))

    def _show(self, options: RoadOptions) -> None:
        for name, box in self.tanker.items():
            box.setValue(getattr(options, name))
        for name, box in self.speeds.items():
            box.setValue(options.speeds[name])


def _spin(least: float, most: float, decimals: int) -> QDoubleSpinBox:
    box = QDoubleSpinBox()
    box.setDecimals(decimals)
    box.setRange(least, most)
    box.setSingleStep(0.1 if decimals == 2 else 1)
    return box
