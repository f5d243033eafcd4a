# shellcheck shell=bash
# Checks --db and --broker, and moves their credentials to the environment, out of sight of command lines and logs.
# No message here quotes a URL, for the same reason.

URL_HOST='([A-Za-z0-9._-]+|\[[0-9A-Fa-f:.]+\])'

export PODLENS_DB_USER=${PODLENS_DB_USER:-} PODLENS_DB_PASSWORD=${PODLENS_DB_PASSWORD:-}
export PODLENS_BROKER_USER=${PODLENS_BROKER_USER:-} PODLENS_BROKER_PASSWORD=${PODLENS_BROKER_PASSWORD:-}

percent_decode() {
  printf '%b' "$(sed 's/\\/\\\\/g; s/%\([0-9A-Fa-f][0-9A-Fa-f]\)/\\x\1/g' <<<"$1")"
}

# read_user_info PREFIX USER[:PASSWORD]
read_user_info() {
  printf -v "$1_USER" %s "$(percent_decode "${2%%:*}")"
  case $2 in *:*) printf -v "$1_PASSWORD" %s "$(percent_decode "${2#*:}")" ;; esac
}

read_db_url() {
  local form="^jdbc:postgresql://(([^/?]*)@)?($URL_HOST(:[0-9]{1,5})?(,$URL_HOST(:[0-9]{1,5})?)*/[^/?[:space:]]+)(\\?(.*))?\$"
  local user_info pair pairs kept=''
  [ -n "$db" ] || return 0
  [[ $db =~ $form ]] || misuse "--db takes jdbc:postgresql://HOST:PORT/DATABASE"
  user_info=${BASH_REMATCH[2]} db=jdbc:postgresql://${BASH_REMATCH[3]}
  IFS='&' read -r -a pairs <<<"${BASH_REMATCH[10]}"
  [ -z "$user_info" ] || read_user_info PODLENS_DB "$user_info"
  for pair in ${pairs[@]+"${pairs[@]}"}; do
    case $pair in
      # The driver reads a plus sign as a space.
      user=*) pair=${pair//+/ } && PODLENS_DB_USER=$(percent_decode "${pair#*=}") ;;
      password=*) pair=${pair//+/ } && PODLENS_DB_PASSWORD=$(percent_decode "${pair#*=}") ;;
      ?*) kept=$kept\&$pair ;;
    esac
  done
  db=$db${kept:+?${kept#&}}
  [ -n "$PODLENS_DB_USER" ] || misuse "--db needs a user: set PODLENS_DB_USER, or add ?user=NAME to the URL"
}

# Also sets broker_host and broker_port.
read_broker_url() {
  local form="^tcp://((.*)@)?$URL_HOST(:([0-9]+))?/?\$" user_info
  [ -n "$broker" ] || return 0
  [[ $broker =~ $form ]] || misuse "--broker takes tcp://HOST:PORT"
  user_info=${BASH_REMATCH[2]} broker_host=${BASH_REMATCH[3]} broker_port=${BASH_REMATCH[5]:-61616}
  is_port "$broker_port" || misuse "the port of --broker is a number from 1 to 65535"
  broker=tcp://$broker_host:$broker_port
  broker_host=${broker_host//[][]/}
  [ -z "$user_info" ] || read_user_info PODLENS_BROKER "$user_info"
}
