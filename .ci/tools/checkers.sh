# shellcheck shell=bash
# The checkers that only some projects configure. They are apart from the linters, so that those tests do not find them.
npm_packages typescript@6.0.3 oxlint@1.97.0 oxlint-tsgolint@7.1.2000 oxfmt@0.80.0 vue-tsc@3.4.1 vue@3.5 svelte-check@4.7.8 \
  svelte@5 basedpyright@1.40.1
[ -x python/bin/ruff ] || python3 -m pip install --quiet --retries 0 --only-binary=:all: --target python ruff==0.16.9
