# shellcheck shell=bash
# Podlens on WildFly. One installation in the cache serves all instances, and each writes only to its data folder.

WILDFLY_SCRIPTS=(logging services http h2 artemis deployment)

# What WildFly's own start script opens. We call java directly, as that script mishandles spaces and signals.
WILDFLY_JVM_OPTIONS=(
  --add-modules=java.se
  --add-exports=java.naming/com.sun.jndi.{ldap,url.ldap,url.ldaps}"=ALL-UNNAMED"
  --add-opens=java.base/java.{io,lang,lang.invoke,lang.reflect,net,security,util,util.concurrent}"=ALL-UNNAMED"
  --add-opens={java.management/javax.management,java.naming/javax.naming}"=ALL-UNNAMED"
  -Djava.awt.headless=true
)

server_install() {
  local parts
  # An installation is never changed, because an instance may be running from it.
  parts=$({ fingerprint server-config/modules && grep '^ *<[a-z0-9.]*\.version>' "$root/pom.xml"; } | cksum)
  wildfly=$cache/wildfly-${parts%% *}
  [ -d "$wildfly" ] || wildfly_fetch
  wildfly_profile=$wildfly/standalone/configuration/podlens-$(fingerprint server-config launcher/wildfly.sh).xml
  [ -f "$wildfly_profile" ] || wildfly_configure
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
  mv "$work/home" "$wildfly"
  rm -rf "$work"
}

wildfly_unpack() {
  cd "$1" && exec "$JAVA_HOME/bin/jar" xf wildfly-dist.zip
}

# Builds the profile up from nothing, so that it holds only what the scripts ask for.
wildfly_configure() {
  local name
  {
    echo 'embed-server --server-config=draft.xml --empty-config --remove-existing'
    for name in "${WILDFLY_SCRIPTS[@]}"; do cat "$root/server-config/$name.cli"; done
    echo stop-embedded-server
  } >"$cache/configure.cli"
  step "Configuring WildFly" "$cache/configure.log" env "JBOSS_HOME=$wildfly" \
    "$java" "${WILDFLY_JVM_OPTIONS[@]}" -XX:TieredStopAtLevel=1 "-Djboss.cli.config=$wildfly/bin/jboss-cli.xml" \
    -jar "$wildfly/jboss-modules.jar" -mp "$wildfly/modules" org.jboss.as.cli "--file=$cache/configure.cli"
  mv "$wildfly/standalone/configuration/draft.xml" "$wildfly_profile"
}

server_start() {
  local base=$data/server user_options logging
  read -r -a user_options <<<"${JAVA_OPTS:-}"
  rm -rf "$base/configuration" "$base/tmp"
  mkdir -p "$base/configuration" "$base/tmp"
  cp "$wildfly_profile" "$base/configuration/standalone.xml"
  cp "$root/server-config/logging.properties" "$base/configuration"
  logging=file:$(sed 's/%/%25/g; s/#/%23/g; s/?/%3F/g' <<<"$base/configuration/logging.properties")
  # Emptied here and not by the redirection, which runs later: server_state must not read the previous start.
  : >"$data/logs/console.log"
  "$java" "${WILDFLY_JVM_OPTIONS[@]}" -Xms128m -Xmx768m -Dfile.encoding=UTF-8 \
    "-Djava.io.tmpdir=$base/tmp" "-Dlogging.configuration=$logging" -Dorg.wildfly.sigterm.suspend.timeout=10 \
    "-Djboss.home.dir=$wildfly" "-Djboss.server.base.dir=$base" "-Djboss.server.log.dir=$data/logs" \
    -Djboss.host.name=podlens -Djboss.qualified.host.name=podlens \
    "-Dpodlens.http.address=$address" "-Dpodlens.http.port=$port" "-Dpodlens.h2.file=$data/database/podlens" \
    "${settings[@]}" ${user_options[@]+"${user_options[@]}"} \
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
