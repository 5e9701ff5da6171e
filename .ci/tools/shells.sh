# shellcheck shell=bash
# The shells that completions are written for, and the formatters of man pages.
debian_packages zsh fish man-db groff-base
