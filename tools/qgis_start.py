"""The script that ``in_qgis`` gives QGIS: install the zip as a user would, then run the module."""

import faulthandler
import importlib
import json
import os
import sys
import traceback
from pathlib import Path

import pyplugin_installer
from qgis import utils
from qgis.PyQt.QtCore import QTimer
from qgis.PyQt.QtWidgets import QApplication, QMessageBox


def dismiss_message_box() -> None:
    box = QApplication.activeModalWidget()
    if isinstance(box, QMessageBox):
        print(f"Dismissed a message: {box.text()}", flush=True)
        box.reject()


def run_job() -> None:
    job = json.loads(os.environ["TAIFU_JOB"])
    sys.stdout, sys.stderr = sys.__stdout__, sys.__stderr__
    # QGIS would show a dialog, and wait for a click that never comes.
    sys.excepthook = traceback.print_exception
    utils.showException = lambda *error, **_: traceback.print_exception(*error[:3])
    watchdog = QTimer()
    watchdog.timeout.connect(dismiss_message_box)
    watchdog.start(2000)
    faulthandler.enable()
    status = 1
    try:
        utils.iface.mainWindow().setGeometry(0, 0, 1500, 940)
        pyplugin_installer.instance().installFromZipFile(job["zip"])
        status = int(importlib.import_module(job["module"]).main(job["arguments"]) or 0)
    except BaseException:
        traceback.print_exc()
    Path(job["home"], "status").write_text(str(status))
    print(flush=True)
    os._exit(0)


QTimer.singleShot(0, run_job)
