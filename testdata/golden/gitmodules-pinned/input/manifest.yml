dependencies:
  - name: kernel
    version: "V11.1.0"
    repository:
      path: kernel
