"""The manual page, the example configuration and the units keep up with the program."""

import re
import subprocess

from stack import CHECKOUT, find_command

EXAMPLE = (CHECKOUT / "docs/casebook.conf.example").read_text()


def manual_page():
    done = subprocess.run(["groff", "-man", "-ww", "-Tascii", "-P-cbou", "-rLL=500n",
                           CHECKOUT / "docs/casebook.1"],
                          capture_output=True, text=True, check=True)
    assert done.stderr == ""
    return done.stdout


def settings():
    """{(section, key): default} of the program."""
    found = re.findall(r'\{AT\((\w+), (\w+)\), \w+, (?:NULL|"([^"]*)")',
                       (CHECKOUT / "src/base/config.c").read_text())
    assert len(found) > 15
    return {(section, key): default for section, key, default in found}


def test_the_manual_page_names_every_command_and_option(stack):
    page = manual_page()
    usages = re.findall(r"^  (\S.*(?:\n    \S.*)*)", stack.run("--help"), re.M)
    assert len(usages) > 20
    entries = re.split(r"\n\n(?=       \S)|\n\n(?=[A-Z])", page)
    for usage in usages:
        command = re.match(r"[a-z][a-z-]*( [a-z][a-z-]*)?", usage)[0]
        [entry] = [entry for entry in entries
                   if re.search(rf"^       {command}(?: [-[A-Z]|  |$)", entry, re.M)]
        assert set(re.findall(r"--[a-z-]+", usage)) <= set(re.findall(r"--[a-z-]+", entry)), command


def test_every_key_is_in_the_example_and_both_manuals():
    shown = {(section, key): value for section, body in re.findall(
        r"^\[(\w+)\]\n((?:#.*\n|\n)*)", EXAMPLE, re.M)
        for key, value in re.findall(r"^#(\w+) = ?(.*)", body, re.M)}
    assert shown.keys() == settings().keys()
    assert {name: shown[name] for name, default in settings().items() if default} == {
        name: default for name, default in settings().items() if default}
    table = (CHECKOUT / "docs/administration.md").read_text().split("## Configuration")[1]
    listed = manual_page().split("\nCONFIGURATION")[1].split("\nFILES")[0]
    assert [key for _, key in settings()
            if f"`{key}`" not in table or not re.search(rf"\b{key}\b", listed)] == []


def test_the_example_loads_as_it_is_and_with_every_key_on(new_installation):
    installation = new_installation()
    installation.config_file.parent.mkdir()
    for text in (EXAMPLE, re.sub(r"^#(?=\w)", "", EXAMPLE, flags=re.M)):
        installation.config_file.write_text(text)
        done = installation.cli("nginx", "--location")  # which connects to nothing
        assert (done.returncode, done.stderr) == (0, "")
    assert "location ^~ /edc/ {" in done.stdout


def test_systemd_accepts_the_units_and_finds_them_confined(installed_binary, tmp_path):
    units = CHECKOUT / "scripts/systemd"
    service, listener = tmp_path / "casebook.service", tmp_path / "casebook.socket"
    service.write_text((units / "casebook.service.in").read_text().replace(
        "@bindir@", str(installed_binary.parent)))
    listener.write_text((units / "casebook.socket").read_text())
    assert f"ListenStream={settings()['server', 'socket']}\n" in listener.read_text()
    analyze = find_command("systemd-analyze")
    verified = subprocess.run([analyze, "verify", "--man=no", service, listener],
                              capture_output=True, text=True)
    assert verified.returncode == 0 and "casebook." not in verified.stderr, verified.stderr
    # The threshold is in tenths: an exposure of 1.5, where 10 is a service without limits.
    subprocess.run([analyze, "security", "--offline=yes", "--threshold=15", service], check=True)
