# shellcheck shell=bash
# Verdaccio, a private npm registry.
npm_packages verdaccio@6.8.0
