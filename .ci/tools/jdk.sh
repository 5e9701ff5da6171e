# shellcheck shell=bash
# Finds a JDK 25, on which the distribution tests run too. Debian 12 has none to install.
for home in ${JAVA25_HOME:+"$JAVA25_HOME"} /usr/lib/jvm/*25*; do
  if [ -x "$home/bin/java" ]; then
    ln -sfn "$home" 25
    return
  fi
done
echo "no JDK 25 under /usr/lib/jvm; set JAVA25_HOME" >&2
exit 1
