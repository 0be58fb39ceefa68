"""Casebook's main job, through its pages: main_job.py URL CERTIFICATE LINK PASSWORD."""

import csv
import io
import ssl
import sys
import zipfile

import full_form
from client import Client, form_path
from import_page import as_csv, confirm, finished, upload
from service import StackError

PARTICIPANT = "01-001"


def use_every_library(manager: Client) -> None:
    """And temporary files: the service's confinement must allow all that they do."""
    study = f"/studies/{full_form.STUDY}"
    results = as_csv(["participant", "visit", "collected", "test", "result", "unit"],
                     [[PARTICIPANT, "W00", "2003-12-01", "ALT", "40", "U/L"]])
    done = confirm(finished(upload(manager, f"{study}/imports", "results.csv", results)))
    if "1 new" not in done.text:
        raise StackError(f"the import says: {done.text}")
    exports = manager.get(f"{study}/exports").form("format")
    for kind in exports.choices("format") or []:
        exports.submit(format=kind).expect(200)
    manager.get(f"{study}/reports/monitoring").expect(200)


def main(url: str, certificate: str, link: str, password: str) -> None:
    def visitor() -> Client:
        return Client(url, ssl.create_default_context(cafile=certificate))

    admin = visitor()
    admin.get(link).follow().form("again").submit(
        new_password=password, again=password).expect(303)
    users = admin.sign_in("admin", password).get("/admin/users").expect(200)
    users.open(users.document.find("link", rel="stylesheet").get("href")).expect(200)

    site = visitor().sign_in("nurse", password)
    full_form.enrol(site, PARTICIPANT)
    form = site.get(form_path(full_form.STUDY, PARTICIPANT, "W48", full_form.FORM)).form("alt")
    returned = form.submit({**full_form.VALUES, "alt": "612"}, do="save").expect(422)
    returned.form("alt").submit({"alt.action": "ignore"}, do="save").expect(303)

    manager = visitor().sign_in("manager", password)
    queue = manager.get(f"/studies/{full_form.STUDY}/edits").expect(200)
    task = queue.open(queue.document.find("tbody").find("a", "button").get("href"))
    task.form("alt").submit(alt="62", change_reason="Copied wrongly", do="save").expect(303)

    download = manager.get(f"/studies/{full_form.STUDY}/exports").form("format").submit(
        format="csv").expect(200)
    with zipfile.ZipFile(io.BytesIO(download.body)) as files:
        values, edits = (list(csv.DictReader(io.StringIO(files.read(name).decode())))
                         for name in ("values.csv", "edits.csv"))
    found = ([(row["value"], row["status"]) for row in values if row["item"] == "alt"],
             [(row["item"], row["state"]) for row in edits])
    if found != ([("62", "complete")], [("alt", "resolved")]):
        raise StackError(f"the export holds {found}")
    use_every_library(manager)


if __name__ == "__main__":
    main(*sys.argv[1:])
