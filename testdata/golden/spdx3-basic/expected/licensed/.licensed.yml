name: gateway
root: true
