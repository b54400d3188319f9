info: {name: app, version: "0.1", languages: java}
dependencies:
  gears: {spec: "remote:acme:gears:${release}", scope: compile}
  cogs: {spec: "remote:acme:cogs:1.0", scope: compile}
  tool: {spec: "remote:acme:tool:1.0", scope: compile}
  probe: {spec: "remote:acme:probe:1.0", scope: test}
  manual: {spec: "remote:acme:manual:1.0", scope: doc}
