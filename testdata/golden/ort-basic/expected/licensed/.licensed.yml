name: api
root: true
sources:
  gradle: true
