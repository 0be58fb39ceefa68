"""Derives a private nginx's configuration from nginx.conf.example."""

import os
import re
from dataclasses import dataclass
from pathlib import Path

from service import StackError


@dataclass(frozen=True)
class Certificate:
    certificate: Path
    key: Path


def _substitute(text: str, pattern: str, replacement: str) -> str:
    result, count = re.subn(pattern, lambda match: replacement.format(*match.groups()), text,
                            flags=re.MULTILINE)
    if not count:
        raise StackError(f"nginx.conf.example no longer holds {pattern!r}")
    return result


def _literal(text: object) -> str:
    return str(text).replace("{", "{{").replace("}", "}}")


def derive(checkout: Path, directory: Path, port: int, prefix: str, tls: Certificate | None,
           access_log: bool, extra: str) -> str:
    """`extra` holds further directives for the server block."""
    here = _literal(directory)
    substitutions = [
        (r"^server \{\n    listen 80;[^}]*\}\n", ""),
        (r"^# Prometheus metrics(?:.*\n)*?\}\n", ""),
        (r"unix:/run/casebook/casebook\.sock", f'"unix:{here}/casebook.sock"'),
        (r"listen 443 ssl http2;",
         f"listen 127.0.0.1:{port}{' ssl http2' if tls else ''};\n{_literal(extra)}"),
        (r"/var/log/nginx/casebook\.access\.log", "access.log" if access_log else "off"),
        (r"^( *[^# \n][^/\n]*)/(.*# prefix)$", "{}" + prefix + "/{}"),
        (r"/usr/local/share/casebook(/[^;]*);", f'"{_literal(checkout)}{{}}";'),
    ]
    if tls:
        substitutions += [(r"/etc/ssl/certs/[^;]*", f'"{_literal(tls.certificate)}"'),
                          (r"/etc/ssl/private/[^;]*", f'"{_literal(tls.key)}"')]
    else:
        substitutions += [(r"^ *(ssl_|add_header Strict-Transport-Security).*\n", "")]
    site = (checkout / "nginx.conf.example").read_text()
    for pattern, replacement in substitutions:
        site = _substitute(site, pattern, replacement)

    # Root's workers would run as nobody, who cannot enter a private home or this directory.
    user = "user root;" if os.geteuid() == 0 else ""
    temporary = "\n".join(f"{kind}_temp_path tmp/{kind};"
                          for kind in ("client_body", "fastcgi", "proxy", "scgi", "uwsgi"))
    return f"""# Derived from nginx.conf.example, and written anew at each start.
{user}
daemon off;
pid nginx.pid;
error_log stderr;
worker_processes 2;
events {{}}
http {{
include /etc/nginx/mime.types;
access_log off;
sendfile on;
tcp_nopush on;
{temporary}

{site}}}
"""
