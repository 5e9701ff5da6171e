# shellcheck shell=sh
# Starts the JVM on the jars in $SKILL_LIB. Every POSIX launcher ends by sourcing this.

java=${JAVA_HOME:+$JAVA_HOME/bin/}java
if ! command -v "$java" >/dev/null 2>&1; then
  echo "error[missing-program]: \`skill\` needs Java 17 or later, and \`$java\` was not found" >&2
  exit 3
fi

terminals=
if [ -t 0 ]; then terminals=0; fi
if [ -t 1 ]; then terminals=${terminals}1; fi
if [ -t 2 ]; then terminals=${terminals}2; fi

# Under any other locale the JVM cannot name a file that is not ASCII.
caller_locale=${LC_ALL-}
export LC_ALL=C.UTF-8

# shellcheck disable=SC2086 # SKILL_JAVA_OPTS is a list of words.
exec "$java" -XX:TieredStopAtLevel=1 -XX:+UseSerialGC -XX:-UsePerfData \
  "-Dskill.terminals=$terminals" "-Dskill.callerLocale=$caller_locale" ${SKILL_JAVA_OPTS-} \
  -jar "$SKILL_LIB/skill.jar" "$@"
