// Package repotest holds the tests that span the repository: the order of
// imports, the promised Go API, and the programs, commands and links in the manual.
package repotest
