"""Generated queries, verifications and signatures on the first HALT-C participants."""

from collections.abc import Mapping

from client import Client, Form, form_path

STUDY = "halt-c"
QUEUE = f"/studies/{STUDY}/edits"
GENERATED = "(Generated sample.)"

# Participant, visit, item, the monitor's question, and site 01's answer if it has given one.
QUERIES = [
    ("GEN-001", "W04", "platelets", "The source seems to show another count. Please check.", ""),
    ("GEN-003", "W02", "draw_time", "Was this sample drawn fasting?", "Yes; the nurse noted it."),
    ("GEN-002", "W08", "", "The laboratory's report is not in the binder.", ""),
]
REVIEWED = [("GEN-001", "S00"), ("GEN-001", "W00"), ("GEN-003", "S00"), ("GEN-004", "S00")]


def lab_path(participant: str, visit: str) -> str:
    return form_path(STUDY, participant, visit, "local-lab")


def thread_of(client: Client, question: str) -> Form:
    page = client.get(f"{QUEUE}?kind=query")
    row, = (row for row in page.document.find_all("tr") if question in row.text)
    return page.open(row.find("a", "button").get("href")).form("words")


def enter(clients: Mapping[str, Client]) -> None:
    """Each of these steps changes nothing when it is done again."""
    monitor, investigator = clients["monitor"], clients["investigator01"]
    for participant, visit, item, question, answer in QUERIES:
        monitor.get(lab_path(participant, visit) + "/query").form("question").submit(
            item=item, question=f"{question} {GENERATED}").expect(303)
        if answer:
            thread_of(clients["site01"], question).submit(
                words=f"{answer} {GENERATED}", do="answer").expect(303)
    for participant, visit in REVIEWED:
        monitor.get(lab_path(participant, visit) + "/review").form("version").submit(
            do="all").expect(303)
    for participant, visit in REVIEWED[:2]:
        investigator.get(lab_path(participant, visit) + "/sign").form("seen").submit(
            investigator.credentials).expect(303)
