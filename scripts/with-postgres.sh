#!/bin/sh
# Runs a command beside a throwaway PostgreSQL server on loopback, whose URL is in PORQUE_POSTGRES.
set -e
bin=$(ls -d /usr/lib/postgresql/*/bin 2>/dev/null | sort -V | tail -n 1)
[ -x "$bin/initdb" ] || bin=$(pg_config --bindir)
folder=$(mktemp -d)
port=$(node -e "const s = net.createServer().listen(0, '127.0.0.1', () => s.close(void console.log(String(s.address().port))))")

# The server refuses to run as root.
as_owner() { (cd "$folder" && if [ "$(id -u)" = 0 ]; then runuser -u postgres -- "$@"; else "$@"; fi); }
[ "$(id -u)" != 0 ] || chown postgres "$folder"

trap 'as_owner "$bin/pg_ctl" stop -D data -m immediate >/dev/null || true; rm -rf "$folder"' EXIT
trap 'exit 130' INT TERM
as_owner "$bin/initdb" -D data -U porque -A trust -E UTF8 --locale=C --no-sync >/dev/null
as_owner "$bin/pg_ctl" start -D data -w -l log -o "-h 127.0.0.1 -p $port -k $folder -c fsync=off" >/dev/null
PORQUE_POSTGRES="postgres://porque@127.0.0.1:$port/postgres" "$@"
