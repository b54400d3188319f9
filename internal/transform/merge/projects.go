package merge

import (
	"cmp"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/value/distinct"
	"github.com/manifest2sbom/manifest2sbom/internal/value/purl"
)

// NameProjects deals with the manifests that give their project no name. Each takes
// the identity of another project, so that a merge makes them one: that of its folder
// or the nearest above, or else the only one that the search found. If there is none,
// or several, a project is named after the folder. A named project of a supplementary
// manifest goes below the project that it would have joined, and any project in the
// fetched copy of a dependency goes below that.
//
// It returns how many inputs have joined another's project, and the projects that are
// named after a folder.
func NameProjects(inputs []Input) (joined int, ofFolders []*graph.Component) {
	joined = hangBelowCopies(inputs)
	h := hosts{byFolder: map[string][]*graph.Component{}, bySearch: map[string][]*graph.Component{}}
	for _, in := range inputs {
		if !in.Supplementary {
			h.addNamed(in)
		}
	}
	for _, in := range inputs {
		if in.Supplementary {
			h.demoteNamed(in)
		}
	}
	for _, in := range inputs {
		if in.Supplementary {
			h.addNamed(in)
		}
	}
	var guests []guest
	for _, in := range inputs {
		for _, c := range projects(in) {
			if c.Name != "" {
				continue
			}
			host, folder := h.find(in, c)
			if host != nil {
				joined++
			} else {
				host = c
				c.Name = nameOfFolder(folder)
				h.byFolder[folder] = []*graph.Component{c}
				ofFolders = append(ofFolders, c)
			}
			isInItsFolder := folderOf(in, c) == folder && slices.Contains(h.byFolder[folder], host)
			giveVersion(c, host, isInItsFolder, in.Format)
			guests = append(guests, guest{in.Graph, c, host})
		}
	}
	for _, c := range ofFolders {
		c.PURL = purl.New("generic", "", c.Name, c.Version)
	}
	for _, g := range guests {
		g.join()
	}
	return joined, ofFolders
}

// guest is a project with no name, and the one whose identity it takes.
type guest struct {
	graph         *graph.Graph
	project, host *graph.Component
}

func (g guest) join() {
	c, host := g.project, g.host
	c.Type, c.Group, c.Name, c.Version = host.Type, host.Group, host.Name, host.Version
	c.Manifest, c.PURL = host.Manifest, host.PURL
	if c.Manifest == "-" { // standard input is no file
		c.Manifest = ""
	}
	rename(g.graph, c, cmp.Or(c.PURL, c.Name))
}

// giveVersion passes a project's version on to a host that has none. That of a project
// further down, or one that has to give way, is a label.
func giveVersion(c, host *graph.Component, isInItsFolder bool, format string) {
	version := c.Version
	c.Version = ""
	if host.Version == "" && isInItsFolder {
		host.Version = version
	}
	if version != "" && version != host.Version {
		c.Labels = append(c.Labels, graph.Label{Name: format + ":version", Value: version})
	}
}

// hosts holds the projects that have a name, by their own folder and by the one that was searched.
type hosts struct{ byFolder, bySearch map[string][]*graph.Component }

func (h hosts) addNamed(in Input) {
	for _, c := range projects(in) {
		if c.Name != "" {
			h.byFolder[folderOf(in, c)] = append(h.byFolder[folderOf(in, c)], c)
			h.bySearch[in.Folder] = append(h.bySearch[in.Folder], c)
		}
	}
}

// demoteNamed puts a root with no name above each named one for which there is a host,
// or which lies below the folder that was searched.
func (h hosts) demoteNamed(in Input) {
	g := in.Graph
	for _, c := range projects(in) {
		host, _ := h.find(in, c)
		liesBelow := in.Folder != "" && strings.HasPrefix(folderOf(in, c), in.Folder+string(filepath.Separator))
		if c.Name == "" || host == nil && !liesBelow {
			continue
		}
		above := &graph.Component{Type: "application", Manifest: c.Manifest, Origin: c.Origin}
		above.Edges = []graph.Edge{{To: c.ID}}
		above.ID = unusedID(g, above, c.Manifest)
		g.Components = append(g.Components, above)
		g.Document.Roots[slices.Index(g.Document.Roots, c.ID)] = above.ID
	}
}

// find returns the project that c belongs to. If there is none, it returns the folder to name one after.
func (h hosts) find(in Input, c *graph.Component) (host *graph.Component, folder string) {
	folder = folderOf(in, c)
	searched := folder
	if in.Folder != "" && strings.HasPrefix(folder, in.Folder) {
		searched = in.Folder
	}
	for len(h.byFolder[folder]) == 0 && len(folder) > len(in.RootDir) && folder != filepath.Dir(folder) {
		folder = filepath.Dir(folder)
	}
	candidates := h.byFolder[folder]
	if len(candidates) == 0 {
		folder, candidates = searched, h.bySearch[searched]
	}
	if len(candidates) == 1 {
		return candidates[0], folder
	}
	return nil, folder
}

func projects(in Input) []*graph.Component {
	if !in.IsManifest {
		return nil
	}
	isRoot := in.Graph.Document.RootSet()
	var found []*graph.Component
	for _, c := range in.Graph.Components {
		if isRoot[c.ID] && c.Manifest != "" {
			found = append(found, c)
		}
	}
	return found
}

func folderOf(in Input, project *graph.Component) string {
	return filepath.Join(in.RootDir, filepath.FromSlash(path.Dir(project.Manifest)))
}

func nameOfFolder(folder string) string {
	name := filepath.Base(folder)
	if name == "." || name == string(filepath.Separator) {
		return "project"
	}
	return name
}

func rename(g *graph.Graph, c *graph.Component, wanted string) {
	g.Rename(map[string]string{c.ID: unusedID(g, c, wanted)})
}

// unusedID returns an ID for c that no other component has.
func unusedID(g *graph.Graph, c *graph.Component, wanted string) string {
	var taken distinct.IDs
	for _, other := range g.Components {
		if other != c {
			taken.Reserve(other.ID)
		}
	}
	return taken.Reserve(wanted)
}
