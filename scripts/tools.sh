# shellcheck shell=sh
# Sourced by the tests and the benchmarks, to install the programs that they run.

install_missing() {
  for tool; do
    shift
    command -v "$tool" >/dev/null || set -- "$@" "$tool"
  done
  [ $# -gt 0 ] || return 0
  if [ "$(id -u)" != 0 ] || ! command -v apt-get >/dev/null; then
    echo "This needs $*: run sudo apt-get install $*, or brew install $*." >&2
    exit 1
  fi
  apt-get update -qq
  DEBIAN_FRONTEND=noninteractive apt-get install -qq -y "$@"
}

knows_hybrid_keys() {
  "$1/age-keygen" --help 2>&1 | grep -q -e -pq
}

# Debian's age is older than hybrid keys, and the tests exchange files with both.
find_hybrid_age() {
  [ -z "${ROLESEAL_TEST_HYBRID_AGE:-}" ] || return 0
  own=${XDG_CACHE_HOME:-$HOME/.cache}/roleseal-tests/age-1.3
  bin=$(dirname "$(command -v age)")
  knows_hybrid_keys "$bin" || bin=$own/bin
  if ! knows_hybrid_keys "$bin" && command -v micromamba >/dev/null; then
    rm -rf "$own"
    micromamba create -q -y -p "$own" -c conda-forge 'age>=1.3' || true
  fi
  if knows_hybrid_keys "$bin"; then
    export ROLESEAL_TEST_HYBRID_AGE="$bin/age"
  else
    echo "What needs age 1.3 cannot run, as it is missing: install micromamba, with which this" \
      "script gets it from conda-forge, or set ROLESEAL_TEST_HYBRID_AGE to that age." >&2
  fi
}

install_fuse() {
  command -v fusermount3 >/dev/null || install_missing fuse3
}

# What the tests run on a mounted drive. Without FUSE they say that they are skipped.
install_mount_users() {
  if [ ! -w /dev/fuse ]; then
    echo "The tests of roleseal mount will be skipped, as there is no /dev/fuse." >&2
    return
  fi
  install_fuse
  command -v lowriter >/dev/null || [ -e /usr/lib/libreoffice/program/libswlo.so ] ||
    install_missing libreoffice-writer-nogui
  find_duckdb
}

# The upgrade's test begins with the package of release 1, which is built from the history once.
find_release_1() {
  [ -z "${ROLESEAL_TEST_RELEASE_1:-}" ] || return 0
  commit=37c88ce
  own=${XDG_CACHE_HOME:-$HOME/.cache}/roleseal-tests/release-1
  if [ ! -f "$own.tar.gz" ]; then
    if ! git cat-file -e $commit 2>/dev/null; then
      echo "The test of the upgrade will be skipped, as this checkout lacks the commit $commit: fetch" \
        "its history, or set ROLESEAL_TEST_RELEASE_1 to that release's package." >&2
      return
    fi
    rm -rf "$own" && mkdir -p "$own"
    git archive $commit | tar -x -C "$own"
    "$own/scripts/dist" >/dev/null
    mv "$own/target/roleseal-1.0.0.tar.gz" "$own.tar.gz"
    rm -rf "$own"
  fi
  export ROLESEAL_TEST_RELEASE_1="$own.tar.gz"
}

# Debian has no DuckDB.
find_duckdb() {
  own=${XDG_CACHE_HOME:-$HOME/.cache}/roleseal-tests/duckdb
  PATH=$PATH:$own/bin
  if ! command -v duckdb >/dev/null && command -v micromamba >/dev/null; then
    rm -rf "$own"
    micromamba create -q -y -p "$own" -c conda-forge duckdb-cli || true
  fi
  command -v duckdb >/dev/null ||
    echo "The test with DuckDB will be skipped: install duckdb, or micromamba, with which this" \
      "script gets it from conda-forge." >&2
}
