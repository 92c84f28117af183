# Sourced by .ci/run. Installs Debian's PostgreSQL, Chromium and ffmpeg if they are absent, starts a throw-away cluster on
# loopback, exports ARMLET_TEST_POSTGRES, and stops the cluster when the shell exits.
postgres_bin() { { ls -d /usr/lib/postgresql/*/bin/initdb 2>/dev/null || true; } | sort -V | tail -1 | xargs -r dirname; }

missing=()
[ -n "$(postgres_bin)" ] || missing+=(postgresql)
command -v chromium >/dev/null || missing+=(chromium)
command -v ffmpeg >/dev/null || missing+=(ffmpeg)
if ((${#missing[@]} > 0)); then
  as_root=$( ((EUID == 0)) || echo sudo)
  $as_root apt-get update -qq
  $as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${missing[@]}" fonts-liberation
fi

if [ -z "${ARMLET_TEST_POSTGRES:-}" ]; then
  cluster=$(mktemp -d)
  # PostgreSQL refuses to run as root.
  in_cluster() { (cd "$cluster" && if ((EUID == 0)); then runuser -u postgres -- "$(postgres_bin)/$1" "${@:2}"; else "$(postgres_bin)/$1" "${@:2}"; fi); }
  stop_cluster() { in_cluster pg_ctl -D data -m immediate stop >/dev/null 2>&1 || true; rm -rf "$cluster"; }
  trap stop_cluster EXIT

  password=$(od -An -N16 -tx1 /dev/urandom | tr -d ' \n')
  echo "$password" >"$cluster/password"
  ((EUID != 0)) || chown -R postgres "$cluster"
  in_cluster initdb -D data -U armlet --auth=scram-sha-256 --pwfile=password -E UTF8 --no-locale --no-sync >/dev/null
  for port in $(shuf -i 20000-29999 -n 10); do
    if in_cluster pg_ctl -D data -l log -w -o "-h 127.0.0.1 -p $port -k $cluster" start >/dev/null 2>&1; then
      export ARMLET_TEST_POSTGRES="Host=127.0.0.1;Port=$port;Username=armlet;Password=$password;Database=postgres"
      break
    fi
  done
  [ -n "${ARMLET_TEST_POSTGRES:-}" ] || { cat "$cluster/log" >&2; false; }
fi
