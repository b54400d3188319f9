package espidf

import (
	"cmp"
	"io/fs"
	"path"
	"slices"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/safeio/rootfs"
	"github.com/manifest2sbom/manifest2sbom/internal/syntax/parse"
)

// layer is a mapping with the keys of sbom.yml.
type layer struct {
	parse.Node
	// version is what "{}" stands for.
	version string
}

// layers describe one folder. For each key, the first that has it wins.
type layers []layer

func (ls layers) with(key string) layer {
	for _, l := range ls {
		if l.Get(key).Exists() {
			return l
		}
	}
	return layer{}
}

func (ls layers) get(key string) parse.Node { return ls.with(key).Get(key) }

func newLayer(node parse.Node, defaultVersion string) layers {
	if node.Kind() != parse.Map {
		if node.Exists() {
			node.Known() // which says that a mapping belongs here
		}
		return nil
	}
	for range node.Fields() {
		return layers{{node, cmp.Or(node.Get("version").Text(), defaultVersion)}}
	}
	return nil
}

// layersOf returns what describes a folder, after what its parent has said of it.
func (r *reader) layersOf(dir string, fromParent layers) layers {
	component := r.load(path.Join(dir, componentFile))
	own := slices.Concat(
		newLayer(r.load(path.Join(dir, sbomFile)), ""),
		newLayer(component.Get("sbom"), component.Get("version").Text()),
	)
	for entry := range own.get("manifests").Items() {
		if path.Clean(entry.Get("dest").Text()) == "." && entry.Get("dest").Exists() {
			own = slices.Concat(r.referenced(dir, entry), own)
		}
	}
	return slices.Concat(fromParent, own)
}

// referenced returns the description that an entry of "manifests" holds or names.
func (r *reader) referenced(dir string, entry parse.Node) layers {
	if entry.Get("manifest").Exists() {
		return newLayer(entry.Get("manifest"), "")
	}
	return r.named(dir, entry.Get("path"))
}

// named returns the description in a file that another names.
func (r *reader) named(dir string, name parse.Node) layers {
	file, ok := r.in.Resolve(dir, name.Text(), name.Position())
	if ok && (name.Text() == "" || !r.exists(file)) {
		name.Warnf("missing-file", "there is no file %q, so a package may be missing; correct the path", name.Text())
		ok = false
	}
	if !ok {
		r.graph.Document.Incomplete = true
		return nil
	}
	return newLayer(r.load(file), "")
}

// local returns the component in a folder of the project.
func (r *reader) local(dir string) *graph.Component {
	if c := r.byFolder[dir]; c != nil {
		return c
	}
	file := path.Join(dir, componentFile)
	if !r.exists(file) || !r.load(file).Exists() {
		file = path.Join(dir, sbomFile)
	}
	c := r.add(&graph.Component{Type: "library"})
	if file == r.inputAs {
		file = r.in.Path
	}
	if r.hasManifest(dir) {
		c.Manifest, c.Origin = file, graph.Position{File: file}
	}
	if r.project != "" && liesBelow(dir, r.project) && r.in.Commit(dir) != "" { // a submodule
		c.Folders = []string{dir}
	}
	r.byFolder[dir] = c
	if name := r.folderName(dir); r.byName[name] == nil && name != framework {
		r.byName[name] = c
	}
	// Outside a project, a component that another one uses is a project all the same.
	claims := r.claims
	r.describeFolder(c, dir, nil)
	if c.Name == "" { // a copy of a download is called NAMESPACE__NAME
		c.Group, c.Name = splitName(strings.Replace(r.folderName(dir), "__", "/", 1))
	}
	r.addInnerParts(c, dir)
	if r.project == "" && c != r.graph.Components[0] {
		r.claims = claims
	}
	if !r.onlyClaims {
		r.in.DetectLicenses(c, dir)
	}
	r.pending = append(r.pending, manifest{c, dir})
	return c
}

// describeFolder gives c the facts and the packages of a folder's manifests, and returns those.
func (r *reader) describeFolder(c *graph.Component, dir string, fromParent layers) layers {
	ls := r.layersOf(dir, fromParent)
	r.describe(c, dir, ls)
	describeFromComponentFile(c, r.load(path.Join(dir, componentFile)))
	for _, l := range ls {
		for entry := range l.Get("manifests").Items() {
			r.addReferenced(c, dir, entry)
		}
	}
	for name := range ls.get("virtpackages").Items() {
		r.addVirtual(c, dir, name.Text(), r.named(dir, name))
	}
	return ls
}

func (r *reader) addReferenced(c *graph.Component, dir string, entry parse.Node) {
	entry.Known("dest", "path", "manifest")
	dest := entry.Get("dest")
	if dest.Text() == "" {
		entry.Warnf("missing-key", `the entry has no "dest", and is left out; name the folder that it describes`)
		entry.Lose("", "it describes no folder")
		return
	}
	folder, ok := r.in.Resolve(dir, dest.Text(), dest.Position())
	if !ok {
		r.graph.Document.Incomplete = true
		return
	}
	if folder == dir { // layersOf has taken it
		return
	}
	if described := r.referenced(dir, entry); described != nil {
		r.addPart(c, dir, folder, described)
	}
}

// maxParts bounds the described folders: a few files that name each other can describe any number.
const maxParts = 20_000

// addPart adds the package that lies in dir, a folder of c, which lies in parentDir.
func (r *reader) addPart(c *graph.Component, parentDir, dir string, fromParent layers) {
	if r.isPart[dir] {
		return
	}
	if len(r.isPart) == maxParts {
		r.in.Report.Errorf(graph.Position{File: r.in.Path}, "limit",
			`more than %d folders are described; look for "manifests" entries that lead to each other`, maxParts)
	}
	r.isPart[dir] = true
	if len(r.isPart) > maxParts {
		return
	}
	part := r.add(&graph.Component{Type: "library"})
	if liesBelow(dir, parentDir) {
		part.Folders = []string{dir}
	}
	ls := r.describeFolder(part, dir, fromParent)
	contain(c, part, cmp.Or(part.Name, path.Base(dir)), ls)
	r.addInnerParts(part, dir)
	if !r.onlyClaims {
		r.in.DetectLicenses(part, dir)
		r.checkHash(dir, ls.get("hash"))
	}
}

// addVirtual adds a package that has no folder.
func (r *reader) addVirtual(c *graph.Component, dir, file string, ls layers) {
	if ls == nil {
		return
	}
	part := r.add(&graph.Component{Type: "library"})
	r.describe(part, dir, ls)
	name := strings.TrimPrefix(strings.TrimSuffix(path.Base(file), path.Ext(file)), "sbom_")
	if folder := path.Join(dir, name); ls.get("hash").Exists() && liesBelow(folder, dir) {
		part.Folders = []string{folder} // with a hash it has one after all, usually a submodule of that name
	}
	contain(c, part, cmp.Or(part.Name, name), ls)
}

func contain(c, part *graph.Component, name string, ls layers) {
	part.Name = name
	edge := graph.Edge{To: part.ID, Kind: graph.Contains}
	if ls.get("if").Exists() {
		edge.Class = graph.Optional
	}
	c.Edges = append(c.Edges, edge)
}

// addOrphans adds the sbom_NAME.yml files of a download. The registry has been known to
// drop the "sbom" section that names them.
func (r *reader) addOrphans(c *graph.Component, dir string) {
	entries, _ := fs.ReadDir(r.in.FS, dir)
	for _, entry := range entries {
		if ok, _ := path.Match("sbom_*.yml", entry.Name()); ok {
			r.addVirtual(c, dir, entry.Name(), newLayer(r.load(path.Join(dir, entry.Name())), ""))
		}
	}
}

// addInnerParts adds the packages that an sbom.yml describes in the folders below dir.
func (r *reader) addInnerParts(c *graph.Component, dir string) {
	entries, _ := fs.ReadDir(r.in.FS, dir)
	for _, entry := range entries {
		folder := path.Join(dir, entry.Name())
		switch {
		case !entry.IsDir() || rootfs.IsVCS(entry.Name()) || r.isPart[folder]:
		case slices.Contains(otherProjects, entry.Name()):
			r.claim(folder)
		case dir == "." || r.exists(path.Join(folder, componentFile)):
			// The search comes to these, and heeds --exclude.
		case r.exists(path.Join(folder, sbomFile)) && len(r.layersOf(folder, nil)) > 0:
			r.addPart(c, dir, folder, nil)
		default:
			r.addInnerParts(c, folder)
		}
	}
}

// checkHash notices a description that has fallen behind its submodule. For any other
// folder the hash is that of a git tree, which is not checked.
func (r *reader) checkHash(dir string, hash parse.Node) {
	commit := r.in.Commit(dir)
	if hash.Exists() && commit != "" && !strings.EqualFold(commit, hash.Text()) {
		hash.Warnf("other-commit", "%s is at %s, so this file may describe another version; bring it up to date",
			dir, commit)
	}
}

func liesBelow(dir, top string) bool {
	return dir != top && (top == "." || strings.HasPrefix(dir, top+"/"))
}
