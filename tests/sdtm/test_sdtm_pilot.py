"""The CDISC pilot trial goes in and comes out again."""

import shutil
from collections import Counter

from support.export import Export
from support.pilot import pilot  # noqa: F401
from support.sdtm_trial import cells_not_stored, differences, exported, stored_values

# flake8: noqa: F811


def test_every_row_is_taken_and_comes_back(pilot):
    assert "95741 new, 0 unchanged, 0 changed, 0 conflicting, 0 refused" in pilot.output
    files = exported(pilot.stack, pilot.study)
    assert len(files["lb"]) == 59580
    for domain in "lb dm ae ds sv".split():
        source = pilot.source(domain)
        assert differences(domain, source, files[domain])[:5] == []
        assert list(files[domain][0]) == list(source[0]), "the same variables, in the same order"


def test_what_is_stored(pilot):
    export = Export(pilot.stack, pilot.study)
    for domain in "ex vs sc".split():
        assert cells_not_stored(export, domain, pilot.source(domain))[:5] == []

    # The flags of labs.csv are computed from the result and its range.
    computed = {(row["participant"], row["test"], row["collected"]): row["flag"]
                for row in export.rows("labs")}
    comparable = [row for row in pilot.source("lb") if row["LBSTRESN"] and row["LBORNRHI"]]
    assert len(comparable) == 56659
    assert [row for row in comparable
            if computed[row["USUBJID"], row["LBTESTCD"], row["LBDTC"]] != row["LBNRIND"][0]] == []

    records = stored_values(export)
    assert Counter(items["state"] for key, items in records.items() if key[2] == "status") == {
        "completed": 110, "left_study": 144, "screen_failure": 52}
    assert Counter(items.get("arm") for key, items in records.items() if key[2] == "assignment") == {
        "Placebo": 86, "Xanomeline Low Dose": 84, "Xanomeline High Dose": 84, None: 52}
    assert Counter(item for key, items in records.items() if key[2] == "baseline"
                   for item in items) == {"height": 254, "weight": 253}
    checks = Counter(row["check"] for row in export.rows("edits", state="open", item="serious"))
    assert (checks["fatal"], checks["hospitalised"]) == (3, 30)


def test_transport_files_say_what_the_csv_files_did(pilot, tmp_path):
    for name in ("dm", "ae", "tv"):
        shutil.copy(pilot.folder / f"xpt/{name}.xpt", tmp_path / f"{name.upper()}.XPT")
    output = pilot.stack.run("import", "--study", pilot.study, "--kind", "sdtm", tmp_path)
    assert output.strip().endswith("0 new, 1518 unchanged, 0 changed, 0 conflicting, 0 refused, "
                                   "0 held.")
    assert "version" not in output
