"""The study ninds against the three NINDS documents."""
import re

import pytest

from definition_files import catalogue, items, read, rows, sections, shared_text, tables

DOCUMENTS = {
    "als-labs": "als-laboratory-tests.txt",
    "stroke-labs": "stroke-laboratory-tests.txt",
    "lab-tracking": "laboratory-tests-and-tracking.txt",
}
MENDED = {
    "igh Density Lipoprotein (HDL)": "High Density Lipoprotein (HDL)",
    "Absolute Neutrophil": "Absolute Neutrophils",
    "Absolute Monocyte": "Absolute Monocytes",
}


def document(form):
    return re.sub(r"\[bookmark: \w+\]", "", shared_text(f"source-documents/{DOCUMENTS[form]}"))


def letters(text):
    return re.sub(r"\W", "", text).lower()


def printed_tables(form):
    """Each table as a list of rows, and each row as a list of cells."""
    return [
        [row[1:].split("\n\t") for row in table.split("\n\n")[1:] if row.startswith("\t")]
        for table in document(form).split("\n\tTest\n\tResult")[1:]
    ]


def printed_choices(form, question):
    """The run of tick boxes that follows the question."""
    after = document(form).split(question, 1)[1]
    boxes = re.search(r"(\|_\|[^|\n]*\s*)+", after).group()
    return [letters(re.sub(r"\(STOP\)|, specify", "", box)) for box in boxes.split("|_|")[1:]]


def test_the_counts_of_rows():
    assert len(rows("als-labs")) == 89
    assert len(rows("stroke-labs")) == 93
    assert sum("core" in row for row in rows("stroke-labs")) == 13
    assert not any("core" in row for row in rows("als-labs"))


@pytest.mark.parametrize("form", ["als-labs", "stroke-labs"])
def test_rows_follow_the_document(form):
    for table, printed in zip(tables(form), printed_tables(form), strict=True):
        for row, (name, result, *_) in zip(table, printed, strict=True):
            # A label may add the specimen, since the queue shows it outside its table.
            assert letters(row["label"]) in [
                letters(MENDED.get(name, name)) + specimen for specimen in ("", "csf", "urine")
            ]
            assert (row.get("core") == "true") == name.startswith("*"), name
            assert (row.get("result") == "antibody") == ("Titer" in result), name


@pytest.mark.parametrize("form", DOCUMENTS)
def test_columns_follow_the_document(form):
    text = document(form)
    printed = {"not_performed": "\tCheck if Test not Performed", "performed": "\tTest Performed"}
    for section in sections(form):
        if "tests" in section or "free_rows" in section:
            assert section.get("columns", []) == [key for key in printed if printed[key] in text]


@pytest.mark.parametrize(
    "form, item, question",
    [
        ("als-labs", "fasting", "participant was fasting?"),
        ("als-labs", "csf_done", "Was CSF testing done?"),
        ("als-labs", "urinalysis_normal", "Was urinalysis clinical normal?"),
        ("als-labs", "pregnancy_performed", "Has a pregnancy test been completed"),
        ("als-labs", "pregnancy_specimen", "Pregnancy Test Method"),
        ("als-labs", "pregnancy_result", "Pregnancy Test – Result"),
        ("als-labs", "pregnancy_na_reason", "N/A Reason"),
        ("stroke-labs", "panel", "Lab Panel:"),
        ("lab-tracking", "panel", "Lab Panel:"),
    ]
    + [
        (form, item, question)
        for form in ("stroke-labs", "lab-tracking")
        for item, question in [
            ("pregnancy_performed", "Was a pregnancy test performed?"),
            ("pregnancy_na_reason", "Reason Test N/A"),
            ("pregnancy_specimen", "Test Type"),
            ("pregnancy_result", "Result:"),
        ]
    ],
)
def test_choices_follow_the_document(form, item, question):
    defined = items(form)[item]
    labels = [*defined["choices"].values(), *filter(None, [defined.get("not_applicable")])]
    assert [letters(label) for label in labels] == printed_choices(form, question)


def test_the_als_header_follows_the_document():
    header = items("als-labs")
    labels = [*header["laboratory"]["choices"].values(), *header["panel"]["choices"].values()]
    assert [letters(label) for label in labels] == printed_choices("als-labs", "Where were")


@pytest.mark.parametrize("form", ["als-labs", "stroke-labs"])
def test_each_row_has_its_own_test_of_the_right_specimen(form):
    tests = catalogue()
    for key in ("id", "test", "label"):
        assert len({row[key] for row in rows(form)}) == len(rows(form))
    for section in sections(form):
        for row in section.get("tests", []):
            test = tests[row["test"]]
            assert section["panel"] in items(form)["panel"]["choices"]
            assert (test["specimen"] == "cerebrospinal fluid") == (section["id"] == "csf")
            assert (test["specimen"] == "urine") == (
                section["panel"] == "urinalysis" and row["id"] != "egfr"
            )
            assert test["name"].endswith("percent") == row["label"].endswith("(%)")


def test_only_the_pregnancy_form_demands_the_pregnancy_section():
    for form in [*DOCUMENTS, "pregnancy"]:
        required = [name for name, item in items(form).items() if "required" in item]
        assert required == ["pregnancy_performed" if form == "pregnancy" else "collected_date"]
        assert ("core" in items(form)["pregnancy_result"]) == (form == "stroke-labs")


def test_all_forms_are_offered_at_every_visit_and_one_is_due():
    forms = [form for form in read("ninds/study.yaml")["forms"]
             if "visits" in form and form["use"] != "visit"]
    assert {form["use"] for form in forms if form["visits"] == "all"} == {*DOCUMENTS, "pregnancy"}
    assert [form["use"] for form in forms if "optional" not in form] == ["stroke-labs"]
