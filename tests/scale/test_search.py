"""The participant search finds through its index what reading every ID would."""

from urllib.parse import urlencode

from support.pages import all_pages, table_rows
from support.review import PERSON

PEOPLE = {f"{stem}-{number:03}": ("01" if number % 2 else "02", "AB" if number % 9 else "ZQ")
          for stem in ("Lon", "ab.c", "x_y") for number in range(110)}
PEOPLE["7"] = PEOPLE["L" * 64] = ("01", "LON")
SEARCHES = ["7", "10", "-01", "lon", "LON-0", "lon-109", "n-1", "ab", "zq", "B.C-00", "_", "x_y-05",
            "%", "LLLL", "L" * 64, "L" * 65, "109-", "é", "lön-1", "on 1", "'"]


def test_a_search_finds_any_part_of_an_id_or_the_initials_in_any_case(study):
    file = study.folder / "people.csv"
    file.write_text("participant,site,initials,sex,enrolled_on\n" + "".join(
        f"{code},{site},{initials},M,2020-01-10\n" for code, (site, initials) in PEOPLE.items()))
    study.stack.run("import", "--study", study.id, "--kind", "participants", file)
    everybody = {**PEOPLE, "A1": ("01", PERSON["initials"]), "A2": ("01", PERSON["initials"]),
                 "B1": ("02", PERSON["initials"])}

    def codes(page):
        return [row.find("th").text for row in table_rows(page)]

    for user, sites, searches in (("manager", {"01", "02"}, SEARCHES),
                                  ("site02", {"02"}, SEARCHES[:6])):
        for search in searches:
            pages = list(all_pages(study.get(user, f"/participants?{urlencode({'q': search})}")))
            assert [code for page in pages for code in codes(page)] == sorted(
                code for code, (site, initials) in everybody.items() if site in sites
                and (search.upper() in code.upper() or search.upper() == initials)), search
            if len(pages) > 1:
                back = pages[-1].open(pages[-1].document.find("a", rel="prev").get("href"))
                assert codes(back) == codes(pages[-2]), search
