#!/bin/bash
# What the ARM recipes share. They leave the host's dpkg and apt alone, and keep all in $WORK.
HERE=$(cd "$(dirname "$0")" && pwd)
# shellcheck disable=SC2034 # For the recipes.
BUILT=$HERE/../../distribution/target
WORK=$(realpath -m "${WORK:-${XDG_CACHE_HOME:-$HOME/.cache}/segmenta-arm}")

fail() {
  echo "${0##*/}: $*" >&2
  exit 2
}

[[ $WORK != *[[:space:]]* ]] || fail "set WORK to a folder with no space in its path"

# need COMMAND:PACKAGE...: ends with the line that installs what is missing.
need() {
  local tool missing=()
  for tool in "$@"; do
    PATH=$PATH:/usr/sbin command -v "${tool%:*}" >/dev/null || missing+=("${tool#*:}")
  done
  ((${#missing[@]} == 0)) || fail "first run: sudo apt-get install ${missing[*]}"
}

# Prints the Debian mirror that the host's apt uses.
# shellcheck disable=SC2016 # The variables are apt's.
mirror() {
  apt-get indextargets --no-release-info --format '$(RELEASE) $(REPO_URI)' 'Identifier: Packages' |
    awk -v own="$(codename)" '$1 == own || $1 == "stable" { print $2; exit }'
}

codename() {
  sed -n 's/^VERSION_CODENAME=//p' /etc/os-release
}

# download SUITE ARCH DIR PACKAGE...: fetches packages, and all that they depend on.
download() {
  local suite=$1 arch=$2 debs=$3 apt=$WORK/apt/$1-$2 from=${MIRROR:-$(mirror)}
  shift 3
  [ -n "$from" ] || fail "apt knows no Debian mirror; name one in MIRROR"
  mkdir -p "$apt/lists/partial" "$debs/partial"
  echo "deb [signed-by=/usr/share/keyrings/debian-archive-keyring.gpg] $from $suite main" \
    >"$apt/sources.list"
  : >"$apt/status"
  cat >"$apt/apt.conf" <<CONF
#clear APT::Architectures;
#clear APT::Update::Post-Invoke;
#clear APT::Update::Post-Invoke-Success;
APT { Architecture "$arch"; Architectures { "$arch"; }; };
APT { Install-Recommends "false"; Sandbox::User "$(id -un)"; };
Dir::Etc { SourceList "$apt/sources.list"; SourceParts "/nonexistent"; };
Dir::State { Lists "$apt/lists"; status "$apt/status"; extended_states "$apt/extended"; };
Dir::Cache "$apt";
Dir::Cache::Archives "$debs";
Debug::NoLocking "true";
Acquire { GzipIndexes "false"; Languages "none"; Retries "3"; };
CONF
  apt-get -qq -c "$apt/apt.conf" update
  apt-get -qq -c "$apt/apt.conf" install -y --download-only "$@" >/dev/null
}

# unpack SUITE ARCH DIR PACKAGE...: makes a root folder of Debian packages, unless it is there.
# No maintainer script runs.
unpack() {
  local suite=$1 arch=$2 root=$3 name
  shift 3
  [ "$(cat "$root/.unpacked" 2>/dev/null)" != "$*" ] || return 0
  rm -rf "$root" "$root.debs"
  download "$suite" "$arch" "$root.debs" "$@"
  mkdir -p "$root"/usr/{bin,sbin,lib} "$root/var/lib/dpkg"
  for name in bin sbin lib; do ln -s usr/$name "$root/$name"; done
  for name in "$root.debs"/*.deb; do
    dpkg-deb --fsys-tarfile "$name" |
      tar -x -C "$root" --keep-directory-symlink --exclude=./usr/share/{doc,man,locale,info}
    # Recorded as installed, so that dpkg in the guest checks Segmenta's Depends for real.
    { dpkg-deb -f "$name"; printf 'Status: install ok installed\n\n'; } >>"$root/var/lib/dpkg/status"
  done
  # Absolute links would lead out of the folder when it is used from outside.
  find "$root" -type l -lname '/*' ! -lname '/dev/*' ! -lname '/proc/*' ! -lname '/run/*' |
    while read -r name; do ln -sfnr "$root$(readlink "$name")" "$name"; done
  rm -rf "$root.debs"
  echo "$*" >"$root/.unpacked"
}

# prepare_java ARCH: fetches Debian's Java for that processor.
prepare_java() {
  local suite=${SUITE:-$(codename)}
  case $1 in
    arm64) QEMU='qemu-aarch64-static' TRIPLET='aarch64-linux-gnu' ;;
    armhf) QEMU='qemu-arm-static' TRIPLET='arm-linux-gnueabihf' ;;
    *) fail "name arm64 or armhf" ;;
  esac
  need "$QEMU:qemu-user-static" "$TRIPLET-gcc:gcc-$TRIPLET libc6-dev-$1-cross"
  [ -d "$BUILT/segmenta" ] || fail "first run: mvn package -Dquick -DskipTests"
  JAVA_ROOT=$WORK/jre-$suite-$1
  unpack "$suite" "$1" "$JAVA_ROOT" default-jre-headless
}

# emulated_java DIR: makes DIR/jre a JAVA_HOME that runs that Java under qemu-user, with fakebus.
emulated_java() {
  mkdir -p "$1/jre/bin"
  # fakebus asks for dlsym by a version that only x86-64 has; 2.34 is on every processor.
  sed 's/GLIBC_2\.2\.5/GLIBC_2.34/' \
    "$HERE/../../bundles/testing/testbed/src/main/resources/io/segmenta/testbed/fakebus.c" |
    "$TRIPLET-gcc" -w -shared -fPIC -O2 -o "$1/fakebus.so" -x c -
  # The launcher's threshold is for Java alone. Under it, glibc unmaps the tables of a thread that
  # ends, and QEMU 7.2 crashes now and then as it goes on reading them.
  cat >"$1/jre/bin/java" <<JAVA
#!/bin/sh
guest=LD_PRELOAD=$1/fakebus.so\${MALLOC_MMAP_THRESHOLD_:+,MALLOC_MMAP_THRESHOLD_=\$MALLOC_MMAP_THRESHOLD_}
unset MALLOC_MMAP_THRESHOLD_
exec $QEMU -L $JAVA_ROOT -E "\$guest" $JAVA_ROOT/usr/lib/jvm/default-java/bin/java "\$@"
JAVA
  chmod +x "$1/jre/bin/java"
}
