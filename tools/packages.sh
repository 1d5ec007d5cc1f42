# The system packages that Boxwood needs, by their Debian names. Scripts source this file.

build_packages=(g++ make cmake libboost-dev libeigen3-dev libcli11-dev)
test_packages=(catch2 libmpfr-dev python3 libopenmpi-dev openmpi-bin)

# install_missing PACKAGES...
# Without apt it cannot tell what is there, so it lists them all and lets CMake find out.
install_missing() {
  if ! command -v apt-get >/dev/null; then
    echo "This system has no apt. If the build fails, install its equivalents of: $*"
    return
  fi
  local package missing=() as_root=()
  for package in "$@"; do
    if [[ $(dpkg-query --show --showformat='${db:Status-Status}' "$package" 2>/dev/null) != installed ]]; then
      missing+=("$package")
    fi
  done
  ((${#missing[@]} > 0)) || return 0

  if ((EUID != 0)); then
    if ! command -v sudo >/dev/null; then
      echo "Please have these packages installed: ${missing[*]}" >&2
      return 1
    fi
    as_root=(sudo)
  fi
  echo "Installing with apt: ${missing[*]}"
  "${as_root[@]}" apt-get update -qq
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
    apt-get install -qq --yes --no-install-recommends "${missing[@]}" >/dev/null
}

# unpack_foreign ARCHITECTURE FOLDER PACKAGES...
# Unpacks packages for another processor into FOLDER. Apt keeps its lists there too, so that the
# system gains no second architecture.
unpack_foreign() (
  local architecture=$1 folder=$2 archive
  shift 2
  mkdir -p "$folder/lists/partial"
  cd "$folder"
  local apt=(apt-get -qq -o "APT::Architecture=$architecture" -o "APT::Architectures=$architecture"
    -o "Dir::State::Lists=$PWD/lists" -o "Dir::Cache=$PWD")
  "${apt[@]}" update
  "${apt[@]}" download "$@"
  for archive in *.deb; do dpkg-deb --extract "$archive" .; done
)

# unpack_sources FOLDER PACKAGES...
# Unpacks the upstream source of each of the system's source packages into FOLDER/PACKAGE.
unpack_sources() (
  local folder=$1 package
  shift
  mkdir -p "$folder/lists/partial"
  cd "$folder"
  # shellcheck disable=SC2016
  apt-get indextargets --format 'deb-src $(REPO_URI) $(RELEASE) main' 'Origin: Debian' | sort -u >sources.list
  local apt=(apt-get -qq -o "Dir::Etc::SourceList=$PWD/sources.list" -o Dir::Etc::SourceParts=-
    -o "Dir::State::Lists=$PWD/lists" -o "Dir::Cache=$PWD")
  "${apt[@]}" update
  "${apt[@]}" source --download-only "$@"
  for package; do
    mkdir -p "$package"
    tar -xf "$package"_*.orig.tar.?z -C "$package" --strip-components=1
  done
)
