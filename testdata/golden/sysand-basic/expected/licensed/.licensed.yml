name: Sea Glider
root: true
