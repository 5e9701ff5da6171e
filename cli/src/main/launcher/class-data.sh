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
rm -f "$archive"
# Threads that load classes at once garble the list.
if "$java" -XX:TieredStopAtLevel=1 -XX:ActiveProcessorCount=1 -XX:+UseSerialGC "-XX:DumpLoadedClassList=$work/loaded" -cp "$lib/skill.jar" dev.skill.cli.startup.Training; then
  # The training's own registry would double the archive, which every command maps.
  grep -v -e org/eclipse/jetty -e io/javalin -e jakarta/ -e dev/skill/testregistry "$work/loaded" >"$work/list"
  # A JVM crashes on half an archive, so it appears by a rename.
  "$java" -Xshare:dump "-XX:SharedClassListFile=$work/list" "-XX:SharedArchiveFile=$work/archive" -cp "$lib/skill.jar" &&
    mv -f "$work/archive" "$archive"
fi
# Also after a failure, so that it is not tried again by every command.
printf '%s\n' "$lib" >"$archive.for"
