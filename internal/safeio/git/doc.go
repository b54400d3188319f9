// Package git answers questions about a stranger's git repository. No other
// package runs git or knows the layout of a .git folder.
//
// A repository's configuration can name programs to run, servers to fetch from
// and other folders to read. The policy is therefore:
//
//  1. What git keeps in small, plain files is read from those files, inside the
//     root: HEAD, branches, tags and the URL of the remote. [Store] does this. It
//     needs no git program, and works in a checkout of another user.
//  2. git is run only for what those files cannot answer: the index, which has the
//     tracked files and the pinned commit of each submodule, fetched or not; the
//     history; and the repository of a linked work tree that lies outside the
//     root. [Dir] does this.
//  3. Only commands that read are run, and none that starts a pager, filter, diff
//     driver or signature check. Hooks, the file system monitor and all transports
//     are turned off, and a command has a time limit. If git refuses a repository,
//     the refusal stands.
//  4. Only commit ids, names, paths and the remote's URL come out, never the text
//     of a file, which may hold a token. A caller redacts the URL.
package git
