---
name: buoy-sim
version: "1.10"
type: pip
license: Tidewater Internal Licence
licenses:
- text: For use within Tidewater only.
notices: []
