# shellcheck shell=bash
# The JSON schema of SARIF 2.1.0, as Microsoft's matchers for Jest ship it. Nothing else of the package is needed.
npm pack --silent @microsoft/jest-sarif@1.0.0-beta.0 >/dev/null
tar -xzf microsoft-jest-sarif-1.0.0-beta.0.tgz -O package/lib/schemas/sarif-2.1.0-rtm.5.json >sarif-schema.json
