projectName: pump
dependencies:
  - purl: pkg:github/acme/rtos-kernel@3333333333333333333333333333333333333333
    declaredLicenses: [MIT]
