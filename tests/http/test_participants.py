"""Enrolment, the participant list, the casebook, retests and the history pages."""

import pytest

from client import participant_path
from full_form import ENROLMENT
from support.lab_form import ignore, override
from support.pages import all_pages, field_text, findings, table_rows

LIST = "/studies/halt-c/participants"


def test_enrolment_leads_to_the_casebook(site01, unique):
    participant = unique("T-")
    landing = site01.enrol("halt-c", {
        "participant": f" {participant} ", "site": "01", "initials": "abc", "sex": "M",
        "enrolled_on": "3NOV2003"}).follow()
    assert landing.url.split("?")[0].endswith(participant_path("halt-c", participant))
    assert "ABC" in landing.text and "2003" in landing.text


@pytest.mark.parametrize("control, typed", [
    ("participant", ""), ("participant", "new"), ("participant", "a/b"), ("participant", ".."),
    ("participant", "x" * 200), ("initials", ""), ("birth_date", "02/30/1960"),
    ("birth_date", "2003-11-04"), ("enrolled_on", "2150-01-01")])
def test_a_refused_enrolment_keeps_the_typing_and_enrols_nobody(site01, unique, control, typed):
    participant = unique("T-")
    page = site01.enrol("halt-c", {**ENROLMENT, "participant": participant, control: typed})
    assert list(findings(page)) == [control]
    assert (page.form(control)[control], page.form("sex")["sex"]) == (typed, "F")
    site01.get(participant_path("halt-c", participant)).expect(404)


@pytest.mark.parametrize("site", ["01", "02"])
def test_an_id_is_given_once_in_a_study(signed_in, participant, export, site):
    page = signed_in(f"site{site}").enrol(
        "halt-c", {**ENROLMENT, "participant": participant, "site": site, "initials": "ZZZ"})
    assert list(findings(page)) == ["participant"]
    assert [(row["site"], row["value"]) for row in export().rows(
        "values", participant=participant, item="initials")] == [("01", "ABC")]


def test_a_double_click_enrols_once(site01, unique):
    form = site01.get(LIST + "/new").form("participant")
    values = {**ENROLMENT, "participant": unique("T-"), "do": "save"}
    assert [form.submit(values).status for _ in range(2)] == [303, 303]


def test_search_by_id_initials_and_site(manager, enrol, unique):
    stem = unique("FIND")
    first = enrol(participant=f"{stem}-1", initials="QQX")
    second = enrol(participant=f"{stem}-2", site="02")

    def found(**search):
        page = manager.get(LIST).form("q").submit(search)
        return [row.find("th").text for row in table_rows(page)]

    assert found(q=stem) == found(q=f" {stem.lower()} ") == [first, second]
    assert found(q=stem, site="02") == [second]
    assert found(q="qqx") == [first]
    assert found(q="%") == found(q="' OR ''='") == found(q="FIND_") == []


def test_the_list_is_paged(site01, enrol, unique):
    stem = unique("PAGE")
    enrolled = [enrol(participant=f"{stem}-{number:02}") for number in range(55)]
    pages = list(all_pages(site01.get(f"{LIST}?q={stem}")))
    assert len(pages) > 1
    assert [row.find("th").text for page in pages for row in table_rows(page)] == enrolled


def test_the_casebook_shows_what_is_due_and_its_status(lab):
    lab.at("S00").fill().expect(303)
    lab.at("W00").fill(ignore("alt"), alt="612").expect(303)
    lab.at("W04").post(wbc="5", do="draft").expect(303)
    casebook = lab.client.get(participant_path("halt-c", lab.participant)).document
    row = {visit: casebook.find(id=f"visit-{visit}").text for visit in ("S00", "W00", "W02", "W04")}
    assert "Complete" in row["S00"] and "Pending Edits" in row["W00"] and "Draft" in row["W04"]
    assert "Complete blood count" in row["W02"] and "Liver" not in row["W02"]


def test_corrected_initials_are_checked_against_saved_forms(lab):
    lab.fill().expect(303)
    casebook = lab.client.get(participant_path("halt-c", lab.participant))
    link, = (link for link in casebook.links if link.endswith("/enrolment"))
    casebook.open(link).form("initials").submit(
        initials="ABD", change_reason="Misspelt", do="save").expect(303)
    assert lab.stored().edit_states() == [("initials", "open")]


def test_a_retest_has_its_own_date_and_leaves_the_earlier_value_visible(lab):
    lab.fill(platelets="41").expect(303)
    retest = {"platelets": "163", "platelets.retest_date": "03/16/2004",
              "platelets.comment": "Platelets clumped", "change_reason": "Retested", "do": "save"}
    for wrong in ({"platelets.retest_date": "02/30/2004"}, {"platelets.retest_date": "03/01/2004"},
                  {"platelets.retest_date": "2150-01-01"}):
        assert list(findings(lab.open().submit({**retest, **wrong}))) == ["platelets"]
    lab.open().submit(retest).expect(303)

    beside = field_text(lab.open(), "platelets")
    assert "41" in beside and "16 Mar 2004" in beside and "Platelets clumped" in beside
    stored = lab.stored()
    assert (stored.values["platelets"], stored.values["draw_date"]) == ("163", "2004-03-15")


def test_history_of_a_form_and_of_an_item(lab, manager):
    lab.fill(override("alt", "Seen on the slip"), alt="612").expect(303)
    lab.by(manager).change(wbc="6.25", change_reason="Lab corrected it").expect(303)

    whole = lab.page("/history").expect(200).text
    assert all(fact in whole for fact in
               ("site01", "612", "Seen on the slip", "manager", "6.25", "Lab corrected it"))
    wbc = lab.page("/history/wbc").expect(200).text
    assert all(fact in wbc for fact in ("5.6", "6.25", "Lab corrected it"))
    assert "Seen on the slip" not in wbc
    lab.page("/history/nothing").expect(404)


def test_history_is_only_appended_to_and_each_entry_is_sealed_in_order(lab, sql):
    def chain():
        return sql("SELECT * FROM history WHERE participant = %s ORDER BY id", lab.participant)

    lab.fill().expect(303)
    before = chain()
    lab.change(alt="49").expect(303)
    after = chain()
    assert after[:-1] == before
    assert [row["position"] for row in after] == [1, 2, 3]
    assert len({row["seal"] for row in after}) == 3 and len({row["chain"] for row in after}) == 1


def test_typed_markup_is_text_on_every_page(lab, manager):
    markup = '"><img src=x id=injected>\''
    lab.fill({**override("alt", markup), **ignore("wbc"), "wbc.comment": markup, "comment": markup},
             alt="612", wbc="1.0").expect(303)
    lab.change(bun="15", change_reason=markup).expect(303)
    pages = [lab.page(below) for below in ("", "/edit-report", "/history", "/history/alt")]
    pages += [lab.post(alt=markup), manager.get(LIST).form("q").submit(q=markup),
              *all_pages(manager.get("/studies/halt-c/edits?state=overridden"))]
    for page in pages:
        assert not page.document.find_all(id="injected"), page.url
    assert all(markup in page.text for page in pages[:4])
