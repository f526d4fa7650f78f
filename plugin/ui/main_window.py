"""Everything that Taifu adds to QGIS's main window."""

from __future__ import annotations

import contextlib
from typing import Any, Callable

from qgis.core import QgsApplication, QgsProject
from qgis.gui import QgisInterface
from qgis.PyQt import sip
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtWidgets import QAction, QDockWidget, QMenu, QToolButton

from ...geocore.jobs.table import JOBS
from ...geocore.present.qml import keys
from .. import current, handover, jobs, messages, settings, similar
from ..map import focus, highlight, layout, layout_layers, loaded, styling, timeline
from ..map.constants import MapConstants
from ..map.launches import LayerWatcher
from ..processing.provider import open_algorithm
from ..resources import icon, tr
from .course_tool import CourseTool
from .export_dialog import ExportDialog
from .exposure_panel import ExposurePanel
from .locator import StormFilter
from .opener import BrowserProvider, DropHandler, Opener
from .outlook_panel import OutlookPanel
from .plot_panel import PlotPanel

# Of the actions whose icon is not named as they are. A path leads into QGIS's theme.
_ICONS = {
    "Open": "taifu",
    "Barbs": "barb",
    "Analyse": "/mActionSum.svg",
    "Like": "/mIconLineLayer.svg",
    "Draw": "/mActionCaptureLine.svg",
    "Export": "/mActionFileSaveAs.svg",
}


class Window:
    """``undo`` gets the reverse of each step."""

    def __init__(self, iface: QgisInterface, undo: contextlib.ExitStack) -> None:
        self._iface, self._undo = iface, undo
        self.opener = self._owned(Opener(iface.mainWindow()))
        self.exposure_panel = self._dock(ExposurePanel(iface.mapCanvas()))
        self.plot_panel = self._dock(PlotPanel())
        self.outlook_panel = self._dock(OutlookPanel())
        for panel in (self.outlook_panel, self.plot_panel):
            iface.mainWindow().tabifyDockWidget(self.exposure_panel, panel)
        self.course_tool = self._owned(CourseTool(iface.mapCanvas()))
        self.export_dialog = self._owned(ExportDialog(iface.mainWindow()))
        self._owned(MapConstants(iface.mapCanvas()))
        self._add_actions()
        self._add_entrances()
        self._follow_layers()
        for signal in (iface.mapCanvas().temporalRangeChanged, iface.projectRead):
            self._connect(signal, timeline.keep_still)
        self._connect(iface.newProjectCreated, timeline.stop)
        for panel in (self.exposure_panel, self.plot_panel):
            self._connect(QgsProject.instance().cleared, panel.clear)
        self._connect(iface.projectRead, styling.present_all)
        self._connect(QgsProject.instance().layersWillBeRemoved, styling.prepare_removal)
        self._connect(QgsProject.instance().writeProject, lambda _: current.keep_files())
        self._connect(QgsProject.instance().projectSaved, handover.offer)
        layouts = QgsProject.instance().layoutManager()
        self._connect(layouts.layoutRemoved, layout_layers.remove_unused)
        undo.callback(highlight.clear)
        undo.callback(messages.clear)
        undo.callback(jobs.abandon_all)

    def _owned(self, thing: Any) -> Any:
        self._undo.callback(sip.delete, thing)
        if hasattr(thing, "release"):
            self._undo.callback(thing.release)
        return thing

    def _connect(self, signal: Any, slot: Callable[..., Any]) -> None:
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
        opening = self._action(
            "Open", tr("Open best tracks or soundings…"), self.opener.show_dialog
        )
        fetching = self._action("Current", tr("Fetch the current typhoon from JMA"), current.update)
        playing = self._action("Play", tr("Play or leave the timeline"), timeline.toggle)
        # Not the controller's own signal for its mode, which Python cannot connect to on 3.22.
        for signal in (self._iface.mapCanvas().temporalRangeChanged, playing.triggered):
            self._connect(signal, lambda: playing.setChecked(timeline.is_on()))
        self._alone = self._action(
            "Alone", tr("Show the selection alone, or all again"), focus.switch
        )
        self._alone.triggered.connect(self._fit_toolbar)
        plotting = self._action(
            "Plot", tr("Plot the selected storm or launch"), self.plot_panel.begin
        )
        asking = self._action(
            "Exposure", tr("Which storms hit this place?"), self.exposure_panel.begin
        )
        self.exposure_panel.tool.setAction(asking)
        printing = self._action("Layout", tr("Make a print layout"), layout.open_new)
        exporting = self._action(
            "Export", tr("Export storms and launches…"), self.export_dialog.begin
        )
        analysing, self._barbs = self._analysis_menu(), self._barb_menu()
        for action in (playing, self._alone, asking):
            action.setCheckable(True)

        usual = [opening, fetching, playing, self._alone, plotting, asking]
        self._toolbar.addActions([*usual, printing])
        self._menu.addActions([*usual, analysing, printing, exporting, self._barbs])
        button = self._toolbar.widgetForAction(asking)
        button.setMenu(analysing.menu())
        button.setPopupMode(QToolButton.ToolButtonPopupMode.MenuButtonPopup)
        # In no menu, but there for scripts and for a shortcut that a user gave it.
        showing_all = self._action("All", tr("Show all storms and launches"), focus.show_all)
        self._iface.mainWindow().addAction(showing_all)
        self._menu.addSeparator()
        switch = self._menu.addAction(tr("Local time (JST for JMA), m/s and km"))
        switch.setObjectName("TaifuLocal")
        switch.setCheckable(True)
        switch.setChecked(settings.LOCAL_UNITS.get())
        switch.triggered.connect(self._use_local_units)

    def _follow_layers(self) -> None:
        watcher = self._owned(LayerWatcher())
        watcher.selected.connect(self.plot_panel.follow)
        watcher.selected.connect(self.exposure_panel.follow)
        for slot in (self._fit_toolbar, self.plot_panel.follow_shown, self.exposure_panel.follow):
            watcher.shown_changed.connect(slot)
        self._connect(self._iface.currentLayerChanged, self.outlook_panel.follow)
        self._connect(QgsProject.instance().layersRemoved, self.outlook_panel.close_if_removed)
        ticks = QgsProject.instance().layerTreeRoot().visibilityChanged
        self._connect(ticks, self.exposure_panel.follow)
        self._fit_toolbar()

    def _fit_toolbar(self) -> None:
        self._alone.setChecked(focus.is_alone())
        if not loaded.taifu_layers(["levels"]):
            self._toolbar.removeAction(self._barbs)
        elif self._barbs not in self._toolbar.actions():
            self._toolbar.addAction(self._barbs)
            button = self._toolbar.widgetForAction(self._barbs)
            button.setPopupMode(QToolButton.ToolButtonPopupMode.InstantPopup)

    def _use_local_units(self, is_local: bool) -> None:
        settings.LOCAL_UNITS.set(is_local)
        styling.present_all()
        for part in (self.opener, self.exposure_panel, self.outlook_panel, self.plot_panel):
            part.present()

    def _action(self, name: str, text: str, run: Callable[[], Any]) -> QAction:
        file = _ICONS.get(name, name.lower())
        picture = QgsApplication.getThemeIcon(file) if file.startswith("/") else icon(file)
        action = QAction(picture, text, self._toolbar, objectName=f"Taifu{name}")
        action.triggered.connect(lambda: run())
        return action

    def _barb_menu(self) -> QAction:
        action, menu = self._submenu("Barbs", tr("Pressure of the wind barbs"))
        for pres_hpa in keys.STANDARD_HPA:
            choice = menu.addAction(f"{pres_hpa} hPa")
            choice.setCheckable(True)
            choice.setData(pres_hpa)

        def tick_current() -> None:
            for each in menu.actions():
                each.setChecked(each.data() == styling.barb_pressure())

        menu.aboutToShow.connect(tick_current)
        menu.triggered.connect(lambda chosen: styling.set_barb_pressure(chosen.data()))
        return action

    def _analysis_menu(self) -> QAction:
        action, menu = self._submenu("Analyse", tr("Analyse the loaded storms"))
        for job in (job for job in JOBS.values() if job.is_analysis):
            entry, key = menu.addAction(f"{tr(job.title)}…"), f"taifu:{job.algorithm}"
            entry.setData(key)
            entry.triggered.connect(lambda _, key=key: open_algorithm(key))
        menu.addSeparator()
        of_storm = tr("Storms like the forecast, or the selected storm")
        menu.addAction(self._action("Like", of_storm, similar.like_storm))
        menu.addAction(
            self._action("Draw", tr("Storms like a line that I draw"), self.course_tool.begin)
        )
        return action

    def _submenu(self, name: str, text: str) -> tuple[QAction, QMenu]:
        action, menu = self._action(name, text, lambda: None), QMenu(self._toolbar)
        action.setMenu(menu)
        return action, menu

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
