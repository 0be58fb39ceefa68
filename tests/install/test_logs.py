"""The program's log: a line for each request, and nothing that must not be read."""

import re

import pytest

from client import Client
from service import wait_until
from support.lab_form import ignore

LINE = r"[0-9a-f]{8}-\d+ (GET|POST|-) [-/\w*.]+ \d{3} \d+us"


@pytest.fixture
def logged(stack):
    """logged(page) is what has been logged since the test began, up to that page's line."""
    start = stack.program.log.stat().st_size

    def since(last):
        def text():
            return stack.program.log.read_bytes()[start:].decode()
        assert wait_until(lambda: re.search(rf"{last.headers['X-Request-Id']} [GP-]", text()))
        return text()
    return since


def test_one_line_for_each_request_without_values_or_secrets(stack, lab, new_user, logged):
    login = new_user()
    client = Client(stack.url).sign_in(login.user, login.password)
    token = stack.run("token", "add", login.user, "--name", "log").split()[-1]
    mine = lab.by(client)
    pages = [mine.fill(alt="61234", comment="Jaundiced").expect(422),
             mine.fill(ignore("alt"), alt="61234", comment="Jaundiced").expect(303),
             client.get(f"/studies/halt-c/participants?q={lab.participant}").expect(200),
             client.get(f"/{lab.participant}/Jaundiced").expect(404),
             client.request("JAUNDICED", lab.path).expect(405),
             client.request("GET", "/api/v1/studies", headers={"Authorization": f"Bearer {token}"})]
    for page in pages:
        log = logged(page)
        assert re.findall(rf"^{page.headers['X-Request-Id']} \S+ \S+ (\d+)", log, re.M) == [
            str(page.status)]
    assert [line for line in log.splitlines() if not re.fullmatch(LINE, line)] == []
    without_figures = re.sub(r"^\S+|\d+us$", "", log, flags=re.M).lower()
    assert [text for text in (lab.participant, "61234", "jaundiced", login.user, login.password,
                              token, *client.cookies.values())
            if text.lower() in without_figures] == []


@pytest.mark.parametrize("failure", [
    "INSERT INTO spoiler (number) VALUES ({value})",
    "INSERT INTO spoiler (day) VALUES ({value})",
    "INSERT INTO spoiler (number) VALUES (CAST({value} AS INT))",
    "INSERT INTO spoiler (word) VALUES ({value}), ({value})",
    "BEGIN DECLARE t TEXT DEFAULT {value}; SIGNAL SQLSTATE '45000' SET MESSAGE_TEXT = t; END"])
def test_a_value_that_the_database_quotes_is_cut_out(lab, sql, logged, failure):
    sql("CREATE TABLE spoiler (number INT, day DATE, word VARCHAR(50) UNIQUE)")
    sql("CREATE TRIGGER spoil BEFORE INSERT ON record FOR EACH ROW " + failure.format(
        value="SUBSTRING(NEW.content, LOCATE('Patient', NEW.content), 20)"))
    try:
        page = lab.fill(comment="Patient's 'jaundice'").expect(500, 503)
    finally:
        sql("DROP TRIGGER spoil")
        sql("DROP TABLE spoiler")
    log = logged(page)
    assert re.search(rf"{page.headers['X-Request-Id']} error: Database error \d+", log)
    assert "Patient" not in log and "jaundice" not in log
