repository:
  vcs:
    type: Git
    url: https://github.com/acme/shop.git
    revision: aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa
    path: ""
  vcs_processed:
    type: Git
    url: https://github.com/acme/shop.git
    revision: aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa
    path: ""
  config: {}
analyzer:
  start_time: "2026-01-01T00:00:00Z"
  end_time: "2026-01-01T00:00:00Z"
  environment: {}
  config: {}
  result:
    projects:
      - id: Unmanaged:acme:shop:1.2.3
        cpe: cpe:2.3:a:acme:shop:1.2.3:*:*:*:*:*:*:*
        definition_file_path: manifest
        authors:
          - Ada
        declared_licenses:
          - MIT
        vcs:
          type: Git
          url: https://github.com/acme/shop.git
          revision: aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa
          path: ""
        vcs_processed:
          type: Git
          url: https://github.com/acme/shop.git
          revision: aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa
          path: ""
        description: A description.
        homepage_url: https://example.com/shop
        scope_names:
          - unnamed
    packages:
      - id: Maven:acme:gears:1.2.3
        purl: pkg:maven/acme/gears@1.2.3
        cpe: cpe:2.3:a:acme:gears:1.2.3:*:*:*:*:*:*:*
        authors:
          - Ada
        declared_licenses:
          - MIT
        concluded_license: ISC
        description: A description.
        homepage_url: https://example.com/gears
        binary_artifact:
          url: https://example.com/gears.zip
          hash:
            value: "1111111111111111111111111111111111111111"
            algorithm: SHA-1
        source_artifact:
          url: ""
          hash:
            value: ""
            algorithm: ""
        vcs:
          type: Git
          url: https://github.com/acme/gears.git
          revision: aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa
          path: ""
        vcs_processed:
          type: Git
          url: https://github.com/acme/gears.git
          revision: aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa
          path: ""
        is_metadata_only: true
        is_modified: true
        labels:
          manifest2sbom:comment: A comment.
          manifest2sbom:copyright: Copyright Acme
          manifest2sbom:default:declaredLicenses.acknowledgement: '{"reads":"","means":"declared"}'
          manifest2sbom:dependencies: complete
          manifest2sbom:detectedCopyrights: Copyright Ada
          manifest2sbom:detectedLicenses: '{"expression":"Zlib"}'
          manifest2sbom:external: "true"
          manifest2sbom:files: '{"path":"gears/main.c","hashes":[{"algorithm":"SHA-1","value":"2222222222222222222222222222222222222222"}]}'
          manifest2sbom:id: library
          manifest2sbom:identifiers: '{"type":"swh","value":"swh:1:cnt:0000000000000000000000000000000000000000"}'
          manifest2sbom:keywords: word
          manifest2sbom:manufacturer: '{"kind":"organization","name":"Acme Works"}'
          manifest2sbom:notices: '{"text":"A notice."}'
          manifest2sbom:pedigree: '{"notes":"Patched."}'
          manifest2sbom:publisher: Acme
          manifest2sbom:summary: A summary.
          manifest2sbom:supplier: '{"kind":"organization","name":"Acme"}'
          manifest2sbom:unresolved: "true"
          manifest2sbom:usage: required
          manifest2sbom:versionRange: vers:generic/>=1.0
          team: core
      - id: Maven:acme:cogs:2.0.0
        purl: pkg:maven/acme/cogs@2.0.0
        declared_licenses: []
        description: ""
        homepage_url: ""
        binary_artifact:
          url: ""
          hash:
            value: ""
            algorithm: ""
        source_artifact:
          url: ""
          hash:
            value: ""
            algorithm: ""
        vcs:
          type: ""
          url: ""
          revision: ""
          path: ""
        vcs_processed:
          type: ""
          url: ""
          revision: ""
          path: ""
        labels:
          manifest2sbom:edges: '{"to":"part0","scope":"lint","class":"dev","constraint":"^1"}'
          manifest2sbom:id: below
      - id: generic::part0:1.0
        purl: ""
        authors:
          - Bo
        declared_licenses:
          - MIT
        description: ""
        homepage_url: ""
        binary_artifact:
          url: ""
          hash:
            value: ""
            algorithm: ""
        source_artifact:
          url: ""
          hash:
            value: ""
            algorithm: ""
        vcs:
          type: ""
          url: ""
          revision: ""
          path: ""
        vcs_processed:
          type: ""
          url: ""
          revision: ""
          path: ""
        labels:
          manifest2sbom:id: part0
          manifest2sbom:stand-in:type: library
          manifest2sbom:supplier: '{"name":"Parts"}'
          manifest2sbom:usage: required
      - id: generic::part1:1.0
        purl: ""
        authors:
          - Bo
        declared_licenses:
          - MIT
        description: ""
        homepage_url: ""
        binary_artifact:
          url: ""
          hash:
            value: ""
            algorithm: ""
        source_artifact:
          url: ""
          hash:
            value: ""
            algorithm: ""
        vcs:
          type: ""
          url: ""
          revision: ""
          path: ""
        vcs_processed:
          type: ""
          url: ""
          revision: ""
          path: ""
        labels:
          manifest2sbom:id: part1
          manifest2sbom:stand-in:type: library
          manifest2sbom:supplier: '{"name":"Parts"}'
          manifest2sbom:usage: required
      - id: generic::part2:1.0
        purl: ""
        authors:
          - Bo
        declared_licenses:
          - MIT
        description: ""
        homepage_url: ""
        binary_artifact:
          url: ""
          hash:
            value: ""
            algorithm: ""
        source_artifact:
          url: ""
          hash:
            value: ""
            algorithm: ""
        vcs:
          type: ""
          url: ""
          revision: ""
          path: ""
        vcs_processed:
          type: ""
          url: ""
          revision: ""
          path: ""
        labels:
          manifest2sbom:id: part2
          manifest2sbom:stand-in:type: library
          manifest2sbom:supplier: '{"name":"Parts"}'
          manifest2sbom:usage: required
      - id: generic::part3:1.0
        purl: ""
        authors:
          - Bo
        declared_licenses:
          - MIT
        description: ""
        homepage_url: ""
        binary_artifact:
          url: ""
          hash:
            value: ""
            algorithm: ""
        source_artifact:
          url: ""
          hash:
            value: ""
            algorithm: ""
        vcs:
          type: ""
          url: ""
          revision: ""
          path: ""
        vcs_processed:
          type: ""
          url: ""
          revision: ""
          path: ""
        labels:
          manifest2sbom:id: part3
          manifest2sbom:stand-in:type: library
          manifest2sbom:supplier: '{"name":"Parts"}'
          manifest2sbom:usage: required
      - id: generic::part4:1.0
        purl: ""
        authors:
          - Bo
        declared_licenses:
          - MIT
        description: ""
        homepage_url: ""
        binary_artifact:
          url: ""
          hash:
            value: ""
            algorithm: ""
        source_artifact:
          url: ""
          hash:
            value: ""
            algorithm: ""
        vcs:
          type: ""
          url: ""
          revision: ""
          path: ""
        vcs_processed:
          type: ""
          url: ""
          revision: ""
          path: ""
        labels:
          manifest2sbom:id: part4
          manifest2sbom:supplier: '{"name":"Parts"}'
          manifest2sbom:usage: optional
    dependency_graphs:
      Unmanaged:
        packages:
          - Maven:acme:gears:1.2.3
          - generic::part0:1.0
          - generic::part1:1.0
          - generic::part2:1.0
          - generic::part3:1.0
          - generic::part4:1.0
          - Maven:acme:cogs:2.0.0
        scopes:
          acme:shop:1.2.3:unnamed:
            - root: 0
            - root: 1
            - root: 2
            - root: 3
            - root: 4
            - root: 5
        nodes:
          - {}
          - pkg: 1
          - pkg: 2
          - pkg: 3
          - pkg: 4
          - pkg: 5
          - pkg: 6
        edges:
          - from: 0
            to: 6
          - from: 6
            to: 1
scanner: null
advisor:
  start_time: "2026-01-01T00:00:00Z"
  end_time: "2026-01-01T00:00:00Z"
  environment: {}
  config: {}
  results:
    Maven:acme:gears:1.2.3:
      - advisor:
          name: manifest2sbom
        summary:
          start_time: "2026-01-01T00:00:00Z"
          end_time: "2026-01-01T00:00:00Z"
        vulnerabilities:
          - id: CVE-2026-0001
            summary: An overflow.
            references:
              - url: ""
                scoring_system: CVSS:3.1
                severity: HIGH
                score: 7.5
                vector: CVSS:3.1/AV:N/AC:L/PR:N/UI:N/S:U/C:N/I:N/A:H
evaluator: null
resolved_configuration: {}
labels:
  manifest2sbom:annotations: '{"subject":{"id":"library"},"text":"Checked.","author":{"kind":"person","name":"Ada"},"created":"2026-01-01T00:00:00Z"}'
  manifest2sbom:authors: '{"kind":"person","name":"Ada"}'
  manifest2sbom:comment: A comment.
  manifest2sbom:default:declaredLicenses.acknowledgement: '{"reads":"declared","means":""}'
  manifest2sbom:externalDocuments: '{"name":"other","uri":"https://sbom.example.com/other","hashes":[{"algorithm":"SHA-1","value":"3333333333333333333333333333333333333333"}]}'
  manifest2sbom:id: urn:uuid:3e671687-395b-41f5-a30f-a58921a69b79
  manifest2sbom:incomplete: "true"
  manifest2sbom:licenses: '{"expression":"CC-BY-4.0"}'
  manifest2sbom:links: '{"from":{"id":"library"},"to":{"uri":"https://sbom.example.com/other#SPDXRef-far"}}'
  manifest2sbom:name: Shop
  manifest2sbom:of:Unmanaged:acme:shop:1.2.3:artifacts: '{"url":"https://example.com/shop.zip"}'
  manifest2sbom:of:Unmanaged:acme:shop:1.2.3:comment: A comment.
  manifest2sbom:of:Unmanaged:acme:shop:1.2.3:concludedLicenses: '{"expression":"ISC"}'
  manifest2sbom:of:Unmanaged:acme:shop:1.2.3:copyright: Copyright Acme
  manifest2sbom:of:Unmanaged:acme:shop:1.2.3:default:declaredLicenses.acknowledgement: '{"reads":"","means":"declared"}'
  manifest2sbom:of:Unmanaged:acme:shop:1.2.3:dependencies: complete
  manifest2sbom:of:Unmanaged:acme:shop:1.2.3:detectedCopyrights: Copyright Ada
  manifest2sbom:of:Unmanaged:acme:shop:1.2.3:detectedLicenses: '{"expression":"Zlib"}'
  manifest2sbom:of:Unmanaged:acme:shop:1.2.3:edges: '{"to":"part0","kind":"contains"}'
  manifest2sbom:of:Unmanaged:acme:shop:1.2.3:edges#2: '{"to":"part1","kind":"contains"}'
  manifest2sbom:of:Unmanaged:acme:shop:1.2.3:edges#3: '{"to":"part2","kind":"contains"}'
  manifest2sbom:of:Unmanaged:acme:shop:1.2.3:edges#4: '{"to":"part3","kind":"contains"}'
  manifest2sbom:of:Unmanaged:acme:shop:1.2.3:edges#5: '{"to":"part4","kind":"contains"}'
  manifest2sbom:of:Unmanaged:acme:shop:1.2.3:external: "true"
  manifest2sbom:of:Unmanaged:acme:shop:1.2.3:files: '{"path":"shop/main.c","hashes":[{"algorithm":"SHA-1","value":"2222222222222222222222222222222222222222"}]}'
  manifest2sbom:of:Unmanaged:acme:shop:1.2.3:hashes: '{"algorithm":"SHA-1","value":"1111111111111111111111111111111111111111"}'
  manifest2sbom:of:Unmanaged:acme:shop:1.2.3:id: project
  manifest2sbom:of:Unmanaged:acme:shop:1.2.3:identifiers: '{"type":"swh","value":"swh:1:cnt:0000000000000000000000000000000000000000"}'
  manifest2sbom:of:Unmanaged:acme:shop:1.2.3:keywords: word
  manifest2sbom:of:Unmanaged:acme:shop:1.2.3:labels: '{"name":"team","value":"core"}'
  manifest2sbom:of:Unmanaged:acme:shop:1.2.3:manufacturer: '{"kind":"organization","name":"Acme Works"}'
  manifest2sbom:of:Unmanaged:acme:shop:1.2.3:metadataOnly: "true"
  manifest2sbom:of:Unmanaged:acme:shop:1.2.3:modified: "true"
  manifest2sbom:of:Unmanaged:acme:shop:1.2.3:notices: '{"text":"A notice."}'
  manifest2sbom:of:Unmanaged:acme:shop:1.2.3:pedigree: '{"notes":"Patched."}'
  manifest2sbom:of:Unmanaged:acme:shop:1.2.3:publisher: Acme
  manifest2sbom:of:Unmanaged:acme:shop:1.2.3:purl: pkg:generic/acme/shop@1.2.3
  manifest2sbom:of:Unmanaged:acme:shop:1.2.3:stand-in:edges: '{"to":"part0"}'
  manifest2sbom:of:Unmanaged:acme:shop:1.2.3:stand-in:edges#2: '{"to":"part1"}'
  manifest2sbom:of:Unmanaged:acme:shop:1.2.3:stand-in:edges#3: '{"to":"part2"}'
  manifest2sbom:of:Unmanaged:acme:shop:1.2.3:stand-in:edges#4: '{"to":"part3"}'
  manifest2sbom:of:Unmanaged:acme:shop:1.2.3:stand-in:edges#5: '{"to":"part4"}'
  manifest2sbom:of:Unmanaged:acme:shop:1.2.3:summary: A summary.
  manifest2sbom:of:Unmanaged:acme:shop:1.2.3:supplier: '{"kind":"organization","name":"Acme"}'
  manifest2sbom:of:Unmanaged:acme:shop:1.2.3:unresolved: "true"
  manifest2sbom:of:Unmanaged:acme:shop:1.2.3:usage: required
  manifest2sbom:of:Unmanaged:acme:shop:1.2.3:versionRange: vers:generic/>=1.0
  manifest2sbom:phases: build
  manifest2sbom:references: '{"type":"website","url":"https://example.com/sboms"}'
  manifest2sbom:revision: "2"
  manifest2sbom:snippets: '{"localId":"snippet","file":{"id":"library"},"bytes":{"start":1,"end":9}}'
  manifest2sbom:supplier: '{"kind":"organization","name":"Acme"}'
  manifest2sbom:toolDetails: '{"id":"","name":"scan","version":"1.0","description":"A scanner."}'
  manifest2sbom:tools: '{"name":"scan","version":"1.0"}'
  manifest2sbom:tools#2: '{"name":"manifest2sbom","version":"devel"}'
  manifest2sbom:unusedLicenses: '{"expression":"LicenseRef-Spare","texts":[{"id":"LicenseRef-Spare","text":"Ask first."}]}'
  manifest2sbom:vulnerabilities: '{"id":"CVE-2026-0001","source":{"name":"NVD"},"aliases":[{"id":"GHSA-aaaa-bbbb-cccc","source":{"name":"GitHub"}}],"description":"An overflow.","cwes":[787],"ratings":[{"method":"CVSSv31","score":"7.5","severity":"high","vector":"CVSS:3.1/AV:N/AC:L/PR:N/UI:N/S:U/C:N/I:N/A:H"}],"statements":[{"subject":{"id":"library"},"analysis":{"state":"in_triage"}},{"subject":{"id":"below"},"analysis":{"state":"not_affected","justification":"code_not_reachable","responses":["will_not_fix"],"detail":"Never called."}}]}'
  team: core
