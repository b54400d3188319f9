manifest:
  remotes:
    - name: upstream
      url-base: https://github.com/zephyrproject-rtos
  defaults:
    remote: upstream
  group-filter: [-debug, -testing]
  projects:
    - name: tls
      repo-path: tinytls
      path: modules/crypto/tls
      revision: 3333333333333333333333333333333333333333
      groups: [crypto]
    - name: hal_radio
      path: modules/hal/radio
      revision: 4444444444444444444444444444444444444444
      groups: [hal]
    - name: trace
      revision: 5555555555555555555555555555555555555555
      groups: [debug]
    - name: unit
      revision: 6666666666666666666666666666666666666666
      groups: [testing]
    - name: queue
      revision: overridden
    - name: not-allowed
