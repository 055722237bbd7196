#!/usr/bin/env python3
"""Start each target's corpus from the readers' test cases and the examples in the docs."""

import re
from pathlib import Path

HERE = Path(__file__).resolve().parent
SHEET = (
    '<worksheet><dimension ref="A1:C2"/><sheetData>'
    '<row r="1"><c r="A1" t="s"><v>0</v></c><c t="s"><v>1</v></c></row>'
    '<row r="2"><c r="A2"><v>1.125</v></c><c r="B2" t="inlineStr"><is><t>b</t></is></c>'
    '<c s="1"><v>45000.5</v></c></row></sheetData></worksheet>'
)

pages = [HERE.parent / f"docs/{name}.md" for name in ("formats", "networks", "preferences")]
seeds = [seed for page in pages for seed in re.findall(r"file=\S+\n(.*?)```", page.read_text("utf-8"), re.S)]
for path in sorted((HERE.parent / "crates/kdiverse-io/tests/reading/cases").glob("*.txt")):
    for case in path.read_text("utf-8").split("=== "):
        seeds.append("\f".join(re.findall(r"^--- \S+\n(.*?)(?=^--- |^\$ )", case, re.S | re.M)))

seeds += [
    "solution,index,from,to,capacity\n1,1,b,1,1\n2,0,a,b,-2\n\f12.5%",
    '{"schema": 1, "solutions": [{"edges": [{"index": 1, "from": "b", "to": "1"}], "pairs": [["a", "x"]]}]}',
]

for target in (HERE / "fuzz_targets").glob("*.rs"):
    corpus = HERE / "corpus" / target.stem
    corpus.mkdir(parents=True, exist_ok=True)
    inputs = [SHEET] if target.stem == "sheet" else [switches + seed for seed in seeds for switches in "\0\1"]
    for number, text in enumerate(inputs):
        (corpus / f"seed-{number}").write_bytes(text.encode())
