# shellcheck shell=bash

# Installs those of the named Debian packages that are missing.
need_packages() {
  if ! command -v dpkg-query >/dev/null; then
    echo "This is not Debian. Make sure that you have the like of: $*" >&2
    return
  fi
  local package missing=() as_root=()
  for package; do
    dpkg-query -W -f '${Status}\n' "$package" 2>/dev/null | grep -q 'ok installed' ||
      missing+=("$package")
  done
  ((${#missing[@]})) || return 0
  ((EUID == 0)) || as_root=(sudo)
  echo "Installing Debian packages: ${missing[*]}" >&2
  "${as_root[@]}" apt-get update -qq
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
    apt-get install -y -qq --no-install-recommends "${missing[@]}" >/dev/null
}

# Installs conda-forge's newest gcc, with the C library of RHEL 8 to link against, and prints its
# folder. Without micromamba it prints nothing.
need_newest_gcc() {
  local home=${XDG_CACHE_HOME:-$HOME/.cache}/offspan-test/gcc
  command -v micromamba >/dev/null || return 0
  if [[ ! -e $home/installed ]]; then
    echo "Installing the newest gcc in $home" >&2
    rm -rf "$home"
    micromamba create --quiet --yes --prefix "$home" -c conda-forge \
      gcc gxx gfortran llvm-openmp sysroot_linux-64=2.28 >&2 || return
    touch "$home/installed"
  fi
  echo "$home"
}
