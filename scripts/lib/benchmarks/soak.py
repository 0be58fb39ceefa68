"""100,000 mixed requests, good and bad, after 10,000 that warm up: memory must stay flat."""

import re
import secrets
import subprocess
from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from urllib.parse import urlencode

import full_form
from client import Client, form_path, participant_path
from service import StackError
from stack import find_command
from workbench import CONNECTIONS, Result, Workbench

ROUNDS, ROUND = 10, 10_000
MOST_GROWTH_MB = 3  # a leak of 32 bytes a request is more
STUDY = f"/studies/{full_form.STUDY}"


def requests_about(participant: str, hidden: dict[str, str]) -> list[tuple[str, str, str]]:
    """100 requests, for a participant who is enrolled."""
    def post(visit: str, **values: str) -> tuple[str, str, str]:
        return ("POST", form_path(full_form.STUDY, participant, visit, full_form.FORM), urlencode(
            {**hidden, **full_form.VALUES, "submission": secrets.token_hex(8), "do": "save",
             **values}))

    casebook = participant_path(full_form.STUDY, participant)
    form = form_path(full_form.STUDY, participant, "W48", full_form.FORM)
    pages = [*[form] * 4, casebook, f"{casebook}/history", f"{form}/history", "/", "/login",
             f"{STUDY}/participants?q={participant}", f"{STUDY}/edits?site=01", "/healthz",
             f"{STUDY}/participants/new", f"/nothing/{participant}", f"{form}?a=%zz",
             "/api/v1/studies", "/admin/users", "/account"]
    return [post("W48"), post("W00", **{"alt": "612", "alt.action": "ignore"}),
            post("W04", do="draft"), post("W08", alt="12abc"), post("W12", csrf="wrong"),
            ("POST", form, "alt=%ff"), *(("GET", page, "") for page in pages * 5),
            post("W48"), post("W48", ast="72", version="1", change_reason="Copied wrongly"),
            post("W48", ast="73", change_reason="Out of date"), ("PUT", form, "")]


def a_round(bench: Workbench, client: Client) -> Iterator[tuple[str, str, str]]:
    enrolment = client.get(f"{STUDY}/participants/new").form("participant")
    for _ in range(ROUND // 100):
        participant = bench.unique("SOAK")
        enrolment.submit(full_form.ENROLMENT, participant=participant, do="save").expect(303)
        yield from requests_about(participant, enrolment.hidden)


def send_round(bench: Workbench, client: Client) -> Counter[int]:
    listing = bench.stack.directory / "soak.txt"
    listing.write_text("".join(" ".join(request) + "\n" for request in a_round(bench, client)))
    done = subprocess.run(
        [find_command("wrk"), "-t1", f"-c{CONNECTIONS}", "-d600s", "--timeout=60s",
         "-s", str(Path(__file__).with_suffix(".lua")), "-H", f"Cookie: {client.cookie_header}",
         bench.stack.url, "--", str(listing)], capture_output=True, text=True, check=False)
    statuses = Counter({int(status): int(count)
                        for status, count in re.findall(r"status (\d+) (\d+)", done.stdout)})
    if statuses.total() != ROUND or max(statuses) >= 500 or not 300 <= statuses[303] < ROUND / 5:
        raise StackError(f"the soak was answered wrongly:\n{done.stdout}{done.stderr}")
    return statuses


def held_by(pid: int) -> tuple[float, int]:
    """Resident megabytes, and open files."""
    kilobytes = re.findall(r"VmRSS:\s*(\d+)", Path(f"/proc/{pid}/status").read_text())[0]
    return int(kilobytes) * 1024 / 1e6, len(list(Path(f"/proc/{pid}/fd").iterdir()))


def run(bench: Workbench) -> list[Result]:
    client, pid = bench.client("site01"), bench.stack.program.pid
    held = []
    for _ in range(1 + ROUNDS):
        statuses = send_round(bench, client)
        held.append(held_by(pid))
        print(f"  {held[-1][0]:.1f} MB, {held[-1][1]} files; {dict(sorted(statuses.items()))}")
    (first, first_files), (last, last_files) = held[0], held[-1]
    return [Result(f"Memory over {ROUNDS * ROUND:,} requests", f"{last:.1f} MB at the end",
                   f"{first:.1f} MB at the start", f"{last - first:+.1f} MB",
                   f"under {MOST_GROWTH_MB} MB more",
                   last - first < MOST_GROWTH_MB and last_files <= first_files + CONNECTIONS)]
