# shellcheck shell=bash
# `ip` for network namespaces, GNU `time` for peak memory, and the linter of our shell scripts.
debian_packages iproute2 time shellcheck
