manifest:
  projects:
    - name: other
      url: https://github.com/acme/other
