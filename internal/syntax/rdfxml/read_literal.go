package rdfxml

import (
	"bytes"
	"cmp"
	"slices"
	"strings"

	"github.com/tacit/tacit/internal/syntax"
	"github.com/tacit/tacit/internal/syntax/xmlscan"
)

// canonicalizer writes the content of an XML literal in the form of Exclusive
// XML Canonicalization, with comments.
type canonicalizer struct {
	written xmlscan.Bindings // declared within the literal so far
	open    []int            // the mark of written at each open element
	needed  []xmlscan.Binding
}

func (c *canonicalizer) append(dst []byte, t *xmlscan.Token) []byte {
	dst = grow(dst, len(t.Data))
	switch t.Kind {
	case xmlscan.Start:
		return c.appendStart(dst, t)
	case xmlscan.End:
		c.written.Restore(c.open[len(c.open)-1])
		c.open = c.open[:len(c.open)-1]
		return append(append(append(dst, "</"...), t.Name.Written...), '>')
	case xmlscan.Comment:
		return append(append(append(dst, "<!--"...), t.Data...), "-->"...)
	case xmlscan.Instruction:
		if dst = append(append(dst, "<?"...), t.Name.Written...); len(t.Data) > 0 {
			dst = append(append(dst, ' '), t.Data...)
		}
		return append(dst, "?>"...)
	default:
		return xmlscan.AppendText(dst, t.Data)
	}
}

func (c *canonicalizer) appendStart(dst []byte, t *xmlscan.Token) []byte {
	c.open, c.needed = append(c.open, c.written.Mark()), c.needed[:0]
	c.use(t.Name)
	for _, a := range t.Attributes {
		if a.Prefix != nil {
			c.use(a.Name)
		}
	}
	slices.SortFunc(c.needed, func(a, b xmlscan.Binding) int { return strings.Compare(a.Prefix, b.Prefix) })
	slices.SortFunc(t.Attributes, func(a, b xmlscan.Attribute) int {
		return cmp.Or(strings.Compare(a.Space, b.Space), bytes.Compare(a.Local, b.Local))
	})
	dst = append(append(dst, '<'), t.Name.Written...)
	for _, b := range c.needed {
		if len(dst) <= syntax.MaxTermBytes { // Beyond that the literal is refused.
			dst = appendBinding(append(dst, ' '), b)
		}
	}
	for _, a := range t.Attributes {
		dst = xmlscan.AppendValue(append(append(append(dst, ' '), a.Written...), '='), a.Value)
	}
	return append(dst, '>')
}

// use declares the prefix of name, unless the literal has already done so.
func (c *canonicalizer) use(name xmlscan.Name) {
	if name.Space != xmlscan.XMLNamespace && c.written.Space(name.Prefix) != name.Space {
		b := xmlscan.Binding{Prefix: string(name.Prefix), Space: name.Space}
		c.written.Bind(b.Prefix, b.Space)
		c.needed = append(c.needed, b)
	}
}

func appendBinding(dst []byte, b xmlscan.Binding) []byte {
	if dst = append(dst, "xmlns"...); b.Prefix != "" {
		dst = append(append(dst, ':'), b.Prefix...)
	}
	return xmlscan.AppendValue(append(dst, '='), b.Space)
}
