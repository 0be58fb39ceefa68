"""Monitors and investigators go from one form to the next without a return to their list."""

from support.review import SAMPLE


def onward(page):
    return page.document.find("p", "done").find("a")


def work_through(study, user, first, act):
    """The paths of the forms that the links led to, and the last link's text."""
    paths, path = [], first
    while path != study.path:
        assert path not in paths
        paths.append(path)
        link = onward(act(study.user(user).get(path)).expect(303).follow())
        path = link.get("href")
    return paths, link.text


def test_a_monitor_is_led_through_the_forms_of_one_site(study):
    start = study.at("A2").save(SAMPLE)
    study.at("A1", visit="V2").post(SAMPLE, do="draft").expect(303)
    paths, last = work_through(study, "monitor", start.path + "/review",
                               lambda page: page.form("version").submit(do="all"))
    assert paths == [place.path + "/review" for place in (
        start, study.at("A1", "enrolment", ""), study.at("A2", "enrolment", ""))]
    assert "None is left" in last


def test_an_investigator_signs_a_casebook_and_is_led_to_the_next_form(study, logins):
    study.at("A1").save(SAMPLE)
    offered = study.at("A1").by("investigator01").page("/sign").links
    assert any(link.endswith(study.casebook().path + "/sign") for link in offered)
    paths, _ = work_through(
        study, "investigator01", study.casebook().path + "/sign",
        lambda page: page.form("seen").submit(
            user="investigator01", password=logins["investigator01"].password))
    assert paths[1:] == [study.at("A2", "enrolment", "").path + "/sign"]
    assert "voids the signature" in study.at("A1").page().text
    assert "voids the signature" not in study.at("A2").save(SAMPLE).page().text
