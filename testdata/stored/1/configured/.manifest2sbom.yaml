version: 1
product: {name: shop, version: 1.10, supplier: Acme <oss@example.com>}
authors: [Ada <ada@example.com>]
outputs: [out/sbom.cdx.json]
report: out/report.json
plain: false
strict: true
root: .
exclude: [skipped]
exclude-scopes: [doc]
no-dev: true
keep-going: false
variables: {release: "2.0"}
maven-repos: []
profiles: [ntia]
rules:
  - match: {purl: pkg:maven/acme/gears}
    set:
      supplier: Gears <oss@example.org>
      cpe: cpe:2.3:a:acme:gears:{version}:*:*:*:*:*:*:*
      concluded-license: MIT
  - match: {name: cogs, version: "1.0"}
    set: {purl: pkg:maven/works/cogs, version: 1.0.1}
  - match: {id: "pkg:maven/acme/tool@*"}
    drop: true
