# shellcheck shell=bash
# Locks, the one child process that runs at a time, and leaving neither behind.

child=''
guard=''
held_locks=()
STOP_PATIENCE_SECONDS=40

is_running() {
  kill -0 "$1" 2>/dev/null
}

# Process ids are used again after a reboot, and a dead process may linger unreaped, so the id alone proves little.
is_podlens() {
  if [ "$1" = $$ ]; then
    return 1
  elif [ -d /proc/self ]; then
    grep -qa podlens "/proc/$1/cmdline" 2>/dev/null
  else
    [[ $(ps -ww -o command= -p "$1") == *podlens* ]]
  fi
}

# A lock is a symbolic link to its holder's process id, because making one is atomic and macOS has no flock.
try_lock() {
  local holder
  if holder=$(readlink "$1") && ! is_podlens "$holder"; then
    rm -f "$1"
  fi
  ln -s $$ "$1" 2>/dev/null || return 1
  held_locks+=("$1")
}

release_lock() {
  case $(readlink "$1") in
    "$$" | "${child:-$$}") rm -f "$1" ;;
  esac
}

# Stops the child should this script be killed outright, where no trap can.
guard_child() {
  (
    while is_running $$ && is_running "$child"; do sleep 1; done
    is_running $$ || kill "$child"
  ) </dev/null >/dev/null 2>&1 &
  guard=$!
  disown "$guard"
}

stop_child() {
  local deadline=$((SECONDS + STOP_PATIENCE_SECONDS))
  kill "$child" 2>/dev/null || return 0
  while is_running "$child" && [ "$SECONDS" -lt "$deadline" ]; do sleep 0.1; done
  if is_running "$child"; then
    kill -KILL "$child"
  fi
  wait "$child" || true
} 2>/dev/null

clean_up() {
  local lock
  trap '' INT TERM HUP
  [ -z "$child" ] || stop_child
  [ -z "$guard" ] || kill "$guard" 2>/dev/null || true
  for lock in ${held_locks[@]+"${held_locks[@]}"}; do
    release_lock "$lock"
  done
}

# step TITLE LOG COMMAND...: runs a slow command with its output in LOG, and prints a dot a second meanwhile.
step() {
  local title=$1 log=$2 status=0 shown=$SECONDS
  shift 2
  printf '%s ' "$title"
  "$@" </dev/null >"$log" 2>&1 &
  child=$!
  while is_running "$child"; do
    sleep 0.2
    if [ "$SECONDS" -gt "$shown" ]; then
      shown=$SECONDS
      printf .
    fi
  done
  echo
  wait "$child" || status=$?
  child=''
  if [ "$status" -ne 0 ]; then
    fail "that failed: $({ grep -m 1 '^\[ERROR\] .*\(\.java\|Failed\)' "$log" || tail -n 1 "$log"; } | cut -c 1-300) (see $log)"
  fi
}
