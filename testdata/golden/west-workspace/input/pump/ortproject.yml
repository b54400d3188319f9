projectName: pump
dependencies:
  - purl: pkg:github/acme/boot@2222222222222222222222222222222222222222
    declaredLicenses: [MIT]
