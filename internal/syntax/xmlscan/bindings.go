package xmlscan

// Binding gives a prefix, or "" for the default, a namespace.
type Binding struct{ Prefix, Space string }

// Bindings are the namespaces in scope. The zero value has none.
type Bindings struct {
	current map[string]string
	hidden  []Binding // what each Bind replaced
}

// Space returns the namespace of a prefix, or "".
func (b *Bindings) Space(prefix []byte) string { return b.current[string(prefix)] }

// Bind gives prefix a namespace until Restore undoes it.
func (b *Bindings) Bind(prefix, space string) {
	if b.current == nil {
		b.current = map[string]string{}
	}
	b.hidden = append(b.hidden, Binding{prefix, b.current[prefix]})
	b.current[prefix] = space
}

// Mark returns the present state, for Restore.
func (b *Bindings) Mark() int { return len(b.hidden) }

// Restore undoes each Bind since mark.
func (b *Bindings) Restore(mark int) {
	for i := len(b.hidden) - 1; i >= mark; i-- {
		b.current[b.hidden[i].Prefix] = b.hidden[i].Space
	}
	b.hidden = b.hidden[:mark]
}
