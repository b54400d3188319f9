name: gauge-panel
root: true
