# Sourced by scripts that build or run firmware. Defines `cross TARGET COMMAND ARGS...` (cargo for
# another target) and `need_qemu`.
#
# With rustup, `rustup target add thumbv6m-none-eabi` and a qemu-system-arm on PATH are all it takes.
# Where rustup cannot add targets, Debian's compiler builds the standard library from its source.

cross_root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
cross_tools=${OLEDKIT_TOOLS:-$cross_root/target/tools}

# Installs those of the Debian packages that are missing. Only CI installs without being asked.
need_packages() {
    local package missing=()
    for package in "$@"; do
        dpkg-query -W -f '${Status}' "$package" 2>/dev/null | grep -q 'ok installed' || missing+=("$package")
    done
    [ ${#missing[@]} -eq 0 ] && return
    if [ -z "${OLEDKIT_INSTALL:-}" ]; then
        echo "missing: run 'rustup target add' for the target and install qemu-system-arm," \
            "or set OLEDKIT_INSTALL=1 to install Debian's ${missing[*]}" >&2
        return 1
    fi
    apt-get update -qq >&2
    apt-get install -qq -y --no-remove --no-install-recommends "${missing[@]}" >&2
}

need_qemu() {
    PATH=$PATH:$cross_tools/qemu/usr/bin
    command -v qemu-system-arm >/dev/null && return
    need_packages libcapstone4 libfdt1 libibverbs1 libpmem1 librdmacm1 libslirp0 libvdeplug2
    # Unpacked and not installed, as installing would remove a newer qemu-utils.
    mkdir -p "$cross_tools/qemu"
    (
        cd "$cross_tools/qemu"
        apt-get download -qq qemu-system-arm || { apt-get update -qq && apt-get download -qq qemu-system-arm; }
        dpkg -x qemu-system-arm_*.deb .
    ) >&2
}

has_target() {
    [ -d "$(rustc --print sysroot)/lib/rustlib/$1" ]
}

cross() {
    local target=$1 command=$2
    shift 2
    if has_target "$target"; then
        cargo "$command" --target "$target" "$@"
        return
    fi
    need_packages rustc-web cargo-web rust-web-src rust-web-clippy
    # Debian's compiler ships no linker, so it borrows rustup's.
    local linkers library=core,alloc
    [[ $target == *-none-* ]] || library=std
    linkers=$(rustc --print sysroot)/lib/rustlib/$(rustc -vV | sed -n 's/^host: //p')/bin
    PATH=/usr/bin:$PATH:$linkers RUSTC=/usr/bin/rustc RUSTC_BOOTSTRAP=1 \
        /usr/bin/cargo "$command" -Zbuild-std=$library --target "$target" "$@"
}

cross_version() {
    if has_target "$1"; then rustc -V; else /usr/bin/rustc -V; fi
}
