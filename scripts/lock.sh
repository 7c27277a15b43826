# shellcheck shell=sh
# Sourced by the scripts that build, so that one build runs in a checkout at a time.

# take_lock CHECKOUT
# The lock is a link to its owner's process id, so one that a killed build left is seen to be dead.
take_lock() {
  lock=$1/target/build.lock
  mkdir -p "$1/target"
  told=
  until ln -s "$$" "$lock" 2>/dev/null; do
    if [ ! -w "$1/target" ]; then
      echo "Roleseal must be built, and $1/target cannot be written: run this as its owner." >&2
      exit 1
    fi
    owner=$(readlink "$lock") || continue
    if kill -0 "$owner" 2>/dev/null; then
      [ -n "$told" ] || echo "Waiting for another build of Roleseal (process $owner)..." >&2
      told=yes
      sleep 1
    elif [ "$(readlink "$lock")" = "$owner" ]; then
      rm -f "$lock"
    fi
  done
  trap 'rm -f "$lock"' EXIT
  trap 'exit 130' HUP INT TERM
}

release_lock() {
  rm -f "$lock"
  trap - EXIT HUP INT TERM
}
