# shellcheck shell=bash
# The formatters, linters and test runners of the first-party packages. The JDK, Maven and Rust are the machine's own.
# typescript-eslint needs TypeScript 6, so the native TypeScript 7 is installed beside it under another name.
npm_packages @biomejs/biome@2.6.9 typescript@6.0.3 typescript-native@npm:typescript@7.0.2 eslint@10.16.0 \
  typescript-eslint@8.75.0 prettier@3.10.2 pyright@1.1.414 vitest@4.1.12 jest@30.5.2 dprint@0.64.3 @dprint/json@0.24.0
debian_packages black isort pylint mypy python3-pytest shellcheck shfmt golang-go checkstyle gradle
