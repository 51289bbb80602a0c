# Shared by start, test and .ci/run, which set $root first.

venv="$root/.venv"
python="$venv/bin/python"

fail() {
    printf '%s\n' "$@" >&2
    exit 1
}

is_recent() {
    "$1" -c 'import sys; sys.exit(sys.version_info < (3, 11))' 2>/dev/null
}

# Installs a system package if that takes no password. Otherwise prints the command, and fails.
provide() {
    "$python" -P -m lims.launcher.system "$1"
}

make_venv() {
    for base in ${PYTHON:-python3.11 python3 python3.12 python3.13 python3.14 python} ""; do
        [ -n "$base" ] || fail "Valve LIMS needs Python 3.11 or later. Install it, or set PYTHON to its path."
        if is_recent "$base"; then break; fi
    done
    if ! "$base" -c 'import ensurepip' 2>/dev/null; then
        # Debian and Ubuntu package this part of Python apart.
        package=$("$base" -c 'import sys; print("python%d.%d-venv" % sys.version_info[:2])')
        { [ "$(id -u)" = 0 ] && apt-get update -qq && apt-get install -qq -y "$package"; } ||
            fail "Python cannot make environments. Install that with:" "" "    sudo apt-get install $package"
    fi
    echo "Making .venv with $("$base" --version)."
    "$base" -m venv --clear "$venv"
}

# The path is part of it because the editable install points at this checkout.
wanted() {
    echo "$root"
    cat "$root/pyproject.toml" "$root/$1"
}

is_installed() {
    [ -f "$venv/$1.installed" ] && [ "$(wanted "$1")" = "$(cat "$venv/$1.installed")" ]
}

# Takes requirements files. A stamp is written only after pip succeeds, so a broken install is taken up again.
set_up() {
    if [ ! -e "$venv/bin/pip" ] || ! is_recent "$python"; then make_venv; fi
    for requirements; do
        if is_installed "$requirements"; then continue; fi
        echo "Installing $requirements."
        "$python" -m pip install --quiet --disable-pip-version-check \
            --requirement "$root/$requirements" --editable "$root"
        wanted "$requirements" >"$venv/$requirements.installed"
    done
    provide harfbuzz-subset || true
}
