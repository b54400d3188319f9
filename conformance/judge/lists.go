package judge

import "context"

// A Wrap is what Meson read from a wrap file.
type Wrap struct {
	Name     string            `json:"name"`
	Values   map[string]string `json:"values"`
	Provides []string          `json:"provides"`
}

// Meson has Meson load each wrap file. Nothing is fetched.
func Meson(ctx context.Context, paths ...string) ([]Verdict[Wrap], error) {
	return run[Wrap](ctx, pythonDriver("meson_wrap"), paths)
}

// IDFPackages are the entries of a lock, or the manifests of a folder.
type IDFPackages struct {
	Packages []struct {
		Name         string   `json:"name,omitempty"`
		Version      string   `json:"version,omitempty"`
		Dependencies []string `json:"dependencies,omitempty"`
		CPEs         []string `json:"cpes,omitempty"`
		Excluded     []string `json:"excluded,omitempty"`
	} `json:"packages"`
}

// ESPIDF has the component manager load each lock, and esp-idf-sbom the manifests in each folder.
func ESPIDF(ctx context.Context, paths ...string) ([]Verdict[IDFPackages], error) {
	return run[IDFPackages](ctx, pythonDriver("esp_idf"), paths)
}

// Registrations holds the purls of the packages of registries, and of the repositories on GitHub.
type Registrations struct {
	PURLs []string `json:"purls"`
}

// CGManifest holds each file to the JSON schema at an absolute path.
func CGManifest(ctx context.Context, schema string, paths ...string) ([]Verdict[Registrations], error) {
	return run[Registrations](ctx, pythonDriver("cgmanifest", "SCHEMA="+schema), paths)
}

// Table holds the rows of all the sheets of a workbook. For Buildroot's manifest, a row is a
// package's name, version and URL.
type Table struct {
	Rows [][]string `json:"rows"`
}

// Spreadsheet has openpyxl read each xlsx file, and cyclonedx-buildroot any other.
func Spreadsheet(ctx context.Context, paths ...string) ([]Verdict[Table], error) {
	return run[Table](ctx, pythonDriver("spreadsheet"), paths)
}

// Workspace holds the projects of a west manifest and of its imports.
type Workspace struct {
	Projects []struct {
		Name     string `json:"name"`
		URL      string `json:"url"`
		Revision string `json:"revision"`
		Path     string `json:"path"`
		Active   bool   `json:"active"`
	} `json:"projects"`
}

// West has west resolve each manifest. Only in a workspace does it follow the imports of projects.
func West(ctx context.Context, paths ...string) ([]Verdict[Workspace], error) {
	return run[Workspace](ctx, pythonDriver("west_manifest"), paths)
}
