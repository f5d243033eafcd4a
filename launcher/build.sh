# shellcheck shell=bash
# The JDK, Maven, and the cache of downloads and builds that all instances of a checkout share.

OLDEST_JDK=17

require_jdk() {
  local properties version home
  java=${JAVA_HOME:+$JAVA_HOME/bin/}java
  properties=$("$java" -XshowSettings:properties -version 2>&1) ||
    fail "cannot run $java; install JDK $OLDEST_JDK or newer, or point JAVA_HOME at one"
  version=$(sed -n 's/^ *java\.specification\.version = \(1\.\)\{0,1\}//p' <<<"$properties")
  home=$(sed -n 's/^ *java\.home = //p' <<<"$properties")
  [ "${version:-0}" -ge "$OLDEST_JDK" ] ||
    fail "JDK $OLDEST_JDK or newer is needed, but $java is version ${version:-unknown}; point JAVA_HOME at a newer one"
  [ -x "$home/bin/javac" ] ||
    fail "$home is a Java runtime without a compiler; point JAVA_HOME at JDK $OLDEST_JDK or newer"
  # Maven must use the JDK that was checked.
  export JAVA_HOME=$home
  java=$home/bin/java
}

# maven TITLE ARGUMENT...
maven() {
  local title=$1
  shift
  command -v mvn >/dev/null || fail "Maven is needed, but mvn is not on the PATH"
  step "$title" "$cache/maven.log" mvn -B -f "$root/pom.xml" -Dquick "$@"
}

lock_cache() {
  mkdir -p "$cache" 2>/dev/null || true
  [ -w "$cache" ] || fail "cannot write to $cache"
  try_lock "$cache/lock" && return
  echo "Waiting for another launcher to finish building"
  until try_lock "$cache/lock"; do sleep 0.5; done
}

unlock_cache() {
  release_lock "$cache/lock"
}

# Goes by names and contents, since timestamps miss a deleted file and mislead after a change of branch.
fingerprint() (
  cd "$root" && find "$@" -type f -exec cksum {} + | LC_ALL=C sort | cksum | tr ' ' -
)

# The archive has a WAR and no sources; a checkout has the reverse.
provide_war() {
  if [ -d "$root/src/main" ]; then
    build_war
  else
    war=$root/podlens.war
    [ -f "$war" ] || fail "$war is missing; unpack the archive again, or name a WAR with --war"
  fi
}

build_war() {
  local build=$cache/build sources
  sources=$(fingerprint pom.xml src/main)
  war=$build/podlens.war
  if [ ! -f "$build/from-$sources" ]; then
    rm -rf "$build"
    maven "Building Podlens" "-Dpodlens.build=$build" compile war:war
    touch "$build/from-$sources"
  fi
}
