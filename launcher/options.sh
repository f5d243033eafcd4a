# shellcheck shell=bash
# The command line. Sets mode, port, data, address, local_address, base_url, war and settings.

usage() {
  cat <<'USAGE'
Usage: ./podlens demo|serve [options]

  demo    Podlens with sample data and a built-in identity provider, for this machine only
  serve   Podlens with your own identity provider

Options:
  --port PORT      the HTTP port, and the only one that an instance opens (8080)
  --data DIR       where the instance keeps all of its state (./data/demo or ./data/serve)
  --bind ADDRESS   the address that 'serve' listens on (127.0.0.1)
  --war FILE       run this WAR instead of building one

Settings come from the environment, such as PODLENS_BASE_URL; docs/settings.md lists them.
JAVA_HOME chooses the JDK, and JAVA_OPTS adds options for the server, such as -Xmx2g.
USAGE
}

fail() {
  printf 'podlens: %s\n' "$1" >&2
  exit "${2:-1}"
}

misuse() {
  fail "$1; try ./podlens --help" 2
}

parse_options() {
  local name value
  mode='' port=8080 data='' address=127.0.0.1 war=''
  if [ $# -eq 0 ]; then
    usage >&2
    exit 2
  fi
  while [ $# -gt 0 ]; do
    name=${1%%=*}
    case $name in
      -h | --help | help) usage && exit 0 ;;
      demo | serve) [ -z "$mode" ] || misuse "give either demo or serve, once" ;;
      --port | --data | --bind | --war)
        if [ "$name" != "$1" ]; then
          value=${1#*=}
        else
          value=${2:-}
          [ $# -eq 1 ] || shift
        fi
        [ -n "$value" ] || misuse "$name needs a value"
        ;;
      *) misuse "unknown argument '$1'" ;;
    esac
    case $name in
      --port) port=$value ;;
      --data) data=$value ;;
      --bind) address=$value ;;
      --war) war=$value ;;
      *) mode=$name ;;
    esac
    shift
  done
  check_options
  derive_settings
}

check_options() {
  [ -n "$mode" ] || misuse "give a command, demo or serve"
  if ! [[ $port =~ ^[1-9][0-9]{0,4}$ ]] || [ "$port" -gt 65535 ]; then
    misuse "--port takes a number from 1 to 65535, not '$port'"
  fi
  if [ "$mode" = demo ] && [ "$address" != 127.0.0.1 ]; then
    misuse "the demo's secrets are public, so it listens on 127.0.0.1 only"
  fi
  [ -z "$war" ] || [ -f "$war" ] || misuse "--war names no file: $war"
}

derive_settings() {
  data=${data:-./data/$mode}
  case $address in
    0.0.0.0 | ::) local_address=127.0.0.1 ;;
    *) local_address=$address ;;
  esac
  case $local_address in
    *:*) base_url="http://[$local_address]:$port" ;;
    *) base_url=http://$local_address:$port ;;
  esac
  base_url=${PODLENS_BASE_URL:-$base_url}
  base_url=${base_url%/}
  settings=("-Dpodlens.base-url=$base_url")
  if [ "$mode" = demo ]; then
    settings+=(-Dpodlens.demo.enabled=true)
  fi
}
