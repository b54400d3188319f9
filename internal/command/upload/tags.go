package upload

import (
	"fmt"
	"slices"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/internal/format/dependencytrack"
)

// tagsToSend adds the project's own tags to the new ones, because the server
// removes each tag that an upload does not name.
func (u *upload) tagsToSend(project projectState) []string {
	missing := project.missingTags(u.options.Tags)
	if len(missing) == 0 {
		return nil
	}
	var tags []string
	for _, tag := range project.Tags {
		if strings.Contains(tag.Name, ",") {
			u.warn(fmt.Sprintf("no tag is added, since that would split the project's tag %q at its comma; "+
				"add %s on the server", tag.Name, strings.Join(missing, ", ")))
			return nil
		}
		tags = append(tags, tag.Name)
	}
	return append(tags, missing...)
}

// confirmTags warns of tags that the server has ignored, which it does in silence.
func (u *upload) confirmTags(project projectState) {
	missing := project.missingTags(u.options.Tags)
	if len(missing) > 0 && u.server.TakesTagsAndLatest() {
		u.warn(fmt.Sprintf("the project did not get the tag %s; tagging one that exists needs 4.12.7, "+
			"and a key with PORTFOLIO_MANAGEMENT", strings.Join(missing, ", ")))
	}
}

// missingTags compares tags as the server does: trimmed, and in any letter case.
func (p projectState) missingTags(wanted []string) []string {
	var missing []string
	for _, name := range wanted {
		name = dependencytrack.Trim(name)
		isThere := slices.ContainsFunc(p.Tags, func(tag projectTag) bool { return strings.EqualFold(tag.Name, name) })
		if name != "" && !isThere {
			missing = append(missing, name)
		}
	}
	return missing
}

type projectTag struct{ Name string }
