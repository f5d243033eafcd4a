# shellcheck shell=bash
# Podlens on WildFly. One installation in the cache serves all instances, and each writes only to its data folder.

# What WildFly's own start script opens. We call java directly, as that script mishandles spaces and signals.
WILDFLY_JVM_OPTIONS=(
  --add-modules=java.se
  --add-exports=java.naming/com.sun.jndi.{ldap,url.ldap,url.ldaps}"=ALL-UNNAMED"
  --add-opens=java.base/java.{io,lang,lang.invoke,lang.reflect,net,security,util,util.concurrent}"=ALL-UNNAMED"
  --add-opens={java.management/javax.management,java.naming/javax.naming}"=ALL-UNNAMED"
  -Djava.awt.headless=true
)

# An installation is never changed, because an instance may be running from it. Other parts get another folder.
wildfly_locate() {
  local parts
  parts=$({ fingerprint server-config/modules && grep '^ *<[a-z0-9.]*\.version>' "$root/pom.xml"; } | cksum)
  wildfly=$cache/wildfly-${parts%% *}
  wildfly_cli=(env "JBOSS_HOME=$wildfly" "$java" "${WILDFLY_JVM_OPTIONS[@]}" -XX:TieredStopAtLevel=1
    -Dlogging.configuration=file:/dev/null "-Djboss.cli.config=$wildfly/bin/jboss-cli.xml"
    -jar "$wildfly/jboss-modules.jar" -mp "$wildfly/modules" org.jboss.as.cli)
}

# Replaces this process. Commands that are piped in run as a script, which ends at the first failure.
wildfly_open_cli() {
  local script=()
  wildfly_locate
  if [ ! -d "$wildfly" ] || ! is_listening 127.0.0.1 "$management_port"; then
    fail "no WildFly has its management on port $management_port; give the instance's --port or --management-port"
  fi
  [ -t 0 ] || script=(--file=/dev/stdin)
  exec "${wildfly_cli[@]}" --connect "--controller=127.0.0.1:$management_port" ${script[@]+"${script[@]}"}
}

server_install() {
  local database=h2 messaging=artemis scripts
  [ -z "$db" ] || database=postgresql
  [ -z "$broker" ] || messaging=artemis-remote
  wildfly_locate
  [ -d "$wildfly" ] || wildfly_fetch
  # The realm is no part of WildFly's profile, so editing it must not replace an instance's configuration.
  scripts=$(fingerprint server-config ! -path 'server-config/keycloak/*')
  wildfly_profile=$wildfly/standalone/configuration/$database-$messaging-$scripts.xml
  [ -f "$wildfly_profile" ] || wildfly_configure logging services http management "$database" "$messaging" deployment
}

wildfly_fetch() {
  local work=$cache/download modules
  rm -rf "$work"
  maven "Fetching WildFly (260 MB, only once)" "-Dpodlens.build=$work" dependency:copy@wildfly
  step "Unpacking it" "$cache/unpack.log" wildfly_unpack "$work"
  mv "$work"/wildfly-*.Final "$work/home"
  modules=$work/home/modules/system/layers/base
  cp -R "$root/server-config/modules/." "$modules"
  mv "$modules"/org/eclipse/persistence/main/jipijapa-eclipselink{-*,}.jar
  mv "$work"/org.eclipse.persistence.*.jar "$modules/org/eclipse/persistence/main"
  mv "$work/h2.jar" "$modules/com/h2database/h2/main"
  mv "$work/postgresql.jar" "$modules/org/postgresql/main"
  mv "$work/home" "$wildfly"
  rm -rf "$work"
}

wildfly_unpack() {
  cd "$1" && exec "$JAVA_HOME/bin/jar" xf wildfly-dist.zip
}

# wildfly_configure SCRIPT...: builds the profile up from nothing, so that it holds only what the scripts ask for.
wildfly_configure() {
  local name
  {
    echo 'embed-server --server-config=draft.xml --empty-config --remove-existing'
    for name in "$@"; do cat "$root/server-config/$name.cli"; done
    echo stop-embedded-server
  } >"$cache/configure.cli"
  step "Configuring WildFly" "$cache/configure.log" "${wildfly_cli[@]}" "--file=$cache/configure.cli"
  mv "$wildfly/standalone/configuration/draft.xml" "$wildfly_profile"
}

# The console and the CLI write to the instance's copy of the profile, so that copy stays until the profile changes.
# Then its system properties move to the new copy.
wildfly_keep_configuration() {
  local current=$1/standalone.xml previous=$1/standalone.previous.xml
  if [ ! -f "$current" ]; then
    cp "$wildfly_profile" "$current"
  elif ! cmp -s "$wildfly_profile" "$1/profile.xml"; then
    cp "$current" "$previous"
    {
      sed '/<\/extensions>/q' "$wildfly_profile"
      sed -n '/^    <system-properties>/,/^    <\/system-properties>/p' "$previous"
      sed '1,/<\/extensions>/d' "$wildfly_profile"
    } >"$current.new"
    mv "$current.new" "$current"
  fi
  cp "$wildfly_profile" "$1/profile.xml"
  rm -rf "$1/standalone_xml_history"
}

# Prints the console's accounts, in the form that HTTP Digest needs: admin if it has a password, or else none.
wildfly_accounts() {
  local digest
  echo "#\$REALM_NAME=ManagementRealm\$"
  if [ -n "${PODLENS_ADMIN_PASSWORD:-}" ]; then
    digest=$(printf 'admin:ManagementRealm:%s' "$PODLENS_ADMIN_PASSWORD" | { md5sum 2>/dev/null || md5; })
    echo "admin=${digest%% *}"
  fi
}

# For the expressions in postgresql.cli and artemis-remote.cli. WildFly refuses an empty value, but not a missing one.
wildfly_environment() {
  local name
  export PODLENS_DB_URL=$db PODLENS_BROKER_HOST=${broker_host:-} PODLENS_BROKER_PORT=${broker_port:-}
  for name in PODLENS_DB_{URL,USER,PASSWORD} PODLENS_BROKER_{HOST,PORT,USER,PASSWORD}; do
    [[ ${!name} != *\$\{* ]] || fail "$name cannot hold '\${', which WildFly would read as an expression"
    [ -n "${!name}" ] || unset "$name"
  done
  unset PODLENS_ADMIN_PASSWORD
}

server_start() {
  local base=$data/server user_options logging
  read -r -a user_options <<<"${JAVA_OPTS:-}"
  rm -rf "$base/tmp"
  mkdir -p "$base/configuration" "$base/tmp"
  wildfly_keep_configuration "$base/configuration"
  (umask 077 && wildfly_accounts >"$base/configuration/mgmt-users.properties")
  wildfly_environment
  cp "$root/server-config/logging.properties" "$base/configuration"
  logging=file:$(sed 's/%/%25/g; s/#/%23/g; s/?/%3F/g' <<<"$base/configuration/logging.properties")
  # Emptied here and not by the redirection, which runs later: server_state must not read the previous start.
  : >"$data/logs/console.log"
  # The blocking timeout would otherwise end a start whose migration takes over five minutes.
  "$java" "${WILDFLY_JVM_OPTIONS[@]}" "${SERVER_JVM_OPTIONS[@]}" \
    "-Djava.io.tmpdir=$base/tmp" "-Dlogging.configuration=$logging" -Dorg.wildfly.sigterm.suspend.timeout=10 \
    "-Djboss.home.dir=$wildfly" "-Djboss.server.base.dir=$base" "-Djboss.server.log.dir=$data/logs" \
    -Djboss.host.name=podlens -Djboss.qualified.host.name=podlens -Djboss.as.management.blocking.timeout=3600 \
    "-Dpodlens.http.address=$address" "-Dpodlens.http.port=$port" "-Dpodlens.h2.file=$data/database/podlens" \
    "-Dpodlens.management.port=$management_port" "${settings[@]}" ${user_options[@]+"${user_options[@]}"} \
    -jar "$wildfly/jboss-modules.jar" -mp "$wildfly/modules" org.jboss.as.standalone \
    </dev/null >>"$data/logs/console.log" 2>&1 &
  child=$!
}

# Prints starting, started or failed.
server_state() {
  case $(cat "$data/logs/console.log") in
    *WFLYSRV0026* | *WFLYSRV0056*) echo failed ;;
    *WFLYSRV0025*) echo started ;;
    *) echo starting ;;
  esac
}

# Prints the deepest cause of the first failure or, where there is no stack trace, the JVM's first words.
server_failure() {
  awk '
    /MSC000001/ && failures++ { exit }
    /MSC000001|^Caused by: / { cause = $0 }
    NF && !first { first = $0 }
    END {
      sub(/^.*(Exception|Error)( in service [^ ]+)?: /, "", cause)
      print substr(cause ? cause : first, 1, 300)
    }' "$data/logs/console.log"
}
