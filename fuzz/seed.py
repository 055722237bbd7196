#!/usr/bin/env python3
"""Start each target's corpus from the readers' test cases and the examples in the docs."""

import re
import struct
from pathlib import Path

HERE = Path(__file__).resolve().parent
SHEET = (
    '<worksheet><dimension ref="A1:C2"/><sheetData>'
    '<row r="1"><c r="A1" t="s"><v>0</v></c><c t="s"><v>1</v></c></row>'
    '<row r="2"><c r="A2"><v>1.125</v></c><c r="B2" t="inlineStr"><is><t>b</t></is></c>'
    '<c s="1"><v>45000.5</v></c></row></sheetData></worksheet>'
)
ODS = (
    '<d><style:style style:name="s"><style:table-properties table:display="true"/></style:style>'
    '<table:table table:name="a" table:style-name="s"><table:table-row table:number-rows-repeated="2">'
    '<table:table-cell office:value-type="string">'
    '<text:p>a<text:s text:c="2"/>&amp;</text:p></table:table-cell>'
    '<table:table-cell office:value="1.5" table:formula="=1" table:number-columns-repeated="2"/>'
    '<table:covered-table-cell office:date-value="2026-03-02T09:00:00"/></table:table-row></table:table></d>'
)


def xls() -> bytes:
    """The records of a workbook with one sheet, whose second shared string runs on into another record."""

    def record(kind: int, layout: str = "", *values: object) -> bytes:
        return struct.pack(f"<HH{layout}", kind, struct.calcsize(f"<{layout}"), *values)

    def start(offset: int) -> bytes:
        return (
            record(0x809, "HH", 0x600, 5)
            + record(0x41E, "HHB4s", 164, 4, 0, b"yyyy")
            + record(0xE0, "HH", 0, 164)
            + record(0x85, "IBBBB1s", offset, 0, 0, 1, 0, b"s")
            + record(0xFC, "IIHB1sHB1s", 2, 2, 1, 0, b"a", 2, 0, b"b")
            + record(0x3C, "B2s", 1, b"c\0")
            + record(0x0A)
        )

    cells = [
        record(0x200, "IIHHH", 0, 2, 0, 3, 0),
        record(0xFD, "HHHI", 0, 0, 1, 0),
        record(0xFD, "HHHI", 0, 1, 1, 1),
        record(0x203, "HHHd", 0, 2, 0, 1.5),
        record(0x204, "HHHHB1s", 1, 0, 1, 1, 0, b"d"),
        record(0xBD, "HHHIHIH", 1, 1, 1, 6, 1, 10, 2),
        record(0x06, "HHHdHIH", 2, 0, 1, 2.0, 0, 0, 0),
        record(0x205, "HHHBB", 2, 1, 1, 1, 0),
    ]
    return start(len(start(0))) + record(0x809, "HH", 0x600, 16) + b"".join(cells) + record(0x0A)


pages = [HERE.parent / f"docs/{name}.md" for name in ("formats", "networks", "preferences")]
pages.append(HERE.parent / "crates/kdiverse-io/tests/reading/networks.md")
seeds = [seed for page in pages for seed in re.findall(r"file=\S+\n(.*?)```", page.read_text("utf-8"), re.S)]
for path in sorted((HERE.parent / "crates/kdiverse-io/tests/reading/cases").glob("*.txt")):
    for case in path.read_text("utf-8").split("=== "):
        seeds.append("\f".join(re.findall(r"^--- \S+\n(.*?)(?=^--- |^\$ )", case, re.S | re.M)))

# A command, and then the files that it names.
commands = []
for path in sorted((HERE.parent / "crates/kdiverse-io/tests/reading/cases").glob("*.txt")):
    for case in path.read_text("utf-8").split("=== "):
        files = dict(re.findall(r"^--- (\S+)\n(.*?)(?=^--- |^\$ )", case, re.S | re.M))
        for line in re.findall(r"^\$ (.*)", case, re.M):
            named = [name for name in line.split() if name in files]
            words = [str(named.index(word)) if word in files else word for word in line.split()]
            commands.append("\f".join([" ".join(words), *map(files.get, named)]).encode())

seeds += [
    "solution,index,from,to,capacity\n1,1,b,1,1\n2,0,a,b,-2\n\f12.5%",
    '{"schema": 1, "solutions": [{"edges": [{"index": 1, "from": "b", "to": "1"}], "pairs": [["a", "x"]]}]}',
]

# Each file alone too, since a case may hold many.
seeds += [part for seed in seeds if "\f" in seed for part in seed.split("\f")]
request = (HERE.parent / "crates/kdiverse-io/tests/request/version-1.json").read_bytes()
own = {
    "sheet": [SHEET.encode()],
    "ods": [ODS.encode()],
    "xls": [xls()],
    "stated": commands,
    "terms": [command for command in commands if command.startswith(b"assign")],
    "request": [request],
}

for target in (HERE / "fuzz_targets").glob("*.rs"):
    corpus = HERE / "corpus" / target.stem
    corpus.mkdir(parents=True, exist_ok=True)
    switches = b"\0\1\x09\x48\xc8" if target.stem == "form" else b"\0\1"
    inputs = [bytes([switch]) + seed.encode() for seed in seeds for switch in switches]
    for number, content in enumerate(own.get(target.stem, inputs)):
        (corpus / f"seed-{number}").write_bytes(content)
