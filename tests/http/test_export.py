"""values.csv, edits.csv and audit.csv."""

from datetime import datetime, timedelta, timezone

import pytest

from accounts import read_logins
from client import Client
from full_form import VALUES, enrol as enrol_with
from support import form30
from support.lab_form import LabForm, ignore, override

COLUMNS = {
    "values": "participant site visit form status item value missing comment",
    "edits": "participant visit form item state message reason",
    "audit": "time user role action participant visit form item old new reason",
}
NORMALISED = {"completed_on": "2004-03-16", "draw_date": "2004-03-15", "draw_time": "08:30",
              "last_meal_date": "2004-03-14", "last_meal_time": "19:00"}


@pytest.mark.parametrize("name", COLUMNS)
def test_columns(export, name):
    wanted = COLUMNS[name].split()
    assert export().header(name)[:len(wanted)] == wanted


def test_every_value_comes_out_with_a_history_entry(lab):
    lab.fill().expect(303)
    stored = lab.stored()
    expected = {**VALUES, **NORMALISED}
    assert {item: value for item, value in stored.values.items() if value} == expected
    assert {row["site"] for row in stored.rows.values()} == {"01"}
    assert {row["item"]: row["new"] for row in stored.audit if row["item"]} == expected


def test_never_opened_skipped_and_answered_no_are_three_things(lab):
    lab.post({item: VALUES[item] for item in form30.due_at("W48")}, **ignore("pregnancy"),
             pregnancy="").expect(303)
    lab.at("W00").fill(pregnancy="2").expect(303)
    skipped, negative = lab.stored().rows["pregnancy"], lab.at("W00").stored().rows["pregnancy"]
    assert lab.at("W04").stored().rows == {}
    assert skipped["value"] == "" and skipped["missing"]
    assert (negative["value"], negative["missing"]) == ("2", "")


def test_codes_for_missing_never_come_out_as_numbers(lab):
    lab.fill({**override("platelets"), **ignore("bun")}, platelets="-9", bun="", globulin="-1",
             total_protein="7.0").expect(303)
    stored = lab.stored()
    rows = [stored.rows[item] for item in ("platelets", "bun", "globulin")]
    assert [row["value"] for row in rows] == ["", "", ""]
    assert len({row["missing"] for row in rows} - {""}) == 3


def test_ids_stay_text(enrol, export, site01):
    ids = ["001017", "1017", "1E5"]
    for participant in ids:
        enrol(participant=participant)
    assert set(ids) <= {row["participant"] for row in export().rows("values", item="initials")}
    assert site01.get("/studies/halt-c/participants/01017").status == 404


@pytest.mark.parametrize("born", ["1987", "1964-03"])
def test_a_partly_known_date_is_unchanged(enrol, export, born):
    participant = enrol(birth_date=born)
    rows = export().rows("values", participant=participant, item="birth_date")
    assert [row["value"] for row in rows] == [born]


def test_quotes_commas_and_lines_survive(lab):
    reason = 'Lab said "high", twice; see µ-slip'
    lab.fill({**override("alt", reason), "alt.comment": 'a,"b"'}, alt="612").expect(303)
    stored = lab.stored()
    assert (stored.edits[0]["reason"], stored.rows["alt"]["comment"]) == (reason, 'a,"b"')
    assert "500" in stored.edits[0]["message"]


@pytest.mark.parametrize("formula", ["=1+1", "+A1", "-A1", "@SUM(A1)"])
def test_text_that_a_spreadsheet_would_run_stays_text(lab, formula):
    lab.fill({**override("alt", formula), "alt.comment": formula}, alt="612").expect(303)
    stored = lab.stored()
    for cell in (stored.rows["alt"]["comment"], stored.edits[0]["reason"]):
        assert cell.endswith(formula) and cell[0] not in "=+-@"


def test_three_time_zones_shift_nothing(new_stack):
    stack = new_stack(env={"TZ": "Pacific/Kiritimati"})
    stack.sql("SET GLOBAL time_zone = '-11:00'")
    stack.program.restart()
    client = Client(stack.url).sign_in("site01", read_logins(stack.directory)["site01"].password)
    lab = LabForm(stack, client, enrol_with(client, "ZONES"))
    before = datetime.now(timezone.utc) - timedelta(seconds=1)
    lab.fill().expect(303)
    stored = lab.stored()
    assert NORMALISED.items() <= stored.values.items()
    assert before <= datetime.fromisoformat(stored.audit[0]["time"]) <= datetime.now(timezone.utc)
    assert "UTC" in lab.page("/history").text


def test_no_export_without_the_database(stack, cli, tmp_path):
    stack.database.stop()
    done = cli("export", "--study", "halt-c", "--format", "csv", "--out", tmp_path)
    assert done.returncode == 1 and "database" in done.stderr.lower()
    assert list(tmp_path.iterdir()) == []
