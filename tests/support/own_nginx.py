"""An nginx around a configuration that the test gives, on loopback."""

import os
import subprocess
from contextlib import contextmanager

from nginx_config import Certificate
from service import Service, accepts
from stack import find_command


def make_certificate(folder, address="127.0.0.1"):
    tls = Certificate(folder / "certificate.pem", folder / "key.pem")
    subprocess.run(["openssl", "req", "-x509", "-newkey", "ec", "-pkeyopt",
                    "ec_paramgen_curve:prime256v1", "-nodes", "-subj", f"/CN={address}",
                    "-addext", f"subjectAltName=IP:{address}", "-keyout", tls.key,
                    "-out", tls.certificate], check=True, capture_output=True)
    return tls


@contextmanager
def running_nginx(folder, port, http):
    temporary = "".join(f"{kind}_temp_path {kind};"
                        for kind in ("client_body", "fastcgi", "proxy", "scgi", "uwsgi"))
    (folder / "nginx.conf").write_text(
        f"{'user root;' if os.geteuid() == 0 else ''} daemon off; pid nginx.pid; error_log stderr;"
        f"events {{}} http {{ include /etc/nginx/mime.types; access_log off; {temporary}\n{http}}}")
    nginx = Service("nginx", folder, [find_command("nginx"), "-p", f"{folder}/", "-c", "nginx.conf",
                                      "-e", "stderr"], lambda: accepts(port))
    nginx.start()
    try:
        yield
    finally:
        nginx.stop()
