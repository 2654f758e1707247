package syntax

// LineSink is a Sink that wants to know where statements were read. Readers
// spend nothing on that for other sinks.
type LineSink interface {
	Sink
	WantLines()
}

// WantsLines reports whether a reader should fill in Batch.Lines for sink.
func WantsLines(sink Sink) bool {
	_, wants := sink.(LineSink)
	return wants
}

// Line returns the line, from 1, on which the object of a statement ends, or 0
// if the reader did not say.
func (b *Batch) Line(statement int) int {
	if statement >= len(b.Lines) {
		return 0
	}
	return b.LinesBefore + b.Lines[statement]
}
