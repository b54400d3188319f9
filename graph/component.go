package graph

// Component is a project, a package or a file.
type Component struct {
	// ID is unique in the graph, and is what edges and roots refer to. It is the
	// source document's own reference if there is one, and otherwise the purl.
	ID string `json:"id"`
	// Type is a CycloneDX component type, such as "library" or "application",
	// or one of the purposes that only SPDX has, in lower case with hyphens.
	Type  string `json:"type,omitzero"`
	Group string `json:"group,omitzero"`
	Name  string `json:"name"`
	// Version is exact. A range is a Constraint of the edges that lead here.
	Version     string       `json:"version,omitzero"`
	PURL        string       `json:"purl,omitzero"`
	CPEs        []string     `json:"cpes,omitempty"`
	Identifiers []Identifier `json:"identifiers,omitempty"`

	Supplier     Party   `json:"supplier,omitzero"`
	Manufacturer Party   `json:"manufacturer,omitzero"`
	Publisher    string  `json:"publisher,omitzero"`
	Authors      []Party `json:"authors,omitempty"`

	Summary     string   `json:"summary,omitzero"`
	Description string   `json:"description,omitzero"`
	Comment     string   `json:"comment,omitzero"`
	Keywords    []string `json:"keywords,omitempty"`

	References []Reference `json:"references,omitempty"`
	VCS        VCS         `json:"vcs,omitzero"`
	// Hashes are digests of the component as it ships.
	Hashes    []Hash     `json:"hashes,omitempty"`
	Artifacts []Artifact `json:"artifacts,omitempty"`
	// Files are the component's own files, where a manifest lists them. A file
	// that an SBOM gives an identity and relationships is a Component instead.
	Files []File `json:"files,omitempty"`

	// DeclaredLicenses are what the component's authors say. All of them apply;
	// a choice is one entry with OR in its expression.
	DeclaredLicenses []License `json:"declaredLicenses,omitempty"`
	// ConcludedLicenses are what someone decided after looking.
	ConcludedLicenses []License `json:"concludedLicenses,omitempty"`
	// DetectedLicenses are evidence found in the component's files.
	DetectedLicenses   []License `json:"detectedLicenses,omitempty"`
	Copyright          string    `json:"copyright,omitzero"`
	DetectedCopyrights []string  `json:"detectedCopyrights,omitempty"`
	Notices            []Notice  `json:"notices,omitempty"`

	// Modified says that the component differs from its upstream.
	Modified bool     `json:"modified,omitzero"`
	Pedigree Pedigree `json:"pedigree,omitzero"`
	// MetadataOnly marks a package with no code, such as a Maven BOM.
	MetadataOnly bool `json:"metadataOnly,omitzero"`
	// Unresolved marks a dependency whose exact version or content was not found.
	Unresolved bool `json:"unresolved,omitzero"`
	// Usage is set where the source scopes the component itself and not the
	// edges that lead to it.
	Usage Usage `json:"usage,omitzero"`
	// External marks a component that the environment provides at run time.
	External bool `json:"external,omitzero"`
	// VersionRange gives, in the "vers" notation, the versions that an external
	// component may have.
	VersionRange string `json:"versionRange,omitzero"`

	// Edges lead from this component to others.
	Edges []Edge `json:"edges,omitempty"`
	// Dependencies says whether the DependsOn edges are all that there are.
	Dependencies Completeness `json:"dependencies,omitzero"`
	// CompletenessStated says that the source states how complete the component's
	// dependencies or parts are, if only by calling that unknown.
	CompletenessStated bool `json:"-"`

	// Manifest is the path, from the root folder, of the file that defines this
	// component as a project. It is empty for packages that are only depended on.
	Manifest   string      `json:"manifest,omitzero"`
	Labels     []Label     `json:"labels,omitempty"`
	Extensions []Extension `json:"extensions,omitempty"`

	// Origin is where the component was read. It is for messages, and its path
	// may depend on the working directory.
	Origin Position `json:"-"`
	// Folders hold fetched copies of a dependency, and start at the root folder. What
	// other manifests in them describe goes below the component, and is not the product's own.
	Folders []string `json:"-"`
	// Address is what other documents call the component in a link: its bom-ref,
	// SPDXID or IRI, as the source wrote it.
	Address string `json:"-"`
}

// String names the component for people: "group/name@version".
func (c *Component) String() string {
	name := c.Name
	if c.Group != "" {
		name = c.Group + "/" + name
	}
	if c.Version != "" {
		name += "@" + c.Version
	}
	if name == "" {
		return c.ID
	}
	return name
}

// Homepage returns the URL of the first website reference, or "".
func (c *Component) Homepage() string {
	for _, r := range c.References {
		if r.Type == Website {
			return r.URL
		}
	}
	return ""
}

// Identifier is a name of a component other than its purl and CPEs.
type Identifier struct {
	// Type is the naming scheme: "iri", "ort", "swh", "gitoid", "swid" and so on.
	// A second purl has the type "purl".
	Type  string `json:"type"`
	Value string `json:"value"`
}

// Reference is a link that is neither the VCS nor an artifact.
type Reference struct {
	// Type is a CycloneDX reference type, or the source's own word if none fits.
	Type    string `json:"type"`
	URL     string `json:"url"`
	Comment string `json:"comment,omitzero"`
	Hashes  []Hash `json:"hashes,omitempty"`
}

// Website is the type of reference that holds a home page.
const Website = "website"

// VCS is a place in a version control system.
type VCS struct {
	// Type is "git", "mercurial", "subversion", "git-repo" or the source's word.
	Type     string `json:"type,omitzero"`
	URL      string `json:"url,omitzero"`
	Revision string `json:"revision,omitzero"`
	Path     string `json:"path,omitzero"`
}

// Hash is a digest in lower-case hexadecimal.
type Hash struct {
	// Algorithm is spelt as CycloneDX does: "MD5", "SHA-256", "BLAKE2b-256".
	Algorithm string `json:"algorithm"`
	Value     string `json:"value"`
}

// Artifact is a file in which a component is distributed.
type Artifact struct {
	// Source tells an archive of source code from the distribution proper.
	Source bool   `json:"source,omitzero"`
	URL    string `json:"url,omitzero"`
	// Name is the file's name or path.
	Name   string `json:"name,omitzero"`
	Hashes []Hash `json:"hashes,omitempty"`
}

// File is a file that belongs to a component.
type File struct {
	Path   string `json:"path"`
	Hashes []Hash `json:"hashes,omitempty"`
}

// License is one statement about licensing. Either Expression or Name is set.
type License struct {
	// Expression is a valid SPDX licence expression, or "NONE" where the source
	// claims that there is no licence.
	Expression string `json:"expression,omitzero"`
	// Name is a licence name that is no SPDX expression, or the name of the
	// licence that Expression refers to by a LicenseRef.
	Name string `json:"name,omitzero"`
	URL  string `json:"url,omitzero"`
	// SeeAlso are further pages about the licence, and Comment is a remark on it.
	SeeAlso []string `json:"seeAlso,omitempty"`
	Comment string   `json:"comment,omitzero"`
	// Texts are the texts of the licences that the entry names.
	Texts []LicenseText `json:"texts,omitempty"`
	// Source names the files in which a detected licence was found.
	Source string `json:"source,omitzero"`
	// Unlabelled marks a declared licence whose source did not say "declared",
	// so that a format with such a label need not add it.
	Unlabelled bool `json:"-"`
}

// LicenseText is the text of one licence or exception.
type LicenseText struct {
	// ID is the licence's identifier in the expression. It is empty when the
	// entry has only a Name.
	ID   string `json:"id,omitzero"`
	Text string `json:"text"`
}

// Notice is a text that must travel with a component, such as a NOTICE file.
type Notice struct {
	Source string `json:"source,omitzero"`
	Text   string `json:"text"`
}

// Pedigree says what a component was derived from, and how.
type Pedigree struct {
	Ancestors []Ancestor `json:"ancestors,omitempty"`
	Notes     string     `json:"notes,omitzero"`
}

// Ancestor names a component that another was derived from.
type Ancestor struct {
	Type    string `json:"type,omitzero"`
	Group   string `json:"group,omitzero"`
	Name    string `json:"name"`
	Version string `json:"version,omitzero"`
	PURL    string `json:"purl,omitzero"`
}

// Usage is CycloneDX's scope of a component.
type Usage string

// The usages.
const (
	UsageRequired Usage = "required"
	UsageOptional Usage = "optional"
	// UsageExcluded is for tests, the build or anything else but run time.
	UsageExcluded Usage = "excluded"
)
