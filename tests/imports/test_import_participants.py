from client import Client
from import_page import confirm, finished, upload
from support.importing import PEOPLE

ARMS = b"participant,arm\n001017,Placebo\n1E5,active\n"


def test_new_known_and_refused_participants(trial, sql):
    file = ("Subject ID;Site;Initials;Gender;DOB;Enrolment date;Childbearing\n"
            "001017;01;ABC;Female;25.03.1961;15.01.2004;Y\n1E5;02;DEF;F;;;\n"
            "1017;1;g.h.;male;1987;02.03.2004;\n1017;1;g.h.;male;1987;02.03.2004;\n"
            "P-2;09;AB;F;;;\nP-3;01;AB;X;;;\nP-4;01;AB;F;2005-01-01;2004-01-01;\n"
            "P-5;01;AB;F;;;\nP-5;01;AB;M;;;\n_01;01;AB;F;;;\n")
    before = trial.checksums()
    preview = trial.run("participants", file, "--dry-run")
    assert (preview.status, trial.checksums()) == (1, before)
    run = trial.run("participants", file, "--refused-to", trial.folder / "refused.csv")
    assert run.counts == preview.counts == {
        "changed": 1, "conflicting": 1, "new": 1, "unchanged": 1, "refused": 6}
    for line, cause in {3: "has F, but M is saved", 6: "no site", 7: "not one of the choices",
                        8: "cannot be after", 9: "Lines 9 and 10", 11: "starts with"}.items():
        assert cause in run.line(line)
    assert [tuple(row.values()) for row in sql(
        "SELECT code, site, initials, sex, birth_date, enrolled_on, childbearing "
        "FROM participant WHERE study = %s ORDER BY code", trial.id)] == [
        ("001017", "01", "ABC", "F", "1961-03-25", "2004-01-15", "yes"),
        ("1017", "01", "GH", "M", "1987", "2004-03-02", ""),
        ("1E5", "02", "DEF", "M", "1970-11-02", "2004-01-20", "")]
    assert trial.run("participants", PEOPLE).counts == {"unchanged": 2}


def test_arms_are_for_the_statistician_alone(trial, signed_in, new_user, stack):
    assert "only the statistician" in trial.preview(ARMS, "participants").text
    statistician, path = signed_in("statistician"), f"{trial.path}/arms/imports"
    assert "may import only" in finished(upload(statistician, path, "p.csv", PEOPLE.encode())).text
    done = confirm(finished(upload(statistician, path, "arms.csv", ARMS + b"1017,active\n")),
                   "import-good")
    assert done.open(done.url + "/refused").body.startswith(b"participant,arm,line,cause\n1017,")
    assert [(row["participant"], row["value"]) for row in trial.export().rows(
        "values", item="arm")] == [("001017", "control"), ("1E5", "active")]

    login = new_user("statistician", "")
    colleague = Client(stack.url).sign_in(login.user, login.password)
    for below in ("", "/refused"):
        colleague.get(done.url + below).expect(404)
        trial.manager.get(done.url + below).expect(403)
        trial.manager.get(done.url.replace("/arms", "") + below).expect(404)
    assert "arms.csv" not in trial.manager.get(f"{trial.path}/imports").text
    statistician.get(f"{trial.path}/imports").expect(403)
    assert trial.run("participants", "participant,arm\n1E5,control").counts == {"conflicting": 1}
