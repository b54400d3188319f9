manifest:
  version: "0.10"
  remotes:
    - name: upstream
      url-base: https://github.com/zephyrproject-rtos
  defaults:
    remote: upstream
  projects:
    - name: zephyr
      revision: 1111111111111111111111111111111111111111
      import:
        name-allowlist: [tls, hal_radio, trace, unit, queue]
    - name: queue
      description: A queue for small devices
      url: https://git.example.org/libs/ring-queue.git
      revision: v2.0
      userdata: {owner: firmware}
  self:
    import: submanifests
