package merge

import (
	"cmp"
	"path"
	"path/filepath"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/value/distinct"
	"github.com/manifest2sbom/manifest2sbom/internal/value/purl"
)

// NameProjects deals with the manifests that give their project no name. Each takes
// the identity of the project of its folder, so that a merge makes them one. If the
// folder has no named project, or several, its name is the project's.
//
// It returns how many inputs have joined another's project.
func NameProjects(inputs []Input) (joined int) {
	named := map[string][]*graph.Component{}
	for _, in := range inputs {
		for _, c := range projects(in) {
			if c.Name != "" {
				named[folderOf(in, c)] = append(named[folderOf(in, c)], c)
			}
		}
	}
	for _, in := range inputs {
		for _, c := range projects(in) {
			if c.Name != "" {
				continue
			}
			folder := folderOf(in, c)
			if len(named[folder]) == 1 {
				host := named[folder][0]
				c.Group, c.Name, c.Version = host.Group, host.Name, host.Version
				c.Manifest, c.PURL = host.Manifest, host.PURL
				joined++
			} else {
				c.Name = nameOfFolder(folder)
				c.PURL = purl.New("generic", "", c.Name, c.Version)
				named[folder] = []*graph.Component{c}
			}
			rename(in.Graph, c, cmp.Or(c.PURL, c.Name))
		}
	}
	return joined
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
	var taken distinct.IDs
	for _, other := range g.Components {
		if other != c {
			taken.Reserve(other.ID)
		}
	}
	g.Rename(map[string]string{c.ID: taken.Reserve(wanted)})
}
