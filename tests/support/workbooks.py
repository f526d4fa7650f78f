"""Writes small Excel workbooks, with the parts and the cells that Excel itself saves."""

import zipfile
from typing import NamedTuple
from xml.sax.saxutils import escape, quoteattr

_MAIN = 'xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"'
_PACKAGE = "http://schemas.openxmlformats.org/package/2006"
_OFFICE = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
_TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml"


class Cell(NamedTuple):
    value: object
    format: object = 0  # the number of one of Excel's own, or a code
    formula: str = ""
    reading: str = ""  # which Japanese Excel keeps of all that is typed


def save_workbook(path, sheets, from_1904=False):
    """``sheets`` has the rows of each by its name: a list, or a dict by their numbers."""
    texts, formats = [], [0]

    def cell(place, given):
        value, shown_as, formula, reading = given if isinstance(given, Cell) else Cell(given)
        formats.extend({shown_as} - set(formats))
        kind = ""
        if isinstance(value, str) and formula:
            kind = ' t="str"'
        elif isinstance(value, str):
            hidden = reading and f'<rPh sb="0" eb="1"><t>{reading}</t></rPh>'
            texts.append(f"<si><t>{escape(value)}</t>{hidden}</si>")
            value, kind = len(texts) - 1, ' t="s"'
        content = (formula and f"<f>{formula}</f>") + ("" if value is None else f"<v>{value}</v>")
        start = f'<c r="{place}" s="{formats.index(shown_as)}"{kind}'
        return f"{start}>{content}</c>" if content else f"{start}/>"

    def row(number, values):
        cells = (cell(f"{chr(65 + at)}{number}", each) for at, each in enumerate(values))
        return f'<row r="{number}">{"".join(cells)}</row>'

    parts, listed, links, types = {}, "", "", ""
    for at, (name, rows) in enumerate(sheets.items(), 1):
        numbered = rows.items() if isinstance(rows, dict) else enumerate(rows, 1)
        data, part = "".join(row(*each) for each in numbered), f"worksheets/sheet{at}.xml"
        parts[f"xl/{part}"] = f"<worksheet {_MAIN}><sheetData>{data}</sheetData></worksheet>"
        listed += f'<sheet name="{name}" sheetId="{at}" r:id="rId{at}"/>'
        links += f'<Relationship Id="rId{at}" Type="{_OFFICE}/worksheet" Target="{part}"/>'
        types += f'<Override PartName="/xl/{part}" ContentType="{_TYPE}.worksheet+xml"/>'
    own = {code: 176 + at for at, code in enumerate(formats) if isinstance(code, str)}
    codes = "".join(f'<numFmt numFmtId="{own[c]}" formatCode={quoteattr(c)}/>' for c in own)
    styles = "".join(f'<xf numFmtId="{own.get(each, each)}"/>' for each in formats)
    parts |= {
        "[Content_Types].xml": f'<Types xmlns="{_PACKAGE}/content-types">{types}</Types>',
        "xl/workbook.xml": f'<workbook {_MAIN} xmlns:r="{_OFFICE}">'
        f'<workbookPr date1904="{int(from_1904)}"/><sheets>{listed}</sheets></workbook>',
        "xl/_rels/workbook.xml.rels": f'<Relationships xmlns="{_PACKAGE}/relationships">'
        f"{links}</Relationships>",
        "xl/sharedStrings.xml": f"<sst {_MAIN}>{''.join(texts)}</sst>",
        "xl/styles.xml": f"<styleSheet {_MAIN}><numFmts>{codes}</numFmts>"
        f'<cellStyleXfs><xf numFmtId="0"/></cellStyleXfs><cellXfs>{styles}</cellXfs></styleSheet>',
    }
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as book:
        for name, text in parts.items():
            book.writestr(name, text)
    return path


def office_workbook(path):
    """A cover sheet, and then two sites under a title, as a Japanese office keeps them."""
    headings = [Cell("名称", reading="メイショウ"), Cell("緯度", reading="イド"), "経度"]
    east = [Cell("東崎", reading="ヒガシザキ"), 33.4, Cell(133.9, formula="133+0.9"), "007"]
    rows = [
        [None, "物件一覧"],
        [],
        [None, *headings, "証券", "郵便", "金額", "始期"],
        [None, *east, Cell(10007, "000\\-0000"), Cell(12 * 10**9, '#,##0"円"'), Cell(43922, 31)],
        [],
        [
            None,
            "西崎",
            "３４．７",
            "135°12′E",
            Cell(10, "000"),
            None,
            "5,000",
            Cell(43923, "ggge.m.d"),
        ],
        [None, "合計", None, None, None, None, Cell(12 * 10**9, formula="SUM(G4:G6)")],
    ]
    return save_workbook(path, {"表紙": [["2040年度"]], "物件": rows})
