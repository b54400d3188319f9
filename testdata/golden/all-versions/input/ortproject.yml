projectName: kettle
authors: [Ada <ada@example.com>]
dependencies:
  - purl: pkg:conan/thermostat@2.1
    declaredLicenses: [MIT OR Apache-2.0, Kettle Works Terms]
    vcs: {type: Git, url: "git@git.example.com:parts/thermostat.git", revision: v2.1}
    sourceArtifact:
      url: https://downloads.example.com/thermostat-2.1.tar.gz
      hash: {value: 9e107d9d372bb6826bd81d3542a419d6, algorithm: MD5}
    linkage: STATIC
    scopes: [test]
