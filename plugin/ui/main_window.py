"""Everything that Taifu adds to QGIS's main window."""

from __future__ import annotations

import contextlib
from typing import Any, Callable

from qgis.core import QgsApplication, QgsProject
from qgis.gui import QgisInterface
from qgis.PyQt import sip
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtGui import QIcon
from qgis.PyQt.QtWidgets import QAction, QDockWidget, QMenu, QToolButton

from ...geocore.jobs.table import JOBS
from .. import handover, jobs, messages, settings
from ..map import barbs, focus, highlight, layout, timeline, wording
from ..map.launches import LaunchKeeper
from ..resources import icon, tr
from .browser import BrowserProvider
from .drop import DropHandler
from .export_dialog import ExportDialog
from .exposure_panel import ExposurePanel
from .locator import StormFilter
from .opener import Opener
from .plot_panel import PlotPanel


class Window:
    """``undo`` gets the reverse of each step."""

    def __init__(self, iface: QgisInterface, undo: contextlib.ExitStack) -> None:
        self._iface, self._undo = iface, undo
        self._owned(LaunchKeeper())
        self.opener = self._owned(Opener(iface.mainWindow()))
        self.exposure_panel = self._dock(ExposurePanel(iface.mapCanvas()))
        self.plot_panel = self._dock(PlotPanel())
        iface.mainWindow().tabifyDockWidget(self.exposure_panel, self.plot_panel)
        self.export_dialog = self._owned(ExportDialog(iface.mainWindow()))
        self._add_actions()
        self._add_entrances()
        for signal in (iface.mapCanvas().temporalRangeChanged, iface.projectRead):
            self._connect(signal, timeline.keep_still)
        self._connect(iface.newProjectCreated, timeline.stop)
        for panel in (self.exposure_panel, self.plot_panel):
            self._connect(QgsProject.instance().cleared, panel.clear)
        self._connect(iface.projectRead, wording.present_all)
        self._connect(QgsProject.instance().projectSaved, handover.offer)
        undo.callback(highlight.clear)
        undo.callback(messages.clear)
        undo.callback(jobs.abandon_all)

    def _owned(self, thing: Any) -> Any:
        self._undo.callback(sip.delete, thing)
        if hasattr(thing, "release"):
            self._undo.callback(thing.release)
        return thing

    def _connect(self, signal: Any, slot: Callable[[], Any]) -> None:
        self._undo.callback(signal.disconnect, signal.connect(slot))

    def _dock(self, panel: QDockWidget) -> Any:
        self._owned(panel)
        self._iface.addDockWidget(Qt.DockWidgetArea.RightDockWidgetArea, panel)
        panel.hide()
        self._undo.callback(self._iface.removeDockWidget, panel)
        return panel

    def _add_actions(self) -> None:
        self._toolbar = self._owned(self._iface.addToolBar("Taifu"))
        self._toolbar.setObjectName("TaifuToolbar")
        self._menu = self._owned(self._iface.pluginMenu().addMenu(icon("taifu"), "&Taifu"))
        self._action(
            "Open", icon("taifu"), tr("Open best tracks or soundings…"), self.opener.show_dialog
        )
        playing = self._action(
            "Play", icon("play"), tr("Play or leave the timeline"), _toggle_timeline
        )
        playing.setCheckable(True)
        # Not the controller's own signal for its mode, which Python cannot connect to on 3.22.
        ranges = self._iface.mapCanvas().temporalRangeChanged
        self._connect(ranges, lambda: playing.setChecked(timeline.is_on()))
        playing.triggered.connect(lambda: playing.setChecked(timeline.is_on()))
        self._action(
            "Alone",
            icon("alone"),
            tr("Show the selected storm or launch alone"),
            focus.show_selected_alone,
        )
        self._action("All", icon("all"), tr("Show all storms and launches"), focus.show_all)
        self._add_barb_menu()
        asking = self._action(
            "Exposure",
            icon("exposure"),
            tr("Which storms hit this place?"),
            self.exposure_panel.begin,
        )
        asking.setCheckable(True)
        self.exposure_panel.tool.setAction(asking)
        self._add_analysis_menu()
        self._action(
            "Plot", icon("plot"), tr("Plot the selected storm or launch"), self.plot_panel.begin
        )
        self._action("Layout", icon("layout"), tr("Make a print layout"), layout.open_new)
        save = QgsApplication.getThemeIcon("/mActionFileSaveAs.svg")
        self._action("Export", save, tr("Export storms and launches…"), self.export_dialog.begin)
        self._add_units_switch()

    def _add_units_switch(self) -> None:
        self._menu.addSeparator()
        switch = self._menu.addAction(tr("Local time (JST for JMA), m/s and km"))
        switch.setObjectName("TaifuLocal")
        switch.setCheckable(True)
        switch.setChecked(settings.LOCAL_UNITS.get())
        switch.triggered.connect(self._use_local_units)

    def _use_local_units(self, is_local: bool) -> None:
        settings.LOCAL_UNITS.set(is_local)
        wording.present_all()
        for part in (self.opener, self.exposure_panel, self.plot_panel):
            part.present()

    def _action(self, name: str, picture: QIcon, text: str, run: Callable[[], Any]) -> QAction:
        action = QAction(picture, text, self._toolbar)
        action.setObjectName(f"Taifu{name}")
        action.triggered.connect(lambda: run())
        self._toolbar.addAction(action)
        self._menu.addAction(action)
        return action

    def _add_barb_menu(self) -> None:
        menu = QMenu(self._toolbar)
        for pres_hpa in barbs.STANDARD_HPA:
            choice = menu.addAction(f"{pres_hpa} hPa")
            choice.setCheckable(True)
            choice.setData(pres_hpa)

        def tick_current() -> None:
            for each in menu.actions():
                each.setChecked(each.data() == barbs.pressure())

        menu.aboutToShow.connect(tick_current)
        menu.triggered.connect(lambda chosen: barbs.set_pressure(chosen.data()))
        self._add_menu("Barbs", icon("barb"), tr("Pressure of the wind barbs"), menu)

    def _add_analysis_menu(self) -> None:
        menu = QMenu(self._toolbar)
        for job in (job for job in JOBS.values() if job.is_analysis):
            menu.addAction(f"{tr(job.title)}…").setData(f"taifu:{job.algorithm}")
        menu.triggered.connect(lambda chosen: _open_algorithm(chosen.data()))
        picture = QgsApplication.getThemeIcon("/mActionSum.svg")
        self._add_menu("Analyse", picture, tr("Analyse the loaded storms"), menu)

    def _add_menu(self, name: str, picture: QIcon, text: str, menu: QMenu) -> None:
        action = self._action(name, picture, text, lambda: None)
        action.setMenu(menu)
        self._toolbar.widgetForAction(action).setPopupMode(
            QToolButton.ToolButtonPopupMode.InstantPopup
        )

    def _add_entrances(self) -> None:
        iface, undo = self._iface, self._undo
        drops = self._owned(DropHandler(self.opener))
        iface.registerCustomDropHandler(drops)
        undo.callback(iface.unregisterCustomDropHandler, drops)
        items, registry = BrowserProvider(self.opener), QgsApplication.dataItemProviderRegistry()
        registry.addProvider(items)
        undo.callback(items.withdraw, registry)
        search = StormFilter()
        iface.registerLocatorFilter(search)
        undo.callback(iface.deregisterLocatorFilter, search)


def _open_algorithm(algorithm_id: str) -> None:
    import processing

    processing.execAlgorithmDialog(algorithm_id)


def _toggle_timeline() -> None:
    if timeline.is_on():
        timeline.stop()
    else:
        timeline.play()
