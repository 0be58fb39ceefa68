"""What the studies that a single test owns have in common."""

import secrets

from support.export import Export
from support.files import write_files

SAMPLE_FORM = """
form: sample
title: Sample
sections:
  - id: sample
    title: Sample
    items:
      - {id: day, label: Day, type: date, means: collected_date}
"""


class SmallStudy:
    """Loads `files` under a new ID, with the sites 01 and 02 and two arms."""

    def __init__(self, stack, folder, stem, files):
        self.stack, self.folder = stack, folder
        self.id = f"{stem}-{secrets.randbelow(10 ** 9):09}"
        self.path = f"/studies/{self.id}"
        stack.run("study", "load", write_files(folder, {
            **files, "lists/arms.yaml": "active: Study drug\ncontrol: Placebo\n",
            "study.yaml": f"study: {self.id}\n"
                          'sites: [{id: "01", name: North}, {id: "02", name: South}]\n'
                          + files["study.yaml"]}))

    def export(self):
        return Export(self.stack, self.id)
