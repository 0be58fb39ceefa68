"""Imports that meet a lock, or a specimen that a person has withdrawn or moved."""

from client import form_path, participant_path
from support.closing import lock, unlock, withdraw
from support.importing import PEOPLE

FIRST = "001017,V1,2004-02-13,ALT,40,U/L"
OTHER = "1E5,V1,2004-02-14,ALT,30,U/L"
HL7 = ("MSH|^~\\&|LIS|Central|||20040215||ORU^R01|1|P|2.5.1\rPID|1||001017\r"
       "OBR|1||F-77|1^Panel|||20040213\rOBX|1|NM|1920-8^AST^LN||22|U/L|||||F\r")


def specimen(trial, participant="001017", visit="V1"):
    return form_path(trial.id, participant, visit, "lab-results") + "/1"


def test_lab_rows_that_meet_a_lock_are_refused(trial, tmp_path):
    trial.labs(FIRST, OTHER)
    trial.type("001017", "V1", day="2004-02-13")
    correction, addition = FIRST.replace(",40", ",41"), FIRST.replace("ALT", "AST")
    places = {"form": specimen(trial), "casebook": participant_path(trial.id, "001017"),
              "site": f"{trial.path}/sites/01", "study": trial.path}
    for what, path in places.items():
        lock(trial.manager, path)
        before = trial.checksums()
        for options in (["--dry-run"], []):
            run = trial.labs(correction, addition, OTHER, options=options)
            assert (run.status, run.counts) == (1, {"unchanged": 1, "refused": 2})
            assert all(f"The {what} is locked (manager" in run.line(line) for line in (2, 3))
        assert trial.labs(FIRST, OTHER).counts == {"unchanged": 2}
        if what != "form":
            assert trial.run("hl7", HL7).counts == {"refused": 1}
            assert trial.labs(FIRST.replace("ALT", "MYSTERY")).counts == {"refused": 1}
        assert trial.checksums() == before
        unlock(trial.manager, path)

    lock(trial.manager, places["form"])
    run = trial.labs(correction, "001017,V2,2004-03-01,ALT,50,U/L", OTHER.replace(",30", ",31"),
                     options=["--refused-to", str(tmp_path / "refused.csv")])
    assert (run.status, run.counts) == (0, {"new": 1, "changed": 1, "refused": 1})
    assert trial.results("result") == [("31",), ("40",), ("50",)]


def test_a_conflict_is_not_settled_behind_a_lock(trial):
    trial.type("001017", "V1", day="2004-02-13", alt="39")
    assert trial.labs(FIRST).counts == {"conflicting": 1}
    lock(trial.manager, participant_path(trial.id, "001017"))
    before = trial.checksums()
    for choice in ("replace", "both"):
        page = trial.settle("was typed", "conflicts", do=choice, reason="The slip agrees")
        assert "The casebook is locked" in page.expect(422).text
    assert trial.checksums() == before


def test_participants_that_meet_a_lock_are_refused(trial):
    trial.run("participants", "participant,site\nBARE,02\n")
    lock(trial.manager, f"{trial.path}/sites/01")
    lock(trial.manager, form_path(trial.id, "BARE", "", "enrolment").replace("/visits/", ""))
    file = PEOPLE + "NEW1,01,,,,\nBARE,02,GHI,,,\nNEW2,02,,,,\n"
    for options in (["--dry-run"], []):
        run = trial.run("participants", file, *options)
        assert (run.status, run.counts) == (1, {"new": 1, "unchanged": 2, "refused": 2})
        assert "The site is locked" in run.line(4) and "The form is locked" in run.line(5)


def test_a_withdrawn_specimen_comes_back_only_on_a_persons_word(trial):
    trial.labs(FIRST)
    withdraw(trial.manager, specimen(trial))
    lock(trial.manager, specimen(trial))
    run = trial.labs(FIRST, "001017,V1,2004-02-20,ALT,44,U/L")
    assert run.counts == {"new": 1, "conflicting": 1} and "withdrawn or moved" in run.line(2)
    assert trial.results("result") == [("44",)]
    trial.settle("withdrawn", "conflicts", do="replace", reason="It was hers").expect(303)
    assert trial.labs(FIRST).counts == {"unchanged": 1}
    assert trial.results("result") == [("40",), ("44",)]


def test_a_moved_specimen_is_not_doubled(trial):
    trial.labs(FIRST, OTHER)
    withdraw(trial.manager, specimen(trial, "1E5"), to_visit="V2")
    withdraw(trial.manager, specimen(trial), to_participant="1E5", to_visit="V1")
    assert trial.labs(FIRST, OTHER).counts == {"conflicting": 2}
    assert trial.labs(FIRST.replace("001017", "1E5"), OTHER.replace("V1", "V2")).counts == {
        "unchanged": 2}
    assert trial.results("participant", "visit", "result") == [("1E5", "V1", "40"),
                                                               ("1E5", "V2", "30")]
