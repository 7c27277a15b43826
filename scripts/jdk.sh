# shellcheck shell=sh
# Sourced by the other scripts and the package's launchers: exports JAVA_HOME as a JDK 25 or later, or exits.

# Reads the release file, as starting each JVM to ask it would slow every command down.
is_jdk_25() {
  [ -x "$1/bin/javac" ] && [ -r "$1/release" ] || return 1
  while IFS='="' read -r key _ version _; do
    if [ "$key" = JAVA_VERSION ]; then
      [ "${version%%[!0-9]*}" -ge 25 ]
      return
    fi
  done <"$1/release"
  return 1
}

find_jdk() {
  on_path=$(command -v javac) && on_path=$(readlink -f "$on_path") || on_path=
  for home in "${JAVA_HOME:-}" "${on_path%/bin/javac}" /usr/lib/jvm/* /usr/java/* /opt/java/* \
    /Library/Java/JavaVirtualMachines/*/Contents/Home \
    "${HOME:-}"/Library/Java/JavaVirtualMachines/*/Contents/Home \
    /opt/homebrew/opt/openjdk*/libexec/openjdk.jdk/Contents/Home \
    /usr/local/opt/openjdk*/libexec/openjdk.jdk/Contents/Home \
    "${HOME:-}"/.sdkman/candidates/java/* "${HOME:-}"/.jdks/*; do
    if [ -n "$home" ] && is_jdk_25 "$home"; then
      export JAVA_HOME="$home"
      return
    fi
  done
  echo "Roleseal needs JDK 25 and found none: install Temurin 25 or OpenJDK 25, or set JAVA_HOME to one." >&2
  exit 1
}

need_maven() {
  command -v mvn >/dev/null && return
  echo "Building Roleseal needs Maven: install it (apt-get install maven, or brew install maven)." >&2
  exit 1
}

need_node() {
  case $(node --version 2>/dev/null) in
    v20.19.* | v20.[2-9][0-9].* | v22.1[3-9].* | v22.[2-9][0-9].* | v2[4-9].* | v[3-9][0-9].*)
      command -v npm >/dev/null && return
      ;;
  esac
  echo "Building Roleseal's console needs npm and Node.js 20.19, 22.13, 24 or later: install them." >&2
  exit 1
}

# Java decodes arguments and file names by the locale, and would lose all but ASCII under C.
ensure_utf8() {
  case ${LC_ALL:-${LC_CTYPE:-${LANG:-C}}} in
    C | POSIX) use_utf8=yes ;;
    *) [ "$(locale charmap 2>/dev/null)" = ANSI_X3.4-1968 ] && use_utf8=yes || use_utf8= ;;
  esac
  if [ -n "$use_utf8" ]; then
    export LC_ALL=C.UTF-8
    [ "$(uname)" != Darwin ] || LC_ALL=en_US.UTF-8
  fi
}

# exec_java INSTALLATION ARGUMENT...: the JVM's own warnings would otherwise go among the data.
exec_java() {
  installation=$1
  shift
  ensure_utf8
  set -f
  # shellcheck disable=SC2086 # The options are separate words.
  exec "$JAVA_HOME/bin/java" -Xmx256m -XX:+UseSerialGC --enable-native-access=ALL-UNNAMED \
    -Xlog:disable -Xlog:all=warning:stderr "-Droleseal.install=$installation" \
    ${ROLESEAL_JAVA_OPTS:-} "$@"
}

# start_cache_name JARS: any change to the JDK or a jar gives another name. The JVM's own check
# is not relied on.
start_cache_name() {
  set -- "$JAVA_HOME/lib/modules" "$JAVA_HOME"/lib/server/libjvm.* "$1/roleseal.jar" "$1"/lib/*.jar
  state=$({ TZ=UTC0 stat -L -c '%n %s %y %z' "$@" || stat -L -f '%N %z %Fm %Fc' "$@"; } 2>/dev/null) ||
    return 1
  state=$(printf %s "$state" | cksum)
  echo "start-${state%%[!0-9]*}.aot"
}

# Sets start_cache to the file's path, or fails if there is to be none.
find_start_cache() {
  # The JVM refuses to start with a cache and some other options, such as -Xshare.
  case "${ROLESEAL_JAVA_OPTS:-} ${JAVA_TOOL_OPTIONS:-} ${JDK_JAVA_OPTIONS:-} ${_JAVA_OPTIONS:-}" in
    *-X[!m]* | *agent* | *--* | *@*) return 1 ;;
  esac
  folder=${ROLESEAL_CACHE:-${XDG_CACHE_HOME:-${HOME:-.}/.cache}/roleseal}
  # The JVM would expand a percent sign.
  case $folder in *%* | [!/]*) return 1 ;; esac
  name=$(start_cache_name "$1") && start_cache=$folder/$name
}

# exec_command INSTALLATION SCRIPTS JARS CLASS ARGUMENT...: with the start-up cache, or else with
# the means to have it made. A cache is code, so another user's is never loaded.
exec_command() {
  installation=$1 scripts=$2 jars=$3
  shift 3
  # The JVM would open a file of its own in place of a closed stream, and take it for that stream.
  if ! { true 9<&0; } 2>/dev/null; then
    exec </dev/null
    set -- -Droleseal.closed.input=true "$@"
  fi
  if ! { true 9>&1; } 2>/dev/null; then
    exec >/dev/null
    set -- -Droleseal.closed.output=true "$@"
  fi
  true 9>&2 || exec 2>/dev/null
  # Only for ciphers and hashes does the optimising compiler earn its time within a command's life.
  # With a limit of one node it hands all else back to the quick one.
  set -- -cp "$jars/roleseal.jar" "$@"
  for code in com.sun.crypto. sun.security. org.bouncycastle. java.math. java.util.Base64; do
    set -- "-XX:CompileCommand=MaxNodeLimit,$code*::*,80000" "$@"
  done
  set -- -XX:CompileCommand=quiet '-XX:CompileCommand=MaxNodeLimit,*::*,1' "$@"
  # Threads that count the branches of the same code hold each other up, for most of a folder's run.
  set -- -XX:+UnlockDiagnosticVMOptions -XX:-C1ProfileBranches -XX:-C1ProfileCalls \
    -XX:-C1ProfileVirtualCalls -XX:-C1ProfileInlinedCalls -XX:-C1ProfileCheckcasts "$@"
  if find_start_cache "$jars"; then
    # shellcheck disable=SC3067 # Every sh in use has -O.
    if [ -O "$start_cache" ] && [ -O "${start_cache%/*}" ]; then
      set -- "-XX:AOTCache=$start_cache" '-Xlog:aot*=off,cds*=off:stderr' "$@"
    else
      set -- "-Droleseal.cache.maker=$scripts/make-start-cache" "-Droleseal.cache.jars=$jars" \
        "-Droleseal.cache.folder=${start_cache%/*}" "$@"
    fi
  fi
  exec_java "$installation" "$@"
}

find_jdk
