# shellcheck shell=bash
# Podlens on Open Liberty. One installation in the cache serves all instances, and each writes only to its data folder.

server_install() {
  local parts
  # Liberty, and Flyway on it, make URLs of paths and then misread these.
  case $data in *[\ #%]*) fail "on Open Liberty, the path of the data folder cannot hold '#', '%' or a space; choose another with --data: $data" ;; esac
  # An installation is never changed, because an instance may be running from it.
  parts=$(grep -E -A 1 '<(h2|postgresql)\.version>|<artifactId>(openliberty-runtime|postgresql)<' "$root/pom.xml" | cksum)
  liberty=$cache/liberty-${parts%% *}
  [ -d "$liberty" ] || liberty_fetch
  liberty_adapter=$cache/artemis-$(fingerprint liberty/artemis).rar
  [ -z "$broker" ] || [ -f "$liberty_adapter" ] || liberty_pack_adapter
}

liberty_fetch() {
  local work=$cache/download
  rm -rf "$work"
  maven "Fetching Open Liberty (only once)" "-Dpodlens.build=$work" dependency:copy@liberty
  step "Unpacking it" "$cache/unpack.log" liberty_unpack "$work"
  mkdir "$work/wlp/drivers"
  mv "$work/h2.jar" "$work/postgresql.jar" "$work/wlp/drivers"
  mv "$work/wlp" "$liberty"
  rm -rf "$work"
}

liberty_unpack() {
  cd "$1" && exec "$JAVA_HOME/bin/jar" xf openliberty-runtime.zip
}

liberty_pack_adapter() {
  local work=$cache/download
  rm -rf "$work"
  command -v mvn >/dev/null || fail "Maven is needed, but mvn is not on the PATH"
  step "Fetching the adapter for Artemis (only once)" "$cache/maven.log" \
    mvn -B -f "$root/liberty/artemis/pom.xml" "-DoutputDirectory=$work/rar" dependency:copy-dependencies
  "$JAVA_HOME/bin/jar" cf0 "$work/artemis.rar" -C "$root/liberty/artemis" META-INF -C "$work/rar" .
  mv "$work/artemis.rar" "$liberty_adapter"
  rm -rf "$work"
}

# Renews all of the instance's configuration but server.xml, which is the operator's. Sets liberty_options.
liberty_configure() {
  local home=$1 part parts=(application http)
  liberty_options=("-Dpodlens.war=$data/server/podlens.war" "-Dpodlens.drivers=$liberty/drivers"
    "-Dpodlens.http.address=$address" "-Dpodlens.http.port=$port")
  if [ -n "$db" ]; then
    parts+=(database/postgresql)
    liberty_options+=("-Dpodlens.db.url=$db")
  else
    parts+=(database/h2)
    liberty_options+=("-Dpodlens.h2.file=$data/database/podlens")
  fi
  if [ -n "$broker" ]; then
    parts+=(broker/artemis)
    liberty_options+=("-Dpodlens.artemis.rar=$liberty_adapter"
      "-Dpodlens.broker.host=$broker_host" "-Dpodlens.broker.port=$broker_port")
  else
    parts+=(broker/embedded)
  fi
  if [ -n "${PODLENS_ADMIN_PASSWORD:-}" ]; then
    parts+=(admin-center)
    liberty_options+=("-Dpodlens.management.port=$management_port")
    export PODLENS_ADMIN_PASSWORD PODLENS_KEYS_PASSWORD
    PODLENS_KEYS_PASSWORD=$(liberty_secret)
  fi
  rm -rf "$home/configDropins/defaults"
  mkdir -p "$home/configDropins/defaults"
  for part in "${parts[@]}"; do cp "$root/liberty/$part.xml" "$home/configDropins/defaults"; done
  cp "$root/liberty/bootstrap.properties" "$home"
  [ -f "$home/server.xml" ] || cp "$root/liberty/server.xml" "$home"
}

liberty_secret() {
  od -An -N24 -tx1 /dev/urandom | tr -d ' \n'
}

# Replaces the passwords in the environment with encrypted ones; liberty/Seal.java says why.
liberty_seal_passwords() {
  local name names=() sealed jars=("$liberty"/lib/com.ibm.ws.{crypto.passwordutil,logging,kernel.service,kernel.boot}_*.jar)
  for name in PODLENS_{DB,BROKER,ADMIN,KEYS}_PASSWORD; do
    [ -z "${!name:-}" ] || names+=("$name")
  done
  [ ${#names[@]} -gt 0 ] || return 0
  PODLENS_START_KEY=$(liberty_secret)
  export PODLENS_START_KEY
  sealed=$("$java" -cp "$(IFS=: && echo "${jars[*]}")" "$root/liberty/Seal.java" "${names[@]}") ||
    fail "cannot encrypt the passwords for Open Liberty"
  for name in "${names[@]}"; do
    read -r "${name?}"
  done <<<"$sealed"
}

# We call java directly, as Liberty's start script mishandles spaces and signals.
server_start() {
  local work=$data/server/tmp user_options
  read -r -a user_options <<<"${JAVA_OPTS:-}"
  liberty_configure "$data/liberty/servers/podlens"
  liberty_seal_passwords
  rm -rf "$work"
  mkdir -p "$work"
  # Emptied here and not by the redirection, which runs later: server_state must not read the previous start.
  : >"$data/logs/console.log"
  WLP_USER_DIR=$data/liberty WLP_OUTPUT_DIR=$work \
    "$java" "@$liberty/lib/platform/java/java9.options" "-javaagent:$liberty/bin/tools/ws-javaagent.jar" \
    "${SERVER_JVM_OPTIONS[@]}" -Djava.awt.headless=true "-Djava.io.tmpdir=$work" \
    "-Dcom.ibm.ws.logging.log.directory=$data/logs" "${liberty_options[@]}" \
    "${settings[@]}" ${user_options[@]+"${user_options[@]}"} \
    -jar "$liberty/bin/tools/ws-server.jar" podlens \
    </dev/null >>"$data/logs/console.log" 2>&1 &
  child=$!
}

# Prints starting, started or failed.
server_state() {
  case $(cat "$data/logs/console.log") in
    *CWWKZ000[24]E* | *CWWKZ0012I* | *CWWKO0221E* | *CWWKG0014E*) echo failed ;;
    *CWWKZ0001I*CWWKF0011I*) echo started ;;
    *CWWKF0011I*) echo failed ;;
    *) echo starting ;;
  esac
}

# Prints the deepest cause of the first error or, where there is none, the JVM's first words.
server_failure() {
  awk '
    /^\[(ERROR|FATAL) *\]/ && failures++ { exit }
    /^\[(ERROR|FATAL) *\]|^Caused by: / { cause = $0 }
    NF && !first { first = $0 }
    END {
      sub(/^\[[A-Z ]*\] /, "", cause)
      sub(/^.*(Exception|Error): /, "", cause)
      print substr(cause ? cause : first, 1, 300)
    }' "$data/logs/console.log"
}
