module github.com/manifest2sbom/manifest2sbom

go 1.26.0
