# shellcheck shell=sh
# class-data.sh JAVA LIB ARCHIVE: makes the class-data archive, from the classes that real commands load.
# Whatever goes wrong, `skill` still runs; it only starts slower.
java=$1 lib=$2 archive=$3

mkdir -p "${archive%/*}" 2>/dev/null || exit 0
work=$archive.work
# The folder is the lock: other commands go on without an archive meanwhile. One left by a killed run expires.
find "$work" -prune -mmin +5 -exec rm -rf {} + 2>/dev/null
mkdir "$work" 2>/dev/null || exit 0
trap 'rm -rf "$work"' EXIT
trap 'exit 1' HUP INT TERM

if [ -t 2 ]; then echo "Preparing a quick start for this Java, once" >&2; fi
exec 2>/dev/null
rm -f "$archive" "$archive.base"
run() { "$java" -XX:TieredStopAtLevel=1 -XX:+UseSerialGC -cp "$lib/skill.jar" "$@"; }
# Everyday commands' classes lie close together in a base, so that those commands touch few pages. ARCHIVE has the rest, and names the base.
# Threads that load classes at once garble the list. A JVM crashes on half an archive, so each appears by a rename.
if run -XX:ActiveProcessorCount=1 "-XX:DumpLoadedClassList=$work/list" dev.skill.cli.startup.Training &&
  "$java" -Xshare:dump "-XX:SharedClassListFile=$work/list" "-XX:SharedArchiveFile=$work/base" -cp "$lib/skill.jar" &&
  mv -f "$work/base" "$archive.base"; then
  run "-XX:SharedArchiveFile=$archive.base" "-XX:ArchiveClassesAtExit=$work/rest" dev.skill.cli.startup.Training all || rm -f "$work/rest"
  mv -f "$work/rest" "$archive" || mv -f "$archive.base" "$archive"
fi
# Also after a failure, so that it is not tried again by every command.
printf '%s\n' "$lib" >"$archive.for"
