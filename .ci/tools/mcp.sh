# shellcheck shell=bash
# The official TypeScript SDK, whose client talks to `skill mcp`.
npm_packages @modelcontextprotocol/sdk@1.32.2
