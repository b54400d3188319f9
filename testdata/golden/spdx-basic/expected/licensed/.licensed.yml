name: thermostat
root: true
