# shellcheck shell=bash
# The four agent CLIs that can run offline.
debian_packages iproute2
npm_packages @openai/codex@0.177.3 @google/gemini-cli@0.72.0 opencode-ai@1.19.5 @github/copilot@1.0.102
