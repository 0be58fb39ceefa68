"""The CDISC pilot comes out of the CSV export as it went in."""

from collections import Counter
from decimal import Decimal, InvalidOperation

import pandas

from support.pilot import pilot  # noqa: F401


def meaning(text):
    """The source writes .5 for 0.5. The decimals count."""
    try:
        return str(Decimal(text))
    except InvalidOperation:
        return text


def test_every_result_equals_its_source(pilot, tmp_path):  # noqa: F811
    pilot.stack.run("export", "--study", pilot.study, "--format", "csv", "--out", tmp_path)
    tables = {name: pandas.read_csv(tmp_path / f"{name}.csv", dtype=str, keep_default_na=False)
              for name in ("labs", "participants", "form-adverse-events")}
    columns = {"participant": "USUBJID", "collected": "LBDTC", "result": "LBORRES",
               "unit": "LBORRESU", "low": "LBORNRLO", "high": "LBORNRHI"}
    source = pilot.source("lb")
    assert len(source) == 59580
    assert Counter(tuple(map(meaning, row)) for row in tables["labs"][list(columns)].values) == \
        Counter(tuple(meaning(row[name]) for name in columns.values()) for row in source)
    assert sorted(tables["participants"]["participant"]) == sorted(
        row["USUBJID"] for row in pilot.source("dm"))
    assert Counter(tables["form-adverse-events"]["participant"]) == Counter(
        row["USUBJID"] for row in pilot.source("ae"))
