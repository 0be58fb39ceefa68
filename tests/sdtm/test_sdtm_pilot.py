"""The CDISC pilot trial goes in and comes out again."""

import csv
import shutil
from collections import Counter

from support.sdtm_trial import cells_not_stored, differences, exported, stored_values


def test_every_row_is_taken_and_comes_back(pilot):
    assert "95741 new, 0 unchanged, 0 changed, 0 conflicting, 0 refused" in pilot.output
    files = exported(pilot.stack, pilot.study)
    assert len(files["lb"]) == 59580
    for domain in "lb dm ae ds sv".split():
        source = pilot.source(domain)
        assert differences(domain, source, files[domain])[:5] == []
        assert list(files[domain][0]) == list(source[0]), "the same variables, in the same order"


def test_computed_flags_equal_the_laboratorys(pilot, tmp_path):
    pilot.stack.run("export", "--study", pilot.study, "--format", "csv", "--out", tmp_path / "out")
    # Its column `flag` is computed from result and range; LBNRIND is its `reported_flag`.
    with (tmp_path / "out/labs.csv").open(newline="") as file:
        computed = {(row["participant"], row["test"], row["collected"]): row["flag"]
                    for row in csv.DictReader(file)}
    shutil.rmtree(tmp_path / "out")
    comparable = [row for row in pilot.source("lb") if row["LBSTRESN"] and row["LBORNRHI"]]
    assert len(comparable) == 56659
    assert [row for row in comparable
            if computed[row["USUBJID"], row["LBTESTCD"], row["LBDTC"]] != row["LBNRIND"][0]] == []


def test_what_is_stored(pilot, sql):
    records = stored_values(sql, pilot.study)
    for domain in "ex vs sc".split():
        assert cells_not_stored(records, domain, pilot.source(domain))[:5] == []

    def saved(form):
        return [items for key, items in records.items() if key[2] == form]

    assert Counter(items["state"] for items in saved("status")) == {
        "completed": 110, "left_study": 144, "screen_failure": 52}
    assert Counter(items.get("arm") for items in saved("assignment")) == {
        "Placebo": 86, "Xanomeline Low Dose": 84, "Xanomeline High Dose": 84, None: 52}
    assert Counter(item for items in saved("baseline") for item in items) == {
        "height": 254, "weight": 253}
    checks = Counter(row["check_id"] for row in sql(
        "SELECT check_id FROM edit WHERE study = %s AND state = 'open'", pilot.study))
    assert (checks["fatal"], checks["hospitalised"]) == (3, 30)


def test_transport_files_say_what_the_csv_files_did(pilot, tmp_path):
    for name in ("dm", "ae", "tv"):
        shutil.copy(pilot.folder / f"xpt/{name}.xpt", tmp_path / f"{name.upper()}.XPT")
    output = pilot.stack.run("import", "--study", pilot.study, "--kind", "sdtm", tmp_path)
    assert output.strip().endswith("0 new, 1518 unchanged, 0 changed, 0 conflicting, 0 refused, "
                                   "0 held.")
    assert "version" not in output
