# Shared by the scripts beside it and by .ci/run. Source it from the project's root.

fail() { echo "$*" >&2; exit 1; }

# need WHAT CHECK "DEBIAN PACKAGES" "FEDORA PACKAGES" "HOMEBREW PACKAGES"
need() {
    local what=$1 check=$2 debian=$3 fedora=$4 homebrew=$5 as_root=""
    $check >/dev/null 2>&1 && return
    [ "$(id -u)" = 0 ] || { [ -t 0 ] && as_root="sudo" || as_root="sudo -n"; }
    echo "Installing $what ..." >&2
    if command -v apt-get >/dev/null; then
        $as_root apt-get update -qq >&2 || true
        $as_root env DEBIAN_FRONTEND=noninteractive \
            apt-get install -y -qq --no-install-recommends $debian >&2 || true
    elif command -v dnf >/dev/null; then
        $as_root dnf install -y -q $fedora >&2 || true
    fi
    $check >/dev/null 2>&1 || fail "emfreg needs $what. Install it, then run this again:
  Debian, Ubuntu: sudo apt-get install $debian
  Fedora:         sudo dnf install $fedora
  macOS:          brew install $homebrew"
}

find_python() {
    local python
    for python in ${PYTHON:-} python3 python3.14 python3.13 python3.12 python3.11; do
        if "$python" -c 'import ensurepip, sys; sys.exit(sys.version_info < (3, 11))' 2>/dev/null
        then echo "$python"; return; fi
    done
    return 1
}

has_pango() { .venv/bin/python -W error -c 'import weasyprint'; }
has_font() { fc-list | grep -i 'DejaVuSans\.ttf'; }

# Makes .venv with the packages of a requirements file, and what PDFs need of the system.
set_up() {
    local requirements=$1
    if [ ! -x .venv/bin/pip ]; then
        need "Python 3.11 or later" find_python "python3 python3-venv" python3 python
        "$(find_python)" -m venv .venv
    fi
    if ! cmp -s "$requirements" ".venv/$requirements"; then
        echo "Installing Python packages ..." >&2
        .venv/bin/pip install --quiet --disable-pip-version-check -r "$requirements"
        cp "$requirements" .venv/
    fi
    need Pango has_pango "libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0" pango pango
    need "the DejaVu Sans font" has_font \
        "fontconfig fonts-dejavu-core" "fontconfig dejavu-sans-fonts" "fontconfig font-dejavu"
}
