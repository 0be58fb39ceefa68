from urllib.parse import urlencode

from support.pages import all_pages, table_rows

QUEUE = "/studies/halt-c/edits"


def queue_rows(client, participant="", **filters):
    """The rows of every page of the queue, of one participant or of all."""
    return [row for page in all_pages(client.get(f"{QUEUE}?{urlencode(filters)}"))
            for row in table_rows(page) if participant in row.find("th").text]


def resolve_link(row):
    return row.find("a", "button").get("href")


def task_path(lab):
    """Where the participant's first open edit is resolved."""
    return resolve_link(queue_rows(lab.client, lab.participant)[0])
