# shellcheck shell=sh disable=SC2154
# Starts the JVM. A launcher sets `lib` (the jars) and `scripts` (this folder), and ends by sourcing this.
# Every process started here delays every command, so the usual path starts only one.

back=$PWD
cd -P "$lib" || exit 3
lib=$PWD
cd "$back" || exit 3

if [ -x "$lib/../runtime/bin/java" ]; then
  java=$lib/../runtime/bin/java
elif [ -n "${JAVA_HOME-}" ] && [ -x "$JAVA_HOME/bin/java" ]; then
  java=$JAVA_HOME/bin/java
elif ! java=$(command -v java); then
  echo "error[missing-program]: \`skill\` needs Java 17 or later, and \`java\` is not on PATH" >&2
  exit 3
fi

terminals=
if [ -t 0 ]; then terminals=0; fi
if [ -t 1 ]; then terminals=${terminals}1; fi
if [ -t 2 ]; then terminals=${terminals}2; fi

# Java cannot ask a terminal for its width.
if [ -t 2 ] && [ -z "${COLUMNS-}" ] && size=$(stty size <&2 2>/dev/null); then COLUMNS=${size#* }; fi
export COLUMNS

# Under any other locale the JVM cannot name a file that is not ASCII.
caller_locale=${LC_ALL-}
# Older versions of macOS lack C.UTF-8.
if [ -d /System/Library/CoreServices ]; then export LC_ALL=en_US.UTF-8; else export LC_ALL=C.UTF-8; fi

# A class-data archive fits one JDK and one build in one place. Replacing the JDK gives its `java` a new inode.
# If one that does not fit is used all the same, the JVM checks, passes over it, and only starts slower.
archive=
if [ "${SKILL_CLASS_DATA-}" != off ]; then
  jdk=$(ls -Lid "$java")
  jdk=${jdk#"${jdk%%[0-9]*}"}
  jdk=${jdk%% *}
  if [ -w "$lib" ] || [ -f "$lib/class-data/$jdk.jsa" ]; then
    archive=$lib/class-data/$jdk.jsa
  else
    archive=${SKILL_CACHE_DIR:-${XDG_CACHE_HOME:-${HOME:-/nonexistent}/.cache}/skill}/skill-v1/class-data/$jdk.jsa
  fi
  made_for=
  # shellcheck disable=SC3013 # Every current sh has -nt.
  if [ -f "$archive.for" ] && ! [ "$lib/skill.jar" -nt "$archive.for" ]; then IFS= read -r made_for <"$archive.for" || :; fi
  # An agent is waiting for a hook or a server, and would time out.
  if [ "$made_for" != "$lib" ] && [ "${1-}" != hook ] && [ "${1-}" != mcp ]; then
    sh "$scripts/class-data.sh" "$java" "$lib" "$archive" </dev/null >/dev/null || :
  fi
  [ -f "$archive" ] || archive=
fi

# Large pages spare a new JVM thousands of page faults. Only a JVM for Linux knows the flag.
pages=
if [ -d /sys/kernel/mm/transparent_hugepage ]; then pages=-XX:+UseTransparentHugePages; fi

# A command ends before the optimising compiler pays. The quick one starts early on loops, and inlines little.
compiler='-XX:TieredStopAtLevel=1 -XX:CICompilerCount=1 -XX:Tier3BackEdgeThreshold=6000 -XX:C1MaxInlineSize=12'

# Moving the archive to a random address would rewrite all of it, which takes as long as the rest of the JVM's start.
# shellcheck disable=SC2086 # These are lists of words.
exec "$java" $compiler -XX:+UseSerialGC -XX:-UsePerfData -Xms32m -Xmn16m -Xshare:auto \
  -Xlog:disable -XX:-PrintWarnings $pages -XX:+UnlockDiagnosticVMOptions -XX:ArchiveRelocationMode=0 ${archive:+"-XX:SharedArchiveFile=$archive"} \
  "-Dskill.name=${0##*/}" "-Dskill.terminals=$terminals" "-Dskill.callerLocale=$caller_locale" ${SKILL_JAVA_OPTS-} \
  -cp "$lib/skill.jar" dev.skill.cli.Main "$@"
