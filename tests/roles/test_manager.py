"""The data manager's round."""

from support.pages import table_rows


def settle(study, **values):
    row, = table_rows(study.get("manager", "/reconciliation"))
    page = study.user("manager").get(row.find("a", "button").get("href"))
    return page.form("meant").submit(values, do="assign")


def test_assigning_a_held_result_to_a_locked_casebook_names_the_lock(study):
    study.import_labs("A-1,V1,2020-01-17,ALT,37,U/L")
    study.lock(study.casebook().path).expect(303)
    refused = settle(study, meant="A1").expect(422)
    assert "Nothing was changed for A1. The casebook is locked (manager" in refused.text
    assert refused.form("meant")["meant"] == "A1"
    assert "A-1" not in study.get("manager", "/reconciliation?list=names").text
    study.lock(study.casebook().path, "unlock", "A late result").expect(303)
    assert "Results settled: 1. Still waiting: 0" in settle(study, meant="A1").follow().text


def test_a_lock_holds_back_only_its_own_results_of_an_unknown_test(study):
    study.import_labs("A1,V1,2020-01-17,Enzyme X,37,U/L", "A2,V1,2020-01-17,Enzyme X,38,U/L")
    study.lock(study.casebook().path).expect(303)
    page = settle(study, meant="ALT").follow()
    assert "Results settled: 1. Still waiting: 1" in page.text and "is locked" in page.text
    study.lock(study.casebook().path, "unlock", "A late result").expect(303)
    page = next(form for form in page.forms if "Match again" in form.element.text).submit().follow()
    assert "Results settled: 1. Still waiting: 0" in page.text and "is locked" not in page.text
