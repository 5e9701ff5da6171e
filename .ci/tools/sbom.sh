# shellcheck shell=bash
# CycloneDX's own library, for the JSON schemas that it ships, and the reference parser of package URLs.
npm_packages @cyclonedx/cyclonedx-library@10.5.1 packageurl-js@2.0.1
