projectName: api
declaredLicenses:
  - MIT
dependencies:
  - id: Maven:com.example.shop:model:2.1.0
    vcs:
      type: Git
      url: https://git.example.com/shop.git
      revision: "1d2c3b4a5968778695a4b3c2d1e0f1a2b3c4d5e6"
      path: model
    declaredLicenses:
      - MIT
    labels:
      manifest2sbom:dependencies: complete
      manifest2sbom:edges: '{"to":"Maven:com.example:money:1.4","scope":"compile","class":"runtime"}'
      manifest2sbom:stand-in:type: library
      manifest2sbom:type: application
    scopes:
      - compile
  - id: Maven:com.example:money:1.4
    description: Amounts and currencies.
    declaredLicenses:
      - EPL-2.0 OR LGPL-2.1-only
    labels:
      manifest2sbom:artifacts: '{"url":"https://repo.example.com/money-1.4.jar"}'
      manifest2sbom:dependencies: complete
      manifest2sbom:hashes: '{"algorithm":"SHA-1","value":"8778695a4b3c2d1e0f1a2b3c4d5e61d2c3b4a596"}'
      manifest2sbom:indirect: "true"
    authors:
      - Noor Haddad
    scopes:
      - compile
  - id: Maven:com.example:rig:0.9
    declaredLicenses:
      - ISC
    labels:
      manifest2sbom:concludedLicenses: '{"expression":"ISC"}'
      manifest2sbom:dependencies: complete
      manifest2sbom:project:edges: '{"to":"Maven:com.example:rig:0.9","scope":"it","class":"test"}'
      manifest2sbom:stand-in:declaredLicenses: '{"expression":"ISC"}'
      manifest2sbom:usage: excluded
    scopes:
      - it
