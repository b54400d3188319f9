package rootfs

import (
	"io/fs"
	"os"
	"path"
)

// Cursor opens many files of few folders. An FS walks down from the root for each
// file; a Cursor keeps the last file's folder open. It is for one goroutine.
type Cursor struct {
	fsys   fs.FS
	dir    string
	folder *os.Root
}

// NewCursor returns a cursor on any file system. It is faster only on an *FS.
func NewCursor(fsys fs.FS) *Cursor { return &Cursor{fsys: fsys} }

// Open implements [fs.FS].
func (c *Cursor) Open(name string) (fs.File, error) {
	f, ok := c.fsys.(*FS)
	if dir, base := path.Split(name); ok && dir != "" {
		if dir != c.dir {
			c.Close()
			c.dir = dir
			c.folder, _ = f.root.OpenRoot(dir + ".") // the "." refuses a named pipe unopened
		}
		if c.folder != nil {
			if file, err := c.folder.OpenFile(base, openFlags, 0); err == nil {
				return f.admit(name, file, false)
			}
		}
	}
	// The FS can follow a link out of the folder, and explains each fault.
	return c.fsys.Open(name)
}

// Close releases the folder.
func (c *Cursor) Close() {
	if c.folder != nil {
		c.folder.Close()
	}
	c.dir, c.folder = "", nil
}
