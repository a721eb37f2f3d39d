"""Writes the files of ContainersTest."""

import datetime
import gzip
import zipfile
from pathlib import Path

import numpy as np
import openpyxl

ROWS = [[1.125, -2, 3], [0.5, 40, 1], [2.375, 7, -2.5]]
TABLE = [["a", "b", "y"], *ROWS]
TEXT = "".join(",".join(map(str, row)) + "\n" for row in TABLE)


def workbook(name, **sheets):
    book = openpyxl.Workbook()
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    book.save(name)


def archive(name, members):
    with zipfile.ZipFile(name, "w", zipfile.ZIP_DEFLATED) as file:
        for member, text in members.items():
            file.writestr(member, text)


Path("plain.csv").write_text(TEXT)
workbook("one.xlsx", Data=[["A title"], [], *TABLE])
workbook("two.xlsx", First=TABLE[:3], Second=TABLE)
workbook("dates.xlsx", Data=[TABLE[0], [datetime.date(2020, 1, 2), 1, 2], *ROWS])
workbook("text.xlsx", Data=[*TABLE, [0.5, "1,234", 2]])
archive("one.zip", {"set/README.txt": "Words.", "set/a.csv": TEXT, "__MACOSX/set/._a.csv": "x"})
archive("two.zip", {"a.csv": "y\n", "set/b.csv": TEXT})
archive("blank.zip", {"a.csv": TEXT + "\n" * 3_000_000})
x = np.array(ROWS)
for stem, array in {"rows": x, "columns": np.asfortranarray(x), "big-endian": x.astype(">f4"),
                    "half": x.astype("f2"), "flat": x[0], "objects": x.astype(object),
                    "complex": x.astype(complex),
                    "nan": np.where(x == 0.5, np.nan, x)}.items():
    np.save(stem + ".npy", array)
np.savez_compressed("one.npz", x)
Path("rows.npy.gz").write_bytes(gzip.compress(Path("rows.npy").read_bytes()))
Path("cut.npy").write_bytes(Path("rows.npy").read_bytes()[:-9])
Path("cut.xlsx").write_bytes(Path("one.xlsx").read_bytes()[:2000])
with open("huge.npy", "wb") as huge:
    np.lib.format.write_array_header_1_0(
        huge, {"descr": "<f8", "fortran_order": False, "shape": (10**8, 100)})
