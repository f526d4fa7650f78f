"""The dialog that opens files: choose a source, see what it holds, filter, import."""

from __future__ import annotations

from pathlib import Path

from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtGui import QShowEvent
from qgis.PyQt.QtWidgets import (
    QCheckBox,
    QDialog,
    QDialogButtonBox,
    QFileDialog,
    QLabel,
    QLineEdit,
    QPushButton,
    QWidget,
)

from ...geocore.about import SAMPLE
from ...geocore.formats.reading import read
from ...geocore.formats.registry import FORMATS, suffixes
from ...geocore.geopackage.stored_file import StoredFile
from ...geocore.model.agencies import AGENCIES
from ...geocore.model.catalog import Catalog
from ...geocore.model.stations import SeveralStations, Station
from ...geocore.progress import Progress
from .. import current, importing, messages, settings, storage
from ..download import download
from ..resources import icon, tr
from .contents import Contents
from .download_dialog import DownloadDialog
from .output_box import OutputBox
from .widgets import AgencyBox, Status, column, row


class ImportDialog(QDialog):
    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent, objectName="TaifuImportDialog", windowIcon=icon("taifu"))
        self.setWindowTitle(tr("Taifu: open best tracks and soundings"))
        self._paths: list[str] = []
        self.files = QLineEdit(readOnly=True)
        self.files.setPlaceholderText(tr("Best tracks, position tables, soundings"))
        self.skip_bad = QCheckBox(tr("Skip damaged lines"), checked=settings.SKIP_BAD.get())
        self.skip_bad.toggled.connect(lambda: self.read(self._paths))
        self.agency, self.status = AgencyBox(lambda: self.read(self._paths)), Status()
        self.status.failed.connect(lambda: self._offer_skipping(has_failed=True))
        self.status.say(tr("Choose files, try the sample, or download from JMA, IBTrACS or IGRA."))
        self.contents = Contents()
        unnamed = tr("A new GeoPackage, named after the input")
        self.output = OutputBox("GeoPackage (*.gpkg)", unnamed)
        self.download_dialog = DownloadDialog(self)
        self.download_dialog.accepted.connect(self._download)
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Close, rejected=self.reject)
        self.import_button = buttons.addButton("", QDialogButtonBox.ButtonRole.AcceptRole)
        self.import_button.setDefault(True)
        buttons.accepted.connect(self._import)
        self.finished.connect(self._closing)
        self.contents.changed.connect(self._count)
        for box in self.output.layer_boxes.values():
            box.toggled.connect(self._count)

        source = row(self.files, self.agency, wide=self.files)
        for name, text, action in (
            ("files", tr("Files…"), self._choose_files),
            ("sample", tr("Sample"), lambda: self.read([str(SAMPLE)])),
            ("download", tr("Download…"), self.download_dialog.ask),
        ):
            source.addWidget(QPushButton(text, objectName=name, autoDefault=False, clicked=action))
        # In the list's place, while there is nothing to list.
        self._formats = QLabel("\n".join(tr(each.title) for each in FORMATS))
        self._formats.setAlignment(Qt.AlignmentFlag.AlignCenter)
        parts = source, self.status, self._formats, self.contents, self.output
        self.setLayout(column(*parts, row(self.skip_bad, buttons), tall=self.contents))
        self.layout().setStretchFactor(self._formats, 1)
        self.resize(940, 660)
        self._show_files([], None)

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        if self.contents.in_extent.isChecked() or self.contents.in_extent.isHidden():
            self.contents.refresh()  # the map may have moved, or may be new

    def read(self, paths: list[str]) -> None:
        if not paths:
            return
        if len(paths) == 1 and StoredFile(paths[0]).is_taifus:
            with messages.reporting(self.status.say):
                importing.open_geopackage(Path(paths[0]))
                self.accept()
            return
        self._show_files(paths, None)
        skip_bad, agency = self.skip_bad.isChecked(), self.agency.currentData()
        self.status.run(
            tr("Reading {file}", file=Path(paths[0]).name),
            lambda progress: read(paths, skip_bad, progress, agency),
            lambda catalog: self.show_contents(paths, catalog),
        )

    def show_contents(self, paths: list[str], catalog: Catalog) -> None:
        self._show_files(paths, catalog)
        notes = [tr("All that is listed is imported, unless you select rows.")]
        if paths == [str(SAMPLE)]:
            notes.insert(0, tr("These storms and launches are invented."))
        if count := len(messages.worth_a_warning(catalog.problems)):
            notes.append(tr("Warnings: {count}, listed in the log after the import.", count=count))
        self.status.say(" ".join(notes))

    def _show_files(self, paths: list[str], catalog: Catalog | None) -> None:
        if paths != self._paths:
            self.agency.offer([])
        if catalog and catalog.storms.from_ibtracs.any():
            choices = [(None, tr("One track for each storm")), ("all", tr("Every agency's track"))]
            self.agency.offer([*choices, *((code, code) for code in AGENCIES)])
        self._paths = paths
        self.files.setText("; ".join(Path(path).name for path in paths))
        self.contents.set_catalog(catalog)
        self.output.offer(self.contents.lists.layers)
        for part in (self.contents, self.output):
            part.setVisible(catalog is not None)
        self._formats.setVisible(catalog is None)
        self._offer_skipping(has_failed=False)
        self._count()

    def _offer_skipping(self, has_failed: bool) -> None:
        is_unread = has_failed and bool(self._paths) and not any(self.contents.holds)
        self.skip_bad.setVisible(is_unread or self.skip_bad.isChecked())

    def _choose_files(self) -> None:
        patterns = " ".join(f"*{suffix} *{suffix.upper()}" for suffix in suffixes(FORMATS))
        kinds = f"{tr('Best tracks and soundings')} ({patterns});;{tr('All files')} (*)"
        paths, _ = QFileDialog.getOpenFileNames(
            self, tr("Open best tracks or soundings…"), settings.INPUT_FOLDER.get(), kinds
        )
        if paths:
            settings.INPUT_FOLDER.set(str(Path(paths[0]).parent))
            self.read(paths)

    def _download(self) -> None:
        choice, folder = self.download_dialog.choice(), storage.own_folder()
        if choice.current:  # there is nothing to choose
            current.update()
            self.accept()
            return
        # Launches join the storms that are listed, or the reverse, to find those near a storm.
        storms, launches = self.contents.holds
        is_of_soundings = choice.station is not None
        is_other_kind = (storms, launches) == (is_of_soundings, not is_of_soundings)
        kept = self._paths if is_other_kind else []

        def work(progress: Progress) -> Path | list[Station]:
            try:
                return download(choice, folder, progress)
            except SeveralStations as several:
                return several.candidates

        def done(result: Path | list[Station]) -> None:
            if isinstance(result, Path):
                self.read([*kept, str(result)])
            else:
                self.download_dialog.ask_which(result)

        self.status.run(tr("Downloading {file}", file=choice.name), work, done)

    def _count(self) -> None:
        storms, launches = map(len, self.contents.chosen_rows())
        has_rivals = self.contents.lists.has_rival_tracks
        of_storms = tr("tracks: {count}") if has_rivals else tr("storms: {count}")
        numbers = (of_storms, storms), (tr("launches: {count}"), launches)
        counts = [text.format(count=count) for text, count in numbers if count]
        self.import_button.setText(tr("Import") + f" ({', '.join(counts)})" * bool(counts))
        self.import_button.setEnabled(bool(counts) and self.output.layers != [])

    def _import(self) -> None:
        catalog, box = self.contents.chosen(), self.output
        if catalog is None:
            return
        typed, storms = box.path((".gpkg",)), catalog.storms
        stem = storms.title(0) if len(storms) == 1 else storage.stem_of(self._paths)
        path = typed or storage.new_geopackage(stem)
        importing.import_catalog(catalog, path, box.choices)
        box.remember(typed)
        # A name left standing would aim the next import at this one's file.
        box.file.setFilePath("")
        box.overwrite.setChecked(False)
        self.accept()

    def _closing(self) -> None:
        if self.status.cancel_button.isVisibleTo(self):
            self.status.cancel()
        self.contents.remember()
        settings.SKIP_BAD.set(self.skip_bad.isChecked())
