"""Answers for every row of a lab form, read off its page, for the benchmarks and tests."""

from client import Form

STUDY = "ninds"
HEADER = {"panel": "chemistry", "collected_date": "2024-03-09", "collected_time": "08:30"}


def rows_of(form: Form) -> list[str]:
    return [name.removesuffix(".abnormal") for name in form.controls if name.endswith(".abnormal")]


def every_row(form: Form) -> dict[str, str]:
    """No two rows have the same result, and none raises a finding."""
    values = dict(HEADER)
    for number, row in enumerate(rows_of(form), 1):
        if f"{row}.titre" in form.controls:
            values |= {row: "positive", f"{row}.titre": f"1:{number * 10}"}
        else:
            values[row] = f"{'<' if number % 7 == 0 else ''}{number}.{number % 3}0"
        if f"{row}.unit" in form.controls and form[f"{row}.unit"]:
            values[f"{row}.unit"] = form[f"{row}.unit"]
        values[f"{row}.abnormal"] = ("normal", "abnormal", "unknown")[number % 3]
        if number % 3 == 1:
            values[f"{row}.significant"] = ("yes", "no")[number % 2]
    return values
