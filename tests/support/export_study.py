"""A small study in two versions, with one case of everything that an export must tell apart."""

import csv
from dataclasses import dataclass
from pathlib import Path

from client import Client, form_path
from full_form import ENROLMENT
from stack import Stack
from support.files import write_files
from support.lab_form import ignore, send

STUDY = """
study: {id}
title: Exports & <more>
sites: [{{id: "01", name: North}}, {{id: "02", name: South}}]
visits:
  - {{id: BASE, name: Baseline, baseline: true}}
  - {{id: W04, name: Week 4}}
  - {{id: UNS, name: Unscheduled, repeats: true}}
forms:
  - {{use: enrolment}}
  - {{use: assignment}}
  - {{use: vitals, visits: all}}
  - {{use: blood, visits: all, optional: true}}
assumptions: [Generated for a test.]
"""
VITALS = """
form: vitals
title: Vital signs
sections:
  - id: body
    title: Body
    items:
      - {{id: weight, label: Weight, type: number, unit: {unit}, expected: 20 to 400}}
      - {{id: pulse, label: Pulse, type: number}}
      - {{id: smokes, label: Smokes, type: choice, choices: yes-no}}
      - {{id: packs, label: Packs a day, type: number, asked_if: smokes is yes}}
      - {{id: status, label: General state, type: choice, choices: {{"01": Well, "02": {ill}}}}}
      - {{id: since, label: Since, type: date, partial: true}}
      - {{id: note, label: Note, type: long_text}}
      - {{id: {extra}, label: Only in one version, type: text}}
"""
BLOOD = """
form: blood
title: Blood
repeats: specimen
sections:
  - {id: results, title: Results, free_rows: true}
"""
NOTE = '=1+1 & <b> "µ"\nsecond line'
ARM = "zebramab"
LABS = """participant,visit,collected,test,result,unit,low,high,flag
001017,BASE,2004-01-05,ALB,4.0,g/dL,3.5,5.0,N
001017,W04,2004-02-02,ALB,2.9,g/dL,3.5,5.0,L
001017,W04,2004-02-02,BILI,<0.2,mg/dL,0.1,1.2,
1E5,W04,2004-02-03,ALB,29,g/L,35,50,L
1E5,W04,2004-02-03,ALT,22.0,U/L,5,40,N
SOUTH,W04,2004-02-04,ALT,31,U/L,5,40,N
"""


@dataclass
class ExportStudy:
    stack: Stack
    id: str
    folder: Path

    def define(self, **version):
        files = {"study.yaml": STUDY.format(id=self.id), "forms/blood.yaml": BLOOD,
                 "forms/vitals.yaml": VITALS.format(**version),
                 "lists/arms.yaml": f"{{{ARM}: Zebramab, placebo: Placebo}}"}
        self.stack.run("study", "load", write_files(self.folder, files))

    def save(self, client, participant, visit, form, values):
        path = form_path(self.id, participant, visit, form).replace("/visits//", "/")
        send(client.get(path).expect(200).form("comment"), values).expect(303)

    def export(self, kind, out):
        self.stack.run("export", "--study", self.id, "--format", kind, "--out", out)
        return out


def build(stack, logins, study_id, folder):
    study = ExportStudy(stack, study_id, folder)
    manager, statistician = (Client(stack.url).sign_in(user, logins[user].password)
                             for user in ("manager", "statistician"))
    study.define(unit="lb", ill="Ill", extra="old")
    for participant, site in (("001017", "01"), ("1E5", "01"), ("SOUTH", "02")):
        manager.enrol(study_id, {**ENROLMENT, "participant": participant, "site": site,
                                 "birth_date": "1987"}).expect(303)
    study.save(statistician, "001017", "", "assignment", {"arm": ARM})
    study.save(manager, "001017", "BASE", "vitals", {
        "weight": "150.0", "pulse": "61", "smokes": "no", "status": "01", "since": "2003-03",
        "note": NOTE, "old": "bell\x07"})
    study.save(manager, "001017", "BASE", "vitals",
               {"pulse": "64", "change_reason": "Copied wrongly"})
    study.define(unit="kg", ill="Unwell", extra="new")
    study.save(manager, "001017", "UNS.2", "vitals",
               {"weight": "68.50", "pulse": "-9", **ignore("pulse"), "new": "gone soon"})
    study.save(manager, "001017", "UNS.2", "vitals", {"new": "", "change_reason": "Wrong form"})
    study.save(manager, "SOUTH", "BASE", "vitals",
               {"weight": "500", **ignore("weight"), "pulse": "-9", **ignore("pulse")})
    study.save(manager, "1E5", "BASE", "vitals", {"weight": "12abc", "do": "draft"})
    study.save(manager, "1E5", "BASE", "blood",
               {"row1.test": "ALT", "row1": "777", "row1.unit": "U/L", "do": "draft"})
    study.save(manager, "001017", "UNS.2", "blood", {
        "row1.test": "ALB", "row1": "2.5", "row1.unit": "furlongs", "row1.abnormal": "normal",
        "row2.test": "Moon dust", "row2": "trace", "row2.abnormal": "normal"})
    (folder / "labs.csv").write_text(LABS)
    stack.run("import", "--study", study_id, "--kind", "labs", folder / "labs.csv")
    return study


def read_csv(path):
    with path.open(newline="", encoding="utf-8") as file:
        return list(csv.DictReader(file, strict=True))


def only(rows, **wanted):
    [row] = [row for row in rows if wanted.items() <= row.items()]
    return row
