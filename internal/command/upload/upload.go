package upload

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"mime/multipart"
	"net/http"
	"net/url"
	"regexp"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/internal/format/dependencytrack"
)

const wrongServer = "--url must be the API server, not the front end"

// Project names a project by its UUID, or else by name and version.
type Project struct{ UUID, Name, Version string }

func (p Project) String() string {
	if p.UUID != "" {
		return p.UUID
	}
	return p.Name + " " + p.Version
}

// Upload is an SBOM and its place on the server.
type Upload struct {
	BOM        []byte
	Project    Project
	AutoCreate bool
	// Parent and Latest count only when the project is created.
	Parent Project
	Latest bool
	Tags   []string
	// Wait asks for proof that the import succeeded.
	Wait bool
}

// check returns what the server would refuse, or would store wrongly.
func (u Upload) check() error {
	var faults []error
	isUUID := regexp.MustCompile(`^(?i)[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$`).MatchString
	for _, p := range []Project{u.Project, u.Parent} {
		if p.UUID != "" && !isUUID(p.UUID) {
			faults = append(faults, fmt.Errorf("%q is no UUID; for a name, use --project-name or --parent-name", p.UUID))
		}
		for _, fault := range dependencytrack.ProjectFaults(p.Name, p.Version) {
			faults = append(faults, fmt.Errorf("the project would be refused: %s; shorten it", fault))
		}
	}
	if u.Project.UUID == "" && (u.Project.Name == "" || u.Project.Version == "") {
		faults = append(faults, errors.New("the project needs a name and a version, and the SBOM's root lacks one; give --project-name and --project-version, or --project UUID"))
	}
	for _, tag := range u.Tags {
		if strings.Contains(tag, ",") {
			faults = append(faults, fmt.Errorf("the server would split the tag %q at its comma; repeat --tag", tag))
		}
	}
	return errors.Join(append(faults, dependencytrack.Preflight(u.BOM)...)...)
}

// Upload sends the SBOM, unless it would fail or empty the project, and returns
// the token of its import.
func (c *Client) Upload(ctx context.Context, u Upload) (string, error) {
	token, err := c.upload(ctx, u)
	if err != nil && strings.Contains(err.Error(), c.key) {
		err = errors.New(c.withoutKey(err.Error()))
	}
	return c.withoutKey(token), err
}

func (c *Client) upload(ctx context.Context, u Upload) (string, error) {
	err := u.check()
	var before string
	if err == nil && u.Wait {
		before, err = c.lastImport(ctx, u.Project)
	}
	if err != nil {
		return "", err
	}
	contentType, body, err := u.form()
	if err != nil {
		return "", err
	}
	r, err := c.send(ctx, http.MethodPost, c.base.JoinPath("api/v1/bom"), contentType, body)
	if err != nil {
		return "", err
	}
	if r.status != http.StatusOK {
		return "", c.refusal(r, map[int]string{
			http.StatusUnauthorized:     "check the key; with --auto-create it also needs PROJECT_CREATION_UPLOAD",
			http.StatusForbidden:        "the key needs BOM_UPLOAD, and access to the project and its parent",
			http.StatusNotFound:         "check --url and the parent, or give --auto-create",
			http.StatusMethodNotAllowed: wrongServer,
		})
	}
	var accepted struct{ Token string }
	if json.Unmarshal(r.body, &accepted) != nil || accepted.Token == "" {
		return "", errors.New("the server answered 200 with no token; " + wrongServer)
	}
	if u.Wait {
		err = c.confirm(ctx, u.Project, accepted.Token, before)
	}
	return accepted.Token, err
}

func (u Upload) form() (contentType string, body []byte, err error) {
	fields := [][2]string{{"projectTags", strings.Join(u.Tags, ",")}}
	fields = append(fields, u.Project.fields("project", "projectName", "projectVersion")...)
	fields = append(fields, u.Parent.fields("parentUUID", "parentName", "parentVersion")...)
	if u.AutoCreate {
		fields = append(fields, [2]string{"autoCreate", "true"})
	}
	if u.Latest {
		fields = append(fields, [2]string{"isLatest", "true"})
	}
	var buffer bytes.Buffer
	form := multipart.NewWriter(&buffer)
	for _, field := range fields {
		if field[1] != "" {
			err = errors.Join(err, form.WriteField(field[0], field[1]))
		}
	}
	part, partErr := form.CreateFormFile("bom", "bom.json")
	if partErr == nil {
		_, partErr = part.Write(u.BOM)
	}
	err = errors.Join(err, partErr, form.Close())
	return form.FormDataContentType(), buffer.Bytes(), err
}

func (p Project) fields(uuid, name, version string) [][2]string {
	if p.UUID != "" {
		return [][2]string{{uuid, p.UUID}}
	}
	return [][2]string{{name, p.Name}, {version, p.Version}}
}

// confirm waits for the import. The server also says "not processing" of an import
// that failed or that it never heard of, so only the project's own time of its
// last import is proof.
func (c *Client) confirm(ctx context.Context, p Project, token, before string) error {
	const patience = 3 // an import that is still queued may not count as processing
	for idle := 0; idle < patience; {
		processing, err := c.processing(ctx, token)
		if err != nil {
			return err
		}
		if !processing {
			now, err := c.lastImport(ctx, p)
			if err != nil || now != "" && now != before {
				return err
			}
			idle++
		}
		if err := sleep(ctx, c.Pause); err != nil {
			return err
		}
	}
	return fmt.Errorf("the server took the SBOM and did not import it; its log says why, under the token %s", token)
}

func (c *Client) processing(ctx context.Context, token string) (bool, error) {
	r, err := c.send(ctx, http.MethodGet, c.base.JoinPath("api/v1/event/token", url.PathEscape(token)), "", nil)
	if err == nil && r.status == http.StatusNotFound { // before 4.11
		r, err = c.send(ctx, http.MethodGet, c.base.JoinPath("api/v1/bom/token", url.PathEscape(token)), "", nil)
	}
	if err != nil {
		return false, err
	}
	var state struct{ Processing bool }
	if r.status != http.StatusOK || json.Unmarshal(r.body, &state) != nil {
		return false, c.refusal(r, nil)
	}
	return state.Processing, nil
}

// lastImport returns the time of a project's last import as the server spells
// it, or "" if there was none.
func (c *Client) lastImport(ctx context.Context, p Project) (string, error) {
	address := c.base.JoinPath("api/v1/project", p.UUID)
	if p.UUID == "" {
		address = address.JoinPath("lookup")
		address.RawQuery = url.Values{"name": {p.Name}, "version": {p.Version}}.Encode()
	}
	r, err := c.send(ctx, http.MethodGet, address, "", nil)
	if err != nil || r.status == http.StatusNotFound {
		return "", err
	}
	var project struct{ LastBOMImport json.RawMessage }
	if r.status != http.StatusOK || json.Unmarshal(r.body, &project) != nil {
		return "", c.refusal(r, map[int]string{
			http.StatusOK:           wrongServer,
			http.StatusUnauthorized: "check the key",
			http.StatusForbidden:    "to confirm an import, --wait needs a key with VIEW_PORTFOLIO",
		})
	}
	return strings.TrimPrefix(string(project.LastBOMImport), "null"), nil
}
