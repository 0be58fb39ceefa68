#!/usr/bin/env bash
# Run as root: installs the named packages, without removing any or starting their services.
set -euo pipefail
export DEBIAN_FRONTEND=noninteractive NEEDRESTART_SUSPEND=1

# Debian starts a service on installing it, unless this file forbids that. A machine's own stays.
policy=/usr/sbin/policy-rc.d
if [[ ! -e $policy ]]; then
    trap 'rm -f "$policy"' EXIT
    printf '#!/bin/sh\nexit 101\n' >"$policy"
    chmod 755 "$policy"
fi

apt-get -qq update || echo "Could not refresh every package list; trying those at hand." >&2
apt-get -qq -o DPkg::Lock::Timeout=300 install --yes --no-install-recommends --no-remove "$@" \
    </dev/null >/dev/null
