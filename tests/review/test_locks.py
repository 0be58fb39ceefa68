"""A lock at each of the four levels holds on every path that writes."""

import pytest

from import_page import confirm, finished, upload
from support.api import Api
from support.lab_form import ignore, override, send
from support.pages import table_rows
from support.review import ABNORMAL, LABS, PERSON, SAMPLE

LEVELS = ("form", "casebook", "site", "study")


def lock_path(study, level, form):
    return {"form": form.path, "casebook": study.casebook().path,
            "site": f"{study.path}/sites/01", "study": study.path}[level]


@pytest.mark.parametrize("level", LEVELS)
def test_pages_opened_before_a_lock_change_nothing(study, level):
    form = study.at().save({**SAMPLE, "alt": "1612", **ignore("alt")})
    form.query("day")
    entry = form.page().form("definition")
    resolve = study.edit("site01", "kind=range").form("alt")
    answer = study.edit("site01", "kind=query").form("words")
    close = study.edit("monitor", "kind=query").form("words")
    assign = study.edit("manager", "kind=query").form("assignee")
    alert = study.edit("manager", "kind=alert").form("words")
    verify = form.by("monitor").page("/review").form("version")
    query = form.by("monitor").page("/query").form("question")
    withdraw = form.page("/withdraw").form("reason")
    sign = form.signing()
    path = lock_path(study, level, form)
    study.lock(path).expect(303)
    before = study.export().trial_data()

    typed = send(entry, alt="161", change_reason="Typing slip")
    answered = answer.submit(words="It is right", do="answer")
    for page in (typed, answered, send(entry, remark="x", change_reason="x", do="draft"),
                 resolve.submit(override("alt"), do="save"), close.submit(do="close"),
                 assign.submit(assignee="site01", do="assign"), alert.submit(do="acknowledge"),
                 verify.submit(do="all"), query.submit(question="Why?"), sign(),
                 withdraw.submit(reason="Wrong", do="withdraw"),
                 withdraw.submit(reason="Wrong", to_participant="A2", do="move")):
        assert f"The {level} is locked" in page.expect(403).text
    assert "161" in typed.html.replace("1612", "")
    assert answered.form("words")["words"] == "It is right"
    assert study.export().trial_data() == before
    assert 'name="words"' not in study.edit("site01", "kind=query").html
    assert ('value="save"' in study.at("B1").page().html) == (level != "study")

    assert "Give the reason" in study.lock(path, "unlock").expect(422).text
    study.lock(path, "unlock", "A late correction").expect(303)
    send(entry, alt="161", change_reason="Typing slip").expect(303)
    assert [(row["action"], row["user"], row["reason"]) for row in study.export().rows("audit")
            if row["action"] in ("lock", "unlock")] == [
        ("lock", "manager", ""), ("unlock", "manager", "A late correction")]


@pytest.mark.parametrize("level", LEVELS)
def test_nothing_is_moved_into_a_lock(study, level):
    form = study.at().save(SAMPLE)
    outside = study.at("B1").save(SAMPLE).by("manager")
    form.withdraw().expect(303)
    move = outside.page("/withdraw").form("reason")
    study.lock(lock_path(study, level, form)).expect(303)
    before = study.export().trial_data()
    page = move.submit(reason="Wrong person", to_participant="A1", do="move").expect(403)
    assert f"The {level} is locked" in page.text and study.export().trial_data() == before


@pytest.mark.parametrize("level", LEVELS)
def test_the_worklist_honours_a_lock(study, level):
    form = study.at(form="liver").save(ABNORMAL)
    worklist, = (form for form in study.get("investigator01", "/abnormal-results").forms
                 if "sheet" in form.element.get("class"))
    judgement = {name: "no" for name in worklist.controls if name.endswith("significant")}
    study.lock(lock_path(study, level, form)).expect(303)
    before = study.export().trial_data()
    assert f"The {level} is locked" in worklist.submit(judgement).text
    assert study.export().trial_data() == before


@pytest.mark.parametrize("level", LEVELS)
def test_imports_and_reconciliation_honour_a_lock(study, level, unique):
    def results():
        return study.export().rows("labs")

    manager = study.user("manager")
    study.at().save(SAMPLE)
    study.import_labs("A1,V1,2020-01-17,AST,30,U/L", "A7,V1,2020-01-17,GGT,44,U/L")
    row = "A1,V1,2020-01-17,AST,31,U/L"
    file = (LABS + row + "\nA1,V1,2020-01-17,ALB,4,g/dL\n").encode()
    preview = finished(upload(manager, f"{study.path}/imports", "results.csv", file, kind="labs"))
    held = manager.get(study.listed("manager", "/reconciliation")[0].find("a").get("href"))
    token = study.stack.run("token", "add", "manager", "--name", unique("test"))
    api = Api(study.stack, token.strip())
    study.lock(lock_path(study, level, study.at(form="lab-results/1"))).expect(303)
    before = results()

    done = study.import_labs(row, "A1,V1,2020-01-17,ALB,4,g/dL")
    assert done.returncode == 1 and "locked" in done.stdout + done.stderr
    assert "locked" in confirm(preview).text
    assert "locked" in str(api.call(f"{study.path}/imports?kind=labs", "POST", file)[1])
    settled = held.form("meant").submit(meant="A1", do="assign")
    assert "is locked" in (settled.follow() if level == "form" else settled.expect(422)).text
    assert results() == before
    assert len(study.listed("manager", "/reconciliation")) == 1


@pytest.mark.parametrize("level", ["site", "study"])
def test_nobody_is_enrolled_under_a_lock(study, level):
    opened = study.get("site01", "/participants/new").form("participant")
    study.lock(lock_path(study, level, study.at())).expect(303)
    page = opened.submit({**PERSON, "participant": "A3", "site": "01"}, do="save").expect(403)
    assert f"The {level} is locked" in page.text
    file = study.folder / "people.csv"
    file.write_text(f"participant,site,{','.join(PERSON)}\nA3,01,{','.join(PERSON.values())}\n")
    done = study.stack.cli("import", "--study", study.id, "--kind", "participants", str(file))
    assert done.returncode == 1 and "locked" in done.stdout + done.stderr
    study.casebook("A3").page().expect(404)


def test_before_locking_the_page_shows_what_is_open(study):
    def counts(path):
        table = study.user("manager").get(path + "/lock").document.find("tbody")
        return [int(row.find("td").text) for row in table.find_all("tr")]

    form = study.at().save({**SAMPLE, "alt": "1612", **ignore("alt")})
    form.query("day")
    form.sign()
    study.at(form="liver").save(ABNORMAL).verify().expect(303)
    study.at("B1").save(SAMPLE, do="draft")
    # Edits, queries, alerts, [overdue and missing,] drafts, unjudged, not verified, not signed.
    assert counts(form.path) == [1, 1, 1, 0, 0, 1, 0]
    assert counts(study.casebook().path) == [2, 1, 1, 2, 0, 1, 2, 2]
    assert counts(f"{study.path}/sites/02") == [0, 0, 0, 3, 1, 0, 2, 2]
    assert counts(study.path) == [2, 1, 1, 7, 1, 1, 5, 5]
    links = study.get("manager", "/sites/02/lock").document.find("tbody").find_all("a")
    lists = [study.user("manager").get(link.get("href")) for link in links]
    assert [len(table_rows(page)) for page in lists] == [3, 1]
    for user in ("site01", "investigator01", "monitor", "statistician"):
        form.by(user).page("/lock").expect(403)


def test_a_lock_page_names_the_wider_lock(study):
    study.lock(study.path).expect(303)
    for path in (f"{study.path}/sites/01", study.casebook().path):
        assert "The study is locked" in study.user("manager").get(path + "/lock").text


def test_a_request_that_says_neither_locks_nothing(study):
    manager, path = study.user("manager"), f"{study.path}/lock"
    manager.post(path, manager.get(path).form("reason").hidden).expect(400)
    assert "What is still open" in manager.get(path).text
