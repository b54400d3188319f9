package judge

import "context"

// A SysandProject is what sysand read from .project.json and .meta.json.
type SysandProject struct {
	Name        string            `json:"name"`
	Publisher   string            `json:"publisher,omitempty"`
	Version     string            `json:"version"`
	Description string            `json:"description,omitempty"`
	License     string            `json:"license,omitempty"`
	Website     string            `json:"website,omitempty"`
	Maintainers []string          `json:"maintainer,omitempty"`
	Topics      []string          `json:"topic,omitempty"`
	Usages      []SysandUsage     `json:"usage"`
	Index       map[string]string `json:"index,omitempty"`
}

// A SysandUsage has a Resource, or else a Dir or a KparPath with the Publisher and Name found there.
type SysandUsage struct {
	Resource   string `json:"resource,omitempty"`
	Constraint string `json:"version_constraint,omitempty"`
	Dir        string `json:"dir,omitempty"`
	KparPath   string `json:"kpar_path,omitempty"`
	Publisher  string `json:"publisher,omitempty"`
	Name       string `json:"name,omitempty"`
}

// Sysand has sysand load each project, validate it and build its archive. No usage is resolved.
// A path names the project's folder or its .project.json.
func Sysand(ctx context.Context, paths ...string) ([]Verdict[SysandProject], error) {
	return run[SysandProject](ctx, pythonDriver("sysand_project"), paths)
}
