#!/bin/sh
# Runs a command beside four throwaway PostgreSQL servers on loopback, and stops them however it ends.
#
#   PORQUE_POSTGRES      the coordinator, which knows the shards as the foreign servers shard_0 and shard_1
#   PORQUE_SHARDS        the two shards, with a space between
#   PORQUE_STANDBY       a hot standby of the coordinator, which has every commit by the time that it returns
#   PORQUE_CERTIFICATES  a folder. The coordinator alone offers TLS, with server.crt; other.crt signs nothing
#
# The role porque needs no password. The rules for the roles that tests of logging in create are in pg_hba.conf, below.
set -e
bin=$(ls -d /usr/lib/postgresql/*/bin 2>/dev/null | sort -V | tail -n 1)
[ -x "$bin/initdb" ] || bin=$(pg_config --bindir)
folder=$(mktemp -d)

# The server refuses to run as root.
as_owner() { (cd "$folder" && if [ "$(id -u)" = 0 ]; then runuser -u postgres -- "$@"; else "$@"; fi); }
[ "$(id -u)" != 0 ] || chown postgres "$folder"

stop_all() {
	for server in standby coordinator shard_0 shard_1; do
		[ ! -f "$folder/$server/postmaster.pid" ] || as_owner "$bin/pg_ctl" stop -D $server -m immediate >/dev/null || true
	done
	rm -rf "$folder"
}
trap stop_all EXIT
trap 'exit 130' HUP INT PIPE TERM

# Starts the server in a folder on a free port, with more options, and sets `port` and `url`.
start() {
	port=$(node -e "const s = net.createServer().listen(0, '127.0.0.1', () => s.close(void console.log(String(s.address().port))))")
	url="postgres://porque@127.0.0.1:$port/postgres"
	as_owner "$bin/pg_ctl" start -D "$1" -w -l "$1.log" -o "-h 127.0.0.1 -p $port -k $folder -c fsync=off $2" >/dev/null ||
		{ cat "$folder/$1.log" >&2 && exit 1; }
}
run_sql() { "$bin/psql" -Xq -v ON_ERROR_STOP=1 -d "$coordinator" -c "$1" >/dev/null; }

as_owner "$bin/initdb" -D coordinator -U porque -A trust -E UTF8 --locale=C --no-sync >/dev/null
cat >"$folder/coordinator/pg_hba.conf" <<RULES
local     all         all                     trust
host      replication porque     127.0.0.1/32 trust
host      all         scram      127.0.0.1/32 scram-sha-256
hostssl   all         tls_only   127.0.0.1/32 trust
hostnossl all         plain_only 127.0.0.1/32 trust
hostssl   all         localhost  127.0.0.1/32 cert
host      all         porque     127.0.0.1/32 trust
RULES
for shard in shard_0 shard_1; do as_owner cp -Rp coordinator $shard; done
for name in server other; do
	as_owner openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes -days 2 -subj /CN=localhost \
		-keyout $name.key -out $name.crt 2>/dev/null
done

start coordinator "-c ssl=on -c ssl_cert_file=../server.crt -c ssl_key_file=../server.key -c ssl_ca_file=../server.crt"
coordinator=$url
as_owner "$bin/pg_basebackup" -d "$coordinator" -D standby -R -c fast --no-sync
start standby
standby=$url

run_sql 'CREATE EXTENSION postgres_fdw'
shards=
for shard in shard_0 shard_1; do
	start $shard
	shards="${shards:+$shards }$url"
	run_sql "CREATE SERVER $shard FOREIGN DATA WRAPPER postgres_fdw
		OPTIONS (host '127.0.0.1', port '$port', dbname 'postgres', fetch_size '10000', batch_size '1000');
		CREATE USER MAPPING FOR porque SERVER $shard OPTIONS (user 'porque')"
done
run_sql "ALTER SYSTEM SET synchronous_standby_names = '*'"
run_sql 'ALTER SYSTEM SET synchronous_commit = remote_apply'
run_sql 'SELECT pg_reload_conf()'

PORQUE_POSTGRES=$coordinator PORQUE_SHARDS=$shards PORQUE_STANDBY=$standby PORQUE_CERTIFICATES=$folder "$@"
