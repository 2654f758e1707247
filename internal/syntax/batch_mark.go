package syntax

// Mark is a state of a Batch, valid until the batch is reset.
type Mark struct{ statements, terms, text int }

// Mark returns the state to which Rewind can go back.
func (b *Batch) Mark() Mark { return Mark{len(b.Statements), len(b.terms), len(b.text)} }

// Rewind drops the statements and terms that came after m.
func (b *Batch) Rewind(m Mark) {
	// Newest first, so that no remaining term has probed past a freed slot.
	mask := uint32(len(b.slots) - 1)
	for l := Local(len(b.terms)); int(l) > m.terms; l-- {
		i := b.Hash(l) & mask
		for Local(b.slots[i]) != l {
			i = (i + 1) & mask
		}
		b.slots[i] = 0
	}
	b.Statements, b.terms, b.text = b.Statements[:m.statements], b.terms[:m.terms], b.text[:m.text]
	b.Lines = b.Lines[:min(len(b.Lines), m.statements)]
}

// BytesSince estimates the memory of what came after m.
func (b *Batch) BytesSince(m Mark) int {
	const perStatement, perTerm = 16, 40
	return len(b.text) - m.text + perStatement*(len(b.Statements)-m.statements) + perTerm*(len(b.terms)-m.terms)
}
