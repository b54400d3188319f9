dependencies:
  espressif/demo_board: "^1"
