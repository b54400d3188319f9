name: tide-gauge
root: true
sources:
  gradle: true
  pip: true
