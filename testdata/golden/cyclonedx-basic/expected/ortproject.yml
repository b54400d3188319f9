projectName: tide-gauge
declaredLicenses:
  - EUPL-1.2
dependencies:
  - purl: pkg:maven/com.example.sea/harmonics@5.0.2
    description: Predicts tides from their constituents.
    vcs:
      type: ""
      url: https://git.example.com/sea/harmonics.git
      revision: ""
    declaredLicenses:
      - MIT OR Apache-2.0
    homepageUrl: https://example.com/harmonics
    labels:
      manifest2sbom:artifacts: '{"url":"https://files.example.com/harmonics-5.0.2.jar"}'
      manifest2sbom:cpes: cpe:2.3:a:example:harmonics:5.0.2:*:*:*:*:*:*:*
      manifest2sbom:dependencies: complete
      manifest2sbom:detectedCopyrights: Copyright 2019 Jörg Lind
      manifest2sbom:edges: '{"to":"pkg:maven/com.example.sea/fft@0.9.1","kind":"contains"}'
      manifest2sbom:hashes: '{"algorithm":"SHA-256","value":"5d1c0e4b7a9f2e8c3b6a1d4f7e0c9b2a5d8f1e4c7b0a3d6f9e2c5b8a1d4f7e0c"}'
      tidewater:owner: forecasting
    authors:
      - Jörg Lind
  - purl: pkg:maven/com.example.sea/fft@0.9.1
    labels:
      manifest2sbom:indirect: "true"
      manifest2sbom:stand-in:group: com.example.sea
  - purl: pkg:pypi/buoy-sim@1.10
    declaredLicenses:
      - Tidewater Internal Licence
    labels:
      manifest2sbom:declaredLicenses: '{"name":"Tidewater Internal Licence","texts":[{"text":"For use within Tidewater only."}]}'
      manifest2sbom:project:edges: '{"to":"pkg:pypi/buoy-sim@1.10"}'
      manifest2sbom:project:stand-in:edges: '{"to":"pkg:pypi/buoy-sim@1.10","scope":"excluded"}'
      manifest2sbom:usage: excluded
    scopes:
      - excluded
