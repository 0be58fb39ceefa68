"""A workbook's number format can show a limit of measurement that the cell does not hold."""

import openpyxl

from support.review import study  # noqa: F401

CELLS = [(0.2, '"<"0.0'), (0.3, '"<"0.0;-0.0;0.0'), (0.4, '0.0;-0.0;"<0.2"'), (0, "0.0;-0.0;0.0"),
         (-0.2, '0.0;"<"0.0'), (0, '0.0;-0.0;"<0.2"'), (0, '"<"0.0;-0.0;0.0')]


def test_a_value_is_stored_as_it_is_shown_or_refused(study):  # noqa: F811
    book = openpyxl.Workbook()
    book.active.append(["participant", "visit", "collected", "test", "result", "unit"])
    for row, (value, shown_as) in enumerate(CELLS, 2):
        book.active.append(["A1", "V1", f"2020-01-{10 + row}", "BILI", value, "mg/dL"])
        book.active.cell(row, 5).number_format = shown_as
    book.save(study.folder / "results.xlsx")
    refused = study.folder / "refused.csv"
    study.stack.cli("import", "--study", study.id, "--kind", "labs", "--refused-to", refused,
                    study.folder / "results.xlsx")
    assert [row["result"] for row in study.export().rows("labs")] == ["<0.2", "<0.3", "0.4", "0.0"]
    assert refused.read_text().count("The cell's format has a sign") == 3
