# shellcheck shell=bash
# CycloneDX's own validator with the schemas that it ships, and the reference parser of package URLs.
npm_packages @cyclonedx/cyclonedx-library@10.5.1 packageurl-js@2.0.1 ajv@8.17.1 ajv-formats@3.0.1 ajv-formats-draft2019@1.6.1
