name: pump-firmware
root: true
sources:
  gradle: true
