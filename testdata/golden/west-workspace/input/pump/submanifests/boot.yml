manifest:
  projects:
    - name: boot
      url: https://github.com/Acme/Boot.git
      revision: 2222222222222222222222222222222222222222
