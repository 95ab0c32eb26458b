#!/usr/bin/env bash
# Puts the program in $RUNNER_TEMP/ids-partof/bin.
#
#   install.sh download   from the release that the action's ref names. Sets the output `installed`, or else `cache-key`
#   install.sh build      from the source that came with the action
set -euo pipefail
cd "$(dirname "$0")/../.."
# With forward slashes, the tools of Git for Windows leave the path as it is.
root=${RUNNER_TEMP//\\//}/ids-partof

manifest_value() {
    sed -n "s/^$1 = \"\(.*\)\"$/\1/p" Cargo.toml
}

# Prints the name of the release's archive for this runner, or fails if there is none.
archive_name() {
    case $RUNNER_OS-$RUNNER_ARCH in
        Linux-X64) echo ids-partof-x86_64-unknown-linux-gnu.tar.gz ;;
        Linux-ARM64) echo ids-partof-aarch64-unknown-linux-gnu.tar.gz ;;
        macOS-X64) echo ids-partof-x86_64-apple-darwin.tar.gz ;;
        macOS-ARM64) echo ids-partof-aarch64-apple-darwin.tar.gz ;;
        Windows-X64) echo ids-partof-x86_64-pc-windows-msvc.zip ;;
        *) return 1 ;;
    esac
}

# A later commit has the same version as the release, and must not be given the release's program.
ref_is_tag() {
    local tag=$1
    [[ -n $ACTION_REPOSITORY ]] || return 1
    [[ $ACTION_REF == "$tag" || $ACTION_REF == "$(gh api "repos/$ACTION_REPOSITORY/commits/$tag" --jq .sha)" ]]
}

cache_key() {
    local sources
    sources=$(find Cargo.toml Cargo.lock src -type f -exec openssl dgst -sha256 -r {} + | LC_ALL=C sort | openssl dgst -sha256 -r)
    # A build from a newer image may need a newer C library.
    echo "ids-partof-${ImageOS:-$RUNNER_OS}-$RUNNER_ARCH-${sources%% *}"
}

unpack() {
    local archive=$1 digest
    digest=$(openssl dgst -sha256 -r "$archive")
    if [[ ${digest%% *} != "$(cut -d ' ' -f 1 "$archive.sha256")" ]]; then
        echo "::error::$archive does not match its checksum"
        exit 2
    fi
    mkdir -p bin
    case $archive in
        *.zip) unzip -q -o -j "$archive" -d bin ;;
        *) tar -x -z -f "$archive" --strip-components 1 -C bin ;;
    esac
}

download() {
    local tag archive
    tag=v$(manifest_value version)
    if archive=$(archive_name) && ref_is_tag "$tag" &&
        gh release download "$tag" --repo "$ACTION_REPOSITORY" --pattern "$archive*" --dir "$root" --clobber; then
        cd "$root"
        unpack "$archive"
        echo "installed=true" >> "$GITHUB_OUTPUT"
    else
        echo "No released program matches this version of the action, so it is built once and cached."
        echo "cache-key=$(cache_key)" >> "$GITHUB_OUTPUT"
    fi
}

build() {
    local needed present
    needed=$(manifest_value rust-version)
    present=$(rustc --version | cut -d ' ' -f 2)
    if ! printf '%s\n' "$needed" "$present" | sort -V -C; then
        rustup toolchain install "$needed" --profile minimal --no-self-update
        export RUSTUP_TOOLCHAIN=$needed
    fi
    cargo install --locked --force --path . --root "$root"
}

case ${1:-} in
    download) download ;;
    build) build ;;
    *)
        echo "usage: install.sh download|build" >&2
        exit 2
        ;;
esac
