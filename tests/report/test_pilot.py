"""The CDISC pilot trial, against its published figures and a computation in pandas."""

from collections import Counter
from math import isnan

import pytest

import pilot_tables
from document import parse
from support.pilot import pilot  # noqa: F401
from support.report import Report

reports = {}


@pytest.fixture
def report(pilot):  # noqa: F811
    if pilot.stack.url not in reports:
        made = Report(pilot.stack, pilot.study, "--unmasked", "--treatment-emergent")
        made.source, made.folder = pilot.source, pilot.folder
        reports[pilot.stack.url] = made
    return reports[pilot.stack.url]


def assert_printed(value, printed, where):
    half = 0.5 * 10 ** -len(printed.partition(".")[2])
    assert abs(value - float(printed)) <= half + 1e-9, where


def test_published_demographics(report):
    bands = {"<65 yrs": "Under 65", "65-80 yrs": "65 to 80", ">80 yrs": "Over 80"}
    figures = report.figures("table2", visit="", site="Total")
    published = report.source("published/demographics")
    assert len(published) == 48
    for row in published:
        section, name, arm = row["variable"].removesuffix(" (y)"), row["statistic"], row["arm"]
        count, _, percent = row["published"].partition("(")
        if percent:
            assert figures[section, bands.get(name, name), arm, "n"] == int(count), row
            assert_printed(figures[section, bands.get(name, name), arm, "percent"],
                           percent.strip(" %)"), row)
        elif section == "Sex":
            assert sum(figures["Sex", sex, arm, "n"] for sex in ("Male", "Female")) == int(count)
        else:
            assert_printed(figures[section, "", arm, name.lower()], count, row)


def test_published_adverse_events(report):
    figures = report.figures("table5", visit="", site="Total")
    published = report.source("published/adverse-events")
    lines = set()
    for row in published:
        line = (row["soc"].replace("ANY BODY SYSTEM", "Overall"), row["pt"])
        lines.add(line)
        for column, statistic in (("subjects", "n"), ("pct", "percent"), ("events", "events")):
            assert_printed(figures[*line, row["arm"], statistic], row[column] or "0", row)
    assert len(published) == 762 and lines == {key[:2] for key in figures}


def test_published_labs(report):
    figures = report.figures("table7", site="Total")
    published = report.source("published/labs")
    assert len(published) == 238
    for row in published:
        for column in ("n", "mean", "sd", "chg_mean", "chg_sd"):
            key = (row["LBTESTCD"], "change" if "chg" in column else "observed", row["visit"],
                   row["arm"], column.removeprefix("chg_"))
            if row[column]:
                assert_printed(figures[key], row[column], (column, row))
            else:
                assert key not in figures


def test_the_rest_equals_pandas(report):
    for name, expected in pilot_tables.compute(report.folder).items():
        figures = report.figures(name)
        expected = {key: value for key, value in expected.items() if not isnan(value)}
        wrong = [(key, figures.get(key), value) for key, value in expected.items()
                 if not abs(figures.get(key, float("inf")) - value) <= 1e-9 * (1 + abs(value))]
        assert len(expected) > 100 and wrong[:5] == [], name
        if name not in ("table1", "table2"):
            extra = [key for key, value in figures.items() if value and key not in expected]
            assert extra[:5] == [], name


def test_listings_and_signals(report):
    events = report.source("ae")
    assert Counter(report.columns("listing1", "Participant ID", "Event Term", "AE Onset Date",
                                  "AE Stop Date")) == Counter(
        (row["USUBJID"], row["AETERM"], row["AESTDTC"], row["AEENDTC"]) for row in events)
    assert sorted(report.columns("listing2", "Participant ID", "SAE Onset Date")) == sorted(
        (row["USUBJID"], row["AESTDTC"]) for row in events if row["AESER"] == "Y")
    assert sorted(report.columns("listing3", "Participant ID", "Date of Death")) == sorted(
        (row["USUBJID"], row["DTHDTC"]) for row in report.source("dm") if row["DTHDTC"])
    assert "alone: 6 (Glucose 1; Total bilirubin 5)" in report.notes("table7")

    labs = pilot_tables.read(report.folder, "lb").query("LBTESTCD in ('ALT', 'BILI')")
    labs = labs[labs.LBBLFL != "Y"]
    peaks = (labs.LBORRES.str.lstrip("<").astype(float) / labs.LBORNRHI.astype(float)).groupby(
        [labs.USUBJID, labs.LBTESTCD]).max().unstack().query("ALT >= 3 or BILI >= 2")
    listed = {row[1]: (float(row[4]), float(row[5]))
              for row in (list(line.values()) for line in report.rows("liver"))}
    assert listed and listed == {participant: pytest.approx((alt, bilirubin))
                                 for participant, alt, bilirubin in peaks.itertuples()}


def test_seventeen_sites_are_split_into_blocks(pilot, signed_in):  # noqa: F811
    html = signed_in("statistician").get(
        f"/studies/{pilot.study}/reports/monitoring?version=closed&site=702").expect(200).html

    def section(name):
        return parse(html.partition(f'<section id="{name}">')[2].partition("</section>")[0])

    widths = [len(table.find("tbody").find("tr").find_all("td"))
              for table in section("table1").find_all("table")]
    assert widths == [4] + [9, 8] * 4
    by_site = section("table8")
    assert len(by_site.find("nav").find_all("a")) == 17
    assert [table.find("th").text for table in by_site.find_all("table")] == ["Site 702"]
