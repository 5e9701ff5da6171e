# shellcheck shell=bash
# Graphviz, built for WebAssembly, and Mermaid with the DOM that it needs.
npm_packages @viz-js/viz@3.31.0 mermaid@12.4.0 jsdom@26.1.0
