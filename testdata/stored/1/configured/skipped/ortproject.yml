projectName: skipped
