projectName: flashfs-tools
dependencies:
  - purl: pkg:pypi/click@8.1.7
