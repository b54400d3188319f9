projectName: buoy-firmware
description: Samples wind and waves, and sends them ashore.
declaredLicenses:
  - Apache-2.0
dependencies:
  - purl: pkg:github/freertos/freertos-kernel@V11.1.0
    declaredLicenses: [MIT]
    linkage: STATIC
    scopes: [firmware]
  - purl: pkg:github/mbed-tls/mbedtls@v3.6.2
    declaredLicenses: [Apache-2.0 OR GPL-2.0-or-later]
    vcs:
      type: Git
      url: https://github.com/Mbed-TLS/mbedtls.git
      revision: v3.6.2
    linkage: STATIC
    isModified: true
    scopes: [firmware]
  - purl: pkg:github/throwtheswitch/unity@v2.6.0
    declaredLicenses: [MIT]
    scopes: [test]
