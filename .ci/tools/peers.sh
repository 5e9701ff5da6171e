# shellcheck shell=bash
# The `skills` CLI with the Node that it needs, and pnpm for the benchmarks.
# The `node` package fetches its binary from an install script, so the binary's own package is named instead.
node=node-$(node --print 'process.platform + "-" + process.arch')
npm_packages skills@1.7.4 pnpm@12.29.0 "$node@22.23.3"
ln -sf "../$node/bin/node" node_modules/.bin/node
# `ip` brings loopback up inside a network namespace.
debian_packages iproute2
