"""A masked form at a visit leaves no trace in what a site sees."""

from support.lab_form import ignore
from support.pages import table_rows

DRUG_LEVEL = """
form: drug
title: Drug level
masked: true
sections:
  - id: level
    title: Level
    items: [{id: level, label: Level, type: number, expected: 0 to 1}]
"""


def test_the_lists_read_the_same_after_masked_results(study):
    (study.folder / "forms/drug.yaml").write_text(DRUG_LEVEL)
    definition = study.folder / "study.yaml"
    definition.write_text(definition.read_text().replace(
        "  - {use: assignment}\n", "  - {use: assignment}\n  - {use: drug, visits: all}\n"))
    study.stack.run("study", "load", study.folder)

    def seen():
        return [study.get("site01").text, *(row.text for below in ("/participants", "/overdue")
                                            for row in table_rows(study.get("site01", below)))]

    before = seen()
    assert any("Overdue visit" in text for text in before)
    study.at("A1", "drug").by("statistician").save({"level": "50", **ignore("level")})
    study.at("A2", "drug").by("statistician").save(level="0")
    assert seen() == before
