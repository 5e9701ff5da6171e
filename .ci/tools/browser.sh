# shellcheck shell=bash
# Chromium, its driver, and the accessibility checker, for the page of `skill ui`.
debian_packages chromium iproute2
npm_packages playwright-core@1.65.2 axe-core@4.14.1
