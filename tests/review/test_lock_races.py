"""Imported results take no participant's lock, so a casebook's lock must reach them another way."""

from concurrent.futures import ThreadPoolExecutor

import pytest

from service import wait_until
from support.database import connect

NONE_WRONG = "Counts corrected: 0.\n"


@pytest.fixture
def imported(study):
    """A signed, imported form with a result that awaits its judgement."""
    file = study.folder / "results.csv"
    file.write_text("participant,visit,collected,test,result,unit,low,high\n"
                    "A1,V1,2020-01-17,GGT,444,U/L,5,50\n")
    study.stack.run("import", "--study", study.id, "--kind", "labs", file)
    place = study.at("A1", "lab-results")
    place.sign()
    return place


def queue_behind(stack, statement, *posts):
    """Sends the posts so that each waits, in this order, while `statement` holds its lock."""
    def waiting():
        return int(stack.sql("SHOW GLOBAL STATUS LIKE 'Innodb_row_lock_current_waits'")[0][1])

    with ThreadPoolExecutor() as pool, connect(stack) as holder:
        holder.query(statement)
        answers = []
        for post in posts:
            answers.append(pool.submit(post))
            assert wait_until(lambda: waiting() == len(answers), 15)
        holder.commit()
        return [answer.result().status for answer in answers]


def locking(study, path):
    form = study.user("manager").get(f"{path}/lock").form("reason")
    return lambda: form.submit(do="lock")


def test_a_judgement_that_waited_behind_a_casebooks_lock_is_refused(study, imported):
    worklist, = (form for form in study.get("investigator01", "/abnormal-results").forms
                 if any(name.endswith("significant") for name in form.controls))
    judgement = {name: "no" for name in worklist.controls if name.endswith("significant")}
    before = imported.values()
    locked, judged = queue_behind(
        study.stack,
        f"SELECT 1 FROM study_lock WHERE study = '{study.id}' AND site = '' LOCK IN SHARE MODE",
        locking(study, study.casebook().path), lambda: worklist.submit(judgement))
    assert locked == 303 and judged != 303
    assert imported.values() == before
    assert study.stack.run("audit", "recount") == NONE_WRONG


def test_a_casebooks_lock_waits_for_the_lock_of_an_imported_form(study, imported):
    assert queue_behind(
        study.stack,
        "SELECT 1 FROM record WHERE form = 'lab-results' AND participant_id = "
        f"(SELECT id FROM participant WHERE study = '{study.id}' AND code = 'A1') FOR UPDATE",
        locking(study, imported.path), locking(study, study.casebook().path)) == [303, 303]
    assert study.stack.run("audit", "recount") == NONE_WRONG


def test_a_lock_does_not_queue_behind_an_import_where_it_would_stop_all_saves(study, imported):
    with connect(study.stack) as importer:
        importer.query(f"SELECT 1 FROM import_turn WHERE study = '{study.id}' FOR UPDATE")
        importer.query(f"SELECT 1 FROM study_lock WHERE study = '{study.id}' LOCK IN SHARE MODE")
        refused = locking(study, study.casebook().path)().expect(422)
    assert "An import of this study is running" in refused.text
    locking(study, study.casebook().path)().expect(303)
