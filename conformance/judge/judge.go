// Package judge puts files before the tools that consume them, and returns each tool's verdict with what it saw.
//
// Each function starts its tool once, so pass it a whole batch; verdicts come in the order of the paths. A rejected
// file is a verdict. An error means that no verdict could be had: a path does not exist, or the tool is missing.
// The first call installs the tools with install.sh, which needs the package registries; judging is offline.
package judge

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"sync"
)

// A Verdict is one tool's answer on one file.
type Verdict[T any] struct {
	Path     string `json:"path"`
	Accepted bool   `json:"accepted"`
	// Messages holds the reasons for a rejection, or the warnings on an accepted file.
	Messages []string `json:"messages,omitempty"`
	// Saw is zero if the tool could not read the file.
	Saw T `json:"saw,omitzero"`
}

// A driver reads one path a line, and prints one Verdict a line as JSON.
type driver struct {
	name    string
	command func(judges string) []string // given the folder that install.sh filled
	env     []string
}

func javaDriver(class string) driver {
	return driver{name: class, command: func(judges string) []string {
		classes, jars := filepath.Join(judges, "classes"), filepath.Join(judges, "jars", "*")
		classPath := classes + string(filepath.ListSeparator) + jars
		return []string{"java", "-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1", "-cp", classPath, class}
	}}
}

func pythonDriver(module string, env ...string) driver {
	return driver{name: module, env: env, command: func(judges string) []string {
		return []string{filepath.Join(judges, "python", "bin", "python"), "-B", "-m", "drivers", module}
	}}
}

// moduleDir returns the folder of the checkout that holds install.sh and the drivers.
func moduleDir() string {
	_, file, _, _ := runtime.Caller(0)
	return filepath.Dir(filepath.Dir(file))
}

var install = sync.OnceValues(func() (string, error) {
	out, err := output(exec.Command(filepath.Join(moduleDir(), "install.sh")))
	if err != nil {
		return "", fmt.Errorf("installing the judges: %w", err)
	}
	return strings.TrimSpace(string(out)), nil
})

func run[T any](ctx context.Context, d driver, paths []string) ([]Verdict[T], error) {
	var batch strings.Builder
	for _, path := range paths {
		abs, err := existing(path)
		if err != nil {
			return nil, err
		}
		batch.WriteString(abs + "\n")
	}
	out, err := d.ask(ctx, batch.String())
	if err != nil {
		return nil, fmt.Errorf("judge %s: %w", d.name, err)
	}

	verdicts := make([]Verdict[T], len(paths))
	lines := json.NewDecoder(bytes.NewReader(out))
	for i, path := range paths {
		verdicts[i].Path = path
		if err := lines.Decode(&verdicts[i]); err != nil {
			return nil, fmt.Errorf("judge %s: verdict on %s: %w", d.name, path, err)
		}
	}
	return verdicts, nil
}

func (d driver) ask(ctx context.Context, batch string) ([]byte, error) {
	judges, err := install()
	if err != nil {
		return nil, err
	}
	// Some tools read settings and variables, and keep caches: none of the user's may sway a verdict.
	home, err := os.MkdirTemp("", "judge")
	if err != nil {
		return nil, err
	}
	defer os.RemoveAll(home)

	args := d.command(judges)
	cmd := exec.CommandContext(ctx, args[0], args[1:]...)
	cmd.Dir = moduleDir()
	cmd.Env = []string{"PATH=" + os.Getenv("PATH"), "HOME=" + home, "LC_ALL=C.UTF-8", "JUDGES=" + judges}
	cmd.Env = append(cmd.Env, d.env...)
	cmd.Stdin = strings.NewReader(batch)
	return output(cmd)
}

// existing returns the absolute form of a path that exists.
func existing(path string) (string, error) {
	if _, err := os.Stat(path); err != nil {
		return "", err
	}
	return filepath.Abs(path)
}

// output is cmd.Output with the command's standard error in the error.
func output(cmd *exec.Cmd) ([]byte, error) {
	var stderr bytes.Buffer
	cmd.Stderr = &stderr
	out, err := cmd.Output()
	if err != nil {
		return nil, fmt.Errorf("%w\n%s", err, &stderr)
	}
	return out, nil
}
