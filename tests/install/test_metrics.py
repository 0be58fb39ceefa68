"""The metrics, through the example's own server block and Prometheus's own parser."""

import re
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest
from prometheus_client.parser import text_string_to_metric_families

from client import Client
from service import wait_until
from stack import CHECKOUT, claim_port
from support.database import connect
from support.own_nginx import running_nginx

FORM = "/studies/STUDY/participants/ID/visits/VISIT/forms/FORM"


@pytest.fixture(scope="module")
def operator(session_stack, tmp_path_factory):
    port = claim_port(0)
    block = re.search(r"^server \{\n    listen 127\.0\.0\.1:9788;.*?^\}",
                      (CHECKOUT / "nginx.conf.example").read_text(), re.M | re.S)[0]
    with running_nginx(tmp_path_factory.mktemp("nginx"), port,
                       f'upstream casebook {{ server "unix:{session_stack.program_socket}"; }}'
                       + block.replace("9788", str(port))):
        yield Client(f"http://127.0.0.1:{port}")


class Scrape:
    def __init__(self, operator):
        self.page = operator.get("/metrics").expect(200)
        self.families = list(text_string_to_metric_families(self.page.html))

    def samples(self, name, **labels):
        return [sample for family in self.families for sample in family.samples
                if sample.name == name and labels.items() <= sample.labels.items()]

    def total(self, name, **labels):
        return sum(sample.value for sample in self.samples(name, **labels))


def settled(operator):
    """A request is counted just after its answer has gone out."""
    assert wait_until(lambda: Scrape(operator).total("casebook_threads_busy") == 0)
    return Scrape(operator)


def test_requests_are_counted_by_route_and_status(operator, lab):
    before = settled(operator)
    lab.fill(alt="612").expect(422)
    lab.fill().expect(303)
    lab.page().expect(200)
    lab.client.get(f"/{lab.participant}").expect(404)
    after = settled(operator)

    def rise(name="casebook_requests_total", **labels):
        return after.total(name, **labels) - before.total(name, **labels)
    assert [rise(method="GET", route=FORM, status="200"), rise(route=FORM, status="422"),
            rise(method="POST", route=FORM, status="303"), rise(route="-", status="404")
            ] == [3, 1, 1, 1]
    duration = "casebook_request_duration_seconds"
    buckets = after.samples(f"{duration}_bucket", method="POST", route=FORM)
    bounds = [float(sample.labels["le"]) for sample in buckets]
    counts = [sample.value for sample in buckets]
    assert bounds == sorted(set(bounds)) and bounds[-1] == float("inf") and counts == sorted(counts)
    assert counts[-1] == after.total(f"{duration}_count", method="POST", route=FORM) == after.total(
        "casebook_requests_total", method="POST", route=FORM)
    assert rise(f"{duration}_sum", method="POST", route=FORM) > 0
    assert lab.participant not in after.page.html and "halt-c" not in after.page.html


def test_the_process_describes_itself_as_the_manual_says(operator, stack):
    scrape = Scrape(operator)
    assert scrape.page.headers["Content-Type"].startswith("text/plain; version=0.0.4")
    assert all(family.type != "unknown" and family.documentation for family in scrape.families)
    assert scrape.total("casebook_build_info", version=stack.run("--version").split()[1]) == 1
    [[last]] = stack.sql("SELECT MAX(name) FROM migration")
    assert scrape.total("casebook_schema_version") == int(last[:3])
    assert scrape.total("casebook_threads") == 8
    status = Path(f"/proc/{stack.program.pid}/status").read_text()
    assert scrape.total("process_resident_memory_bytes") == pytest.approx(
        1024 * int(re.search(r"VmRSS:\s*(\d+)", status)[1]), rel=0.25)
    manual = (CHECKOUT / "docs/installing.md").read_text()
    assert set(re.findall(r"^# TYPE (\w+)", Scrape(operator).page.html, re.M)) == set(
        re.findall(r"`((?:casebook|process)_\w+)`", manual.split("## Metrics")[1]))


def test_a_thread_that_waits_is_busy(operator, stack, visitor):
    with ThreadPoolExecutor() as pool, connect(stack) as connection:
        connection.cursor().execute("LOCK TABLES session WRITE")
        visitor.cookies = {"casebook_session": "0" * 64}
        pool.submit(visitor.get, "/")
        assert wait_until(lambda: Scrape(operator).total("casebook_threads_busy") == 1)


def test_a_database_that_is_away_shows(operator, stack, visitor):
    before = Scrape(operator)
    stack.database.stop()
    visitor.get("/healthz").expect(503)
    after = Scrape(operator)
    assert [scrape.total("casebook_database_up") for scrape in (before, after)] == [1, 0]
    failures = "casebook_database_failures_total"
    assert after.total(failures) >= before.total(failures) + 2


def test_they_are_for_the_operator_alone(operator, signed_in):
    headers = {"Casebook-Metrics": "on", "CASEBOOK_METRICS": "on"}
    signed_in("admin").request("GET", "/metrics?CASEBOOK_METRICS=on", headers=headers).expect(404)
    operator.get("/login").expect(404)
