# Sourced from the root of the checkout: what the scripts share.

# fail MESSAGE [STATUS]
fail() { printf 'error: %s\n' "$1" >&2 && exit "${2:-1}"; }

# The status of a script that lacks a tool, rather than having failed.
LACKING=3
lacking() { fail "$1" $LACKING; }

install_node_packages() {
    local needed
    needed="web/ needs npm, and Node $(sed -n 's/.*"node": "\(.*\)".*/\1/p' web/package.json), on PATH"
    { command -v node && command -v npm; } >/dev/null || lacking "$needed"
    cmp -s web/package-lock.json web/node_modules/installed-for.json && return
    (cd web && npm ci --include=dev --engine-strict --loglevel error) || lacking "\`npm ci\` failed. $needed"
    cp web/package-lock.json web/node_modules/installed-for.json
}

# from_conda_forge FOLDER PACKAGE...
from_conda_forge() {
    [ -e "$1/installed" ] && return
    rm -rf "$1"
    command -v micromamba >/dev/null &&
        micromamba create --yes --quiet --override-channels --channel conda-forge --prefix "$@" >&2 &&
        touch "$1/installed"
}

# Starts a command that ends when this script does, with all that it has started. `$!` is its process.
in_background() {
    set -m
    "$@" </dev/null &
    set +m
    trap 'jobs -pr | xargs -I GROUP kill -- -GROUP' EXIT
}
