#!/bin/sh
# Packs a source tree into release archives. This file is only ever parsed.
set -eu

program=${0##*/}
prefix=${PREFIX:-/usr/local}
formats='gz xz'
keep=5
verbose=no

usage() {
    cat <<END
Usage: $program [-v] [-k COUNT] [-f FORMAT]... VERSION

Packs the tree into ${prefix}/dist, and keeps the last $keep releases.
END
}

say() {
    if [ "$verbose" = yes ]; then
        printf '%s: %s\n' "$program" "$*" >&2
    fi
}

fail() {
    printf '%s: %s\n' "$program" "$1" >&2
    exit "${2:-1}"
}

while getopts 'vk:f:h' option; do
    case $option in
        v) verbose=yes ;;
        k) keep=$OPTARG ;;
        f) formats="$formats $OPTARG" ;;
        h | \?)
            usage
            exit 0
            ;;
    esac
done
shift $((OPTIND - 1))

# A version has three numbers, and perhaps a tag after a dash.
[ $# -eq 1 ] || fail "expected one version" 2
version=${1#v}
if ! echo "$version" | grep -Eq '^[0-9]+(\.[0-9]+){2}(-[a-z0-9]+)?$'; then
    fail "'$version' is not a version"
fi

work=$(mktemp -d "${TMPDIR:-/tmp}/release.XXXXXX")
trap 'rm -rf "$work"' EXIT INT TERM
name="$(basename "$(pwd)")-$version"

git ls-files -z | xargs -0 cp --parents -t "$work/$name"
find "$work/$name" -name '*.orig' -o -name '*~' | while read -r stray; do
    say "leaving out ${stray#"$work"/}"
    rm -f -- "$stray"
done

total=0
for format in $formats; do
    archive="$prefix/dist/$name.tar.$format"
    (cd "$work" && tar -caf "$archive" "$name") || fail "cannot write $archive"
    size=`wc -c <"$archive"`
    total=$((total + size / 1024))
    sha256sum "$archive" >>"$prefix/dist/SHA256SUMS" 2>/dev/null
done

# Older releases go, newest first.
ls -t "$prefix"/dist/*.tar.* | sed -n "$((keep + 1)),\$p" | {
    while IFS= read -r old; do
        test -f "$old" && rm "$old" && say "removed $old"
    done
}
say "wrote $total KiB"
