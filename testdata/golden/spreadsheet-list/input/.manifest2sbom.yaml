version: 1
product: {name: pump, version: "2.1"}
columns: {Herkunft: supplier, Preis: ignore}
