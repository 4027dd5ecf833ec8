# shellcheck shell=bash
# Set-up shared by the scripts. Sourcing it moves to the root of the project.

cd "$(dirname "${BASH_SOURCE[0]}")/.." || exit

is_installed() {
  case $1 in
    # These often come from somewhere other than the distribution.
    npm | nodejs) command -v npm >/dev/null ;;
    berkeley-abc) command -v berkeley-abc >/dev/null || command -v yosys-abc >/dev/null ;;
    default-jdk-headless) command -v javac >/dev/null ;;
    *) [[ $(dpkg-query --show --showformat='${db:Status-Status}' "$1" 2>/dev/null) == installed ]] ;;
  esac
}

is_offered() {
  [[ $(apt-cache show "$1" 2>/dev/null) == *Filename:* ]]
}

# Installs those of the given Debian packages that are missing.
install_packages() {
  if ! command -v apt-get >/dev/null; then
    echo "Not Debian or Ubuntu; assuming that the equivalents of these are installed: $*" >&2
    return
  fi
  local package missing=() as_root=()
  for package in "$@"; do
    is_installed "$package" || missing+=("$package")
  done
  ((${#missing[@]})) || return 0
  echo "Installing ${missing[*]}" >&2
  ((EUID == 0)) || as_root=(sudo)
  # One unreachable third-party source fails the update, but need not stop the installation.
  "${as_root[@]}" apt-get update -qq >&2 || true
  if [[ " ${missing[*]} " == *" libcadical-dev "* ]] && ! is_offered libcadical-dev; then
    echo "This release has no libcadical-dev. Use Debian 12, Ubuntu 24.04 or later." >&2
    return 1
  fi
  # Newer releases have ABC under another name.
  is_offered berkeley-abc || missing=("${missing[@]/berkeley-abc/yosys-abc}")
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
    apt-get install -qq --yes --no-install-recommends "${missing[@]}" >&2
}

# What the build needs, ABC for the harder proofs, and the given packages.
install_build_packages() {
  install_packages g++ cmake ninja-build libabsl-dev libcadical-dev libcli11-dev libfmt-dev \
    libpugixml-dev nlohmann-json3-dev berkeley-abc "$@"
}

# What the build and ctest need.
install_test_packages() {
  install_build_packages libgmock-dev libgtest-dev librapidcheck-dev patch python3
}

# Builds a preset; further arguments go to CMake.
build() {
  local preset=$1
  shift
  cmake --preset "$preset" --log-level=WARNING "$@" >/dev/null
  cmake --build --preset "$preset" --parallel "$(nproc)" >&2
}
