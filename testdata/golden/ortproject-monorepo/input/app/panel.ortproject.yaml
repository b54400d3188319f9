projectName: panel
dependencies:
  - purl: pkg:generic/tinyaes@2.0.1
    declaredLicenses: [Unlicense]
    scopes: [main]
  - purl: pkg:deb/debian/libfont@1:2.4-1?arch=arm64
    id: "deb:debian:libfont:2.4-1"
    scopes: [provided]
