projectName: buoy
dependencies:
  - purl: pkg:generic/ringbuf@2.1.0
    declaredLicenses: [MIT]
    vcs:
      type: Git
      url: ssh://git@example.org/embedded/ringbuf
      revision: 4be91c07d2f35a68b1c09e7d44a2f6c813b05d9e
