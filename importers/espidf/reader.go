package espidf

import (
	"cmp"
	"io/fs"
	"path"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/importers"
	"github.com/manifest2sbom/manifest2sbom/internal/syntax/parse"
	"github.com/manifest2sbom/manifest2sbom/internal/value/distinct"
	"github.com/manifest2sbom/manifest2sbom/internal/value/purl"
)

// reader builds the graph of one project or component.
type reader struct {
	in    *importers.Input
	graph *graph.Graph
	// inputAs is the path that the input stands for, whatever it is called.
	inputAs string
	files   map[string]parse.Node
	// onlyClaims leaves out the work that leads to no further manifest.
	onlyClaims bool
	claims     []importers.Claim

	// project is the folder of the project, or "" if only a component is read.
	project               string
	hasLock, hasDownloads bool
	// direct are the dependencies that the lock gives the project.
	direct []*graph.Component
	// byName holds the dependencies, of which a project has one for each name. A local one
	// is also there under its name in the build, where it stands in for any namespace's.
	byName   map[string]*graph.Component
	byFolder map[string]*graph.Component
	isPart   map[string]bool
	// pending are the manifests whose dependencies are still to be read.
	pending []manifest
	// vulnerabilities gives the index of each in the document.
	vulnerabilities map[string]int
}

// manifest is the idf_component.yml of a component.
type manifest struct {
	owner *graph.Component
	dir   string
}

func newReader(in *importers.Input) *reader {
	return &reader{
		in: in, graph: &graph.Graph{},
		files:           map[string]parse.Node{},
		byName:          map[string]*graph.Component{},
		byFolder:        map[string]*graph.Component{},
		isPart:          map[string]bool{},
		vulnerabilities: map[string]int{},
	}
}

func (r *reader) read() {
	name, dir := path.Base(r.in.Path), r.in.Dir()
	keys := topKeys(r.in.Content)
	switch {
	case strings.HasPrefix(name, "dependencies.") || slices.Contains(keys, "manifest_hash"):
		r.inputAs = r.in.Path
		r.readProject(dir, r.in.Path)
	case name == componentFile || slices.Contains(keys, "dependencies"):
		r.inputAs = path.Join(dir, componentFile)
		if slices.Contains(mainFolders, path.Base(dir)) {
			r.readProject(path.Dir(dir), r.lockOf(path.Dir(dir)))
		} else {
			r.readComponent(dir)
		}
	default:
		r.inputAs = path.Join(dir, sbomFile)
		if name != sbomFile { // such as sbom_zlib.yml, which is not about the folder that it lies in
			r.files[path.Join(dir, componentFile)] = parse.Node{}
		}
		r.readComponent(dir)
	}
	// A repository of components keeps their examples at its top.
	for dir != path.Dir(dir) {
		dir = path.Dir(dir)
		r.claim(path.Join(dir, "examples"))
		r.claim(path.Join(dir, "test_apps"))
	}
}

// lockOf returns the path of a project's lock, or "".
func (r *reader) lockOf(project string) string {
	if file := path.Join(project, lockFile); r.exists(file) {
		return file
	}
	return ""
}

func (r *reader) readProject(dir, lock string) {
	r.project = dir
	r.hasDownloads = r.exists(path.Join(dir, managedFolder))
	// Only an sbom.yml names the project. The path tells a merge which folder it is in.
	root := r.add(&graph.Component{Type: "application", Manifest: cmp.Or(lock, r.in.Dir())})
	root.Origin = graph.Position{File: r.in.Path}
	r.graph.Document.Roots = []string{root.ID}
	r.claim(path.Join(dir, managedFolder))
	r.byFolder[dir] = root
	r.describeDocument(r.describeFolder(root, dir, nil))
	for _, name := range otherProjects {
		r.claim(path.Join(dir, name))
	}
	r.pending = append(r.pending, manifest{root, dir})
	r.readMain(root)

	user := root
	var locked []*graph.Component
	if lock != "" {
		user = r.productOf(root, lock)
		locked = r.readLock(user, lock)
	}
	for i := range r.pending {
		if r.pending[i].owner == root {
			r.pending[i].owner = user
		}
	}
	// The build takes all the components of this folder, whether or not a manifest names them.
	entries, _ := fs.ReadDir(r.in.FS, path.Join(dir, "components"))
	var locals []*graph.Component
	for _, entry := range entries {
		if folder := path.Join(dir, "components", entry.Name()); r.hasManifest(folder) {
			locals = append(locals, r.local(folder))
		}
	}
	r.readPending()
	r.attach(user, slices.Concat(r.direct, locals), locked)
}

// readMain reads the component that holds the project's own code, and that the root stands for.
func (r *reader) readMain(root *graph.Component) {
	for _, name := range mainFolders {
		dir := path.Join(r.project, name)
		if !r.hasManifest(dir) {
			continue
		}
		r.byFolder[dir] = root
		r.pending = append(r.pending, manifest{root, dir})
		if len(r.layersOf(dir, nil)) > 0 {
			r.addPart(root, dir, dir, nil)
		} else {
			r.describeFolder(root, dir, nil)
			r.addInnerParts(root, dir)
		}
	}
}

// productOf returns the component that a lock is about. Of several locks in a folder,
// each is for a product of its own.
func (r *reader) productOf(root *graph.Component, lock string) *graph.Component {
	entries, _ := fs.ReadDir(r.in.FS, r.project)
	isOther := func(entry fs.DirEntry) bool {
		name := entry.Name()
		isLockName := strings.HasPrefix(name, "dependencies.") && New().Format().Matches(name)
		return isLockName && name != path.Base(lock) && !isBackup(name)
	}
	if !r.in.Searched || !slices.ContainsFunc(entries, isOther) {
		return root
	}
	variant := strings.Trim(strings.Replace(strings.TrimPrefix(path.Base(lock), "dependencies"), ".lock", "", 1), ".")
	product := r.add(&graph.Component{Type: "firmware", Name: cmp.Or(variant, "default"), Manifest: lock})
	product.Origin = graph.Position{File: lock}
	root.Edges = append(root.Edges, graph.Edge{To: product.ID})
	r.in.Report.Infof(product.Origin, "several-locks",
		"the folder has several locks, and each is a firmware below the root; for an SBOM of one, name its file")
	return product
}

// readComponent reads a component that lies in no project.
func (r *reader) readComponent(dir string) {
	c := r.local(dir)
	r.graph.Document.Roots = []string{c.ID}
	r.describeDocument(r.layersOf(dir, nil))
	r.readPending()
}

// attach gives the project the direct dependencies that its manifest does not name, and the
// locked ones that nothing leads to: a lock of version 1 does not say what has brought one in.
func (r *reader) attach(user *graph.Component, direct, locked []*graph.Component) {
	isDirect, isNeeded := map[string]bool{user.ID: true}, map[string]bool{}
	for _, c := range r.graph.Components {
		for _, e := range c.Edges {
			isNeeded[e.To] = true
			isDirect[e.To] = isDirect[e.To] || c == user
		}
	}
	for _, c := range direct {
		if !isDirect[c.ID] {
			user.Edges = append(user.Edges, graph.Edge{To: c.ID})
			isDirect[c.ID] = true
		}
	}
	for _, inCycle := range []bool{false, true} {
		reached := r.graph.Reachable(r.graph.Document.Roots, func(graph.Edge) bool { return true })
		for _, c := range locked {
			if !reached[c.ID] && isNeeded[c.ID] == inCycle {
				user.Edges = append(user.Edges, graph.Edge{To: c.ID, Labels: label("direct", "unknown")})
			}
		}
	}
}

// add gives a component an ID that serves until finish knows its purl.
func (r *reader) add(c *graph.Component) *graph.Component {
	c.ID = strconv.Itoa(len(r.graph.Components))
	r.graph.Components = append(r.graph.Components, c)
	return c
}

func (r *reader) finish() {
	ids := distinct.NewIDs(len(r.graph.Components))
	newID := make(map[string]string, len(r.graph.Components))
	for _, c := range r.graph.Components {
		if c.PURL == "" && c.Name != "" {
			c.PURL = purl.New("generic", c.Group, c.Name, c.Version)
		}
		newID[c.ID] = ids.Reserve(cmp.Or(c.PURL, c.Name, "project"))
		if c.Unresolved {
			r.graph.Document.Incomplete = true
		}
	}
	r.graph.Rename(newID)
}

// load returns what a YAML file holds. A missing file reads as empty, and so does one that
// has only comments, as Espressif's tools have it.
func (r *reader) load(file string) parse.Node {
	top, isLoaded := r.files[file]
	if isLoaded {
		return top
	}
	name, content := r.in.Path, r.in.Content
	if file != r.inputAs {
		name = file
		content, _ = r.in.ReadText(file)
	}
	isForeign := file != r.inputAs && path.Base(file) == sbomFile && !looksLikeSBOMFile(content)
	if isForeign || isBlank(content) {
		content = "{}"
	} else {
		r.claim(file)
	}
	report := r.in.Report
	before := len(report.Diagnostics)
	top, ok := parse.File(name, content, report, parse.Options{Lenient: true})
	if ok && top.Kind() != parse.Map {
		top.Errorf("syntax", "the file holds no mapping; write keys and values")
		ok = false
	}
	if !ok {
		top, _ = parse.File(name, "{}", report, parse.Options{Lenient: true})
	}
	if !ok && file != r.inputAs && r.in.KeepGoing {
		for i := before; i < len(report.Diagnostics); i++ {
			report.Diagnostics[i].Severity = graph.Warning
		}
		report.Lose("", "input", file+" could not be read")
		r.graph.Document.Incomplete = true
	}
	r.files[file] = top
	return top
}

func isBlank(content string) bool {
	for line := range strings.FieldsFuncSeq(content, func(r rune) bool { return r == '\n' || r == '\r' }) {
		if text := strings.TrimSpace(line); text != "" && text != "---" && text[0] != '#' {
			return false
		}
	}
	return true
}

func (r *reader) exists(name string) bool {
	_, err := fs.Stat(r.in.FS, name)
	return err == nil || name == r.inputAs
}

func (r *reader) hasManifest(dir string) bool {
	return r.exists(path.Join(dir, componentFile)) || r.exists(path.Join(dir, sbomFile))
}

func (r *reader) claim(name string) { r.claims = append(r.claims, importers.Claim{Path: name}) }

// folderName is a component's name in the build.
func (r *reader) folderName(dir string) string {
	if dir == "." && r.in.RootDir != "" && r.in.Path != "-" {
		return filepath.Base(r.in.RootDir)
	}
	return strings.TrimPrefix(path.Base(dir), ".")
}

func label(key, value string) []graph.Label {
	if value == "" {
		return nil
	}
	return []graph.Label{{Name: "esp-idf:" + key, Value: value}}
}

func addLabels(c *graph.Component, key string, values ...string) {
	for _, value := range values {
		c.Labels = append(c.Labels, label(key, value)...)
	}
}
