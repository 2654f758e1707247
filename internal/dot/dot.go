// Package dot quotes text for Graphviz.
package dot

import "strings"

// Graphviz reads both backslash escapes and HTML entities in a label.
var escaper = strings.NewReplacer(`\`, `\\`, `"`, `\"`, "&", "&amp;", "\n", `\n`)

// Label returns a quoted label that shows the lines as they are.
func Label(lines ...string) string { return `"` + escaper.Replace(strings.Join(lines, "\n")) + `"` }
