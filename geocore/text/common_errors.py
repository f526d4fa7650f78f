"""The commonest errors, as templates by which ``language.translate`` finds their translations.

They are raised in English elsewhere. A test provokes each one, so a reworded error is noticed.
"""

TEMPLATES = (
    # A file that is missing, or of another kind.
    "{file}: there is no such file or folder. Check the name",
    (
        "{file}: cannot be read ({cause}). Check its permissions, and close any program that has it"
        " open"
    ),
    "{file}: the file is empty: download or copy it again",
    "{file}: the archive is broken or incomplete ({cause}). Download it again",
    (
        "{file}: this is not a {formats}: it begins {found}. For other agencies' tracks, use "
        "IBTrACS: taifu download --ibtracs SET fetches it"
    ),
    "{file}: this is a PDF document, not a data file",
    (
        "{file}: this is an Excel workbook or another spreadsheet. Open it in Excel, choose File > "
        'Save As > "CSV UTF-8", and use that file'
    ),
    (
        "{file}: this is a saved web page, not data. Right-click the link to the data and choose "
        '"Save link as", or copy the data lines into a text file'
    ),
    # A damaged line, and the words that fill its blanks.
    "{file}, line {line}, column {column}, {field}: found {found}, expected {expected}",
    "{file}, line {line}, column {column}, {field}: found nothing, expected {expected}",
    "a number from {low} to {high}",
    "a number from {low} to {high} ({unit})",
    "a date and hour as yymmddhh",
    "a date as yyyymmdd",
    "{count} digits: the line is cut short",
    "a header line or a data line",
    "tenths of a degree",
    "line",
    "time",
    "revision date",
    "grade",
    "latitude",
    "longitude",
    "central pressure",
    "maximum wind",
    (
        "Fix the file or download it again. To read the rest without these lines, use --skip-bad "
        '(Python: skip_bad=True; QGIS: "Skip damaged lines").'
    ),
    "Stopped after {count} faults. {advice}",
    # An output that cannot be written.
    (
        "{file}: it exists already. Use another name, or --overwrite (Python: overwrite=True; QGIS:"
        ' "Replace an existing output")'
    ),
    "{file}: it is an input, which is never overwritten. Use another name",
    "{file}: the folder {folder} does not exist. Create it, or choose another",
    "{file}: it is open in QGIS or another program. Close it there, or write to another name",
    "{file}: cannot be written ({cause}). Check that the disk is not full. Nothing was changed",
    (
        "{file}: cannot be written ({cause}). The folder or file is read-only, or in use. Choose "
        "another place. Nothing was changed"
    ),
    # Filters that keep nothing. Each sentence hands the rest on to the next.
    "No storm matches {filters}. {hints}",
    "No storm is named {name}. {hints}",
    "No storm has the number {name}. {hints}",
    "Did you mean {name}? {hints}",
    "Without the other filters: {name}. {hints}",
    "The input has storms of {seasons}.",
    "The input has storms of {seasons} and launches of {years}.",
)
